import type { Topic } from "../topic.ts";
import { forEachObject } from "./for-each-object.ts";
import { whereObject } from "./where-object.ts";

export const objects: Topic = {
  title: "Objects",
  commands: [forEachObject, whereObject],
};
