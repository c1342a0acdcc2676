import type { Topic } from "../topic.ts";
import { convertToCsv, exportCsv } from "./csv/export.ts";
import { convertFromCsv, importCsv } from "./csv/import.ts";
import { convertFromJson, convertToJson } from "./json/convert.ts";
import { convertToHashtable } from "./convert-to-hashtable.ts";
import { joinObject } from "./join-object.ts";

export const data: Topic = {
  title: "Data",
  commands: [
    importCsv,
    exportCsv,
    convertFromCsv,
    convertToCsv,
    convertFromJson,
    convertToJson,
    joinObject,
    convertToHashtable,
  ],
};
