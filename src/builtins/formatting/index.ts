import type { Topic } from "../topic.ts";
import { formatList, formatTable, formatWide } from "./format-commands.ts";
import { outDefault, outHost, outNull, outString } from "./out-commands.ts";
import { USUAL_ENUMERATION_LIMIT } from "./shaper.ts";

export const formatting: Topic = {
  title: "Formatting",
  commands: [formatTable, formatList, formatWide, outString, outHost, outDefault, outNull],
  variables: [{ name: "FormatEnumerationLimit", value: () => USUAL_ENUMERATION_LIMIT }],
};
