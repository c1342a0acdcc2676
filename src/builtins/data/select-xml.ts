import type { Node } from "@xmldom/xmldom";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { FieldType } from "../../runtime/values/field-object.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { types } from "../../runtime/values/types.ts";
import { trying } from "../files/failures.ts";
import { findFiles, pathParameters } from "../files/paths.ts";
import { readXmlFile } from "../types/xml/document.ts";
import { innerText, isElement, parseXml } from "../types/xml/dom.ts";
import { innerXml } from "../types/xml/print.ts";
import { nodeArg, XmlNode, xmlNodeType } from "../types/xml/values.ts";
import { selectNodes } from "../types/xml/xpath.ts";

const NO_FILE = "InputStream";

export const xmlMatchType = new FieldType("Microsoft.PowerShell.Commands.SelectXmlInfo", () => ({
  Node: xmlNodeType,
  Path: types.string,
  Pattern: types.string,
}));

export const selectXml = defineCommand({
  name: "Select-Xml",
  summary: "Finds nodes in XML with an XPath query.",
  parameters: {
    XPath: { type: arg.string, position: 0, mandatory: true, help: "The query, in XPath 1.0." },
    Xml: {
      type: arg.arrayOf(nodeArg),
      sets: ["Xml"],
      aliases: ["Node"],
      position: 1,
      mandatory: true,
      byValue: true,
      byName: true,
      help: "The nodes to search.",
    },
    Path: { ...pathParameters.Path, position: 1, help: "The files to search, which may have wildcards." },
    LiteralPath: pathParameters.LiteralPath,
    Content: { type: arg.strings, sets: ["Content"], mandatory: true, byValue: true, help: "The texts to search." },
    Namespace: { type: arg.dictionary, help: "The address of each prefix that the query uses." },
  },
  defaultSet: "Xml",
  outputTypes: [xmlMatchType.fullName],
  examples: [
    {
      about: "Read an attribute.",
      code: `(Select-Xml '//part[@size > 4]' -Content '<kit><part size="3"/><part size="8"/></kit>').Node.size`,
      output: "8",
    },
  ],
  process(args, call) {
    const namespaces = new Map(
      Array.from(args.Namespace?.entries() ?? [], ([prefix, address]) => [toText(prefix), toText(address)]),
    );
    const search = (Path: string, read: () => Node): void => {
      for (const node of trying(call, "ProcessingFile", () => selectNodes(read(), args.XPath, namespaces)) ?? []) {
        const text = (isElement(node) ? innerXml(node) : innerText(node)).trim();
        call.write(
          xmlMatchType.make(
            { Node: XmlNode.of(node), Path, Pattern: args.XPath },
            Path === NO_FILE ? text : `${text}:${Path}`,
          ),
        );
      }
    };
    for (const node of args.Xml ?? []) search(NO_FILE, () => node);
    for (const text of args.Content ?? []) search(NO_FILE, () => parseXml(text));
    for (const path of findFiles(call, args)) search(path, () => parseXml(readXmlFile(path)));
  },
});
