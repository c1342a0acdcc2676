import type { Topic } from "../topic.ts";
import { formatCustom, formatList, formatTable, formatWide } from "./format-commands.ts";
import { getFormatData, updateFormatData } from "./format-file.ts";
import { byteCollectionType } from "./hex/byte-collection.ts";
import { formatHex } from "./hex/format-hex.ts";
import { outChart } from "./out-chart.ts";
import { outDefault, outHost, outNull, outString, outStringStream } from "./out-commands.ts";
import { recordTypes } from "./records.ts";
import { USUAL_ENUMERATION_LIMIT } from "./shaper.ts";
import { namedFileType } from "./style/file-names.ts";
import { psStyle, styleTypes } from "./style/ps-style.ts";
import { stringDecoratedType } from "./style/string-decorated.ts";

export const formatting: Topic = {
  title: "Formatting",
  commands: [
    formatTable,
    formatList,
    formatWide,
    formatCustom,
    formatHex,
    outString,
    outStringStream,
    outChart,
    outHost,
    outDefault,
    outNull,
    updateFormatData,
    getFormatData,
  ],
  types: [byteCollectionType, namedFileType, stringDecoratedType, ...styleTypes, ...Object.values(recordTypes)],
  variables: [
    { name: "FormatEnumerationLimit", value: () => USUAL_ENUMERATION_LIMIT },
    { name: "PSStyle", value: () => psStyle, readOnly: true },
  ],
};
