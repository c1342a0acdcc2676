import type { Topic } from "../topic.ts";
import { addMemberCommand } from "./add-member.ts";
import { compareObject } from "./compare-object.ts";
import { forEachObject } from "./for-each-object.ts";
import { getMemberCommand, memberDefinitionType, memberViewsType } from "./get-member.ts";
import { getUnique } from "./get-unique.ts";
import { groupObject, groupTypes } from "./group-object.ts";
import { measureObject } from "./measure-object.ts";
import { measureTypes } from "./measures.ts";
import { newObject } from "./new-object.ts";
import { selectObject } from "./select-object.ts";
import { sortObject } from "./sort-object.ts";
import { teeObject } from "./tee-object.ts";
import { whereObject } from "./where-object.ts";

export const objects: Topic = {
  title: "Objects",
  commands: [
    forEachObject,
    whereObject,
    selectObject,
    sortObject,
    groupObject,
    measureObject,
    compareObject,
    getUnique,
    teeObject,
    newObject,
    addMemberCommand,
    getMemberCommand,
  ],
  types: [...groupTypes, ...measureTypes, memberDefinitionType, memberViewsType],
};
