import type { Topic } from "../topic.ts";
import { convertFromClixml, convertToClixml, exportClixml, importClixml, serializerType } from "./clixml/commands.ts";
import { convertToCsv, exportCsv } from "./csv/export.ts";
import { convertFromCsv, importCsv } from "./csv/import.ts";
import { convertFromJson, convertToJson } from "./json/convert.ts";
import { convertToHashtable } from "./convert-to-hashtable.ts";
import { convertToHtml } from "./convert-to-html.ts";
import { testJson } from "./json/test-json.ts";
import { orderedHashtableType } from "./parsed-values.ts";
import { convertFromYaml, convertToYaml } from "./yaml/convert.ts";
import { selectXml, xmlMatchType } from "./select-xml.ts";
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
    testJson,
    convertFromYaml,
    convertToYaml,
    selectXml,
    convertToHtml,
    importClixml,
    exportClixml,
    convertFromClixml,
    convertToClixml,
    joinObject,
    convertToHashtable,
  ],
  types: [orderedHashtableType, serializerType, xmlMatchType],
};
