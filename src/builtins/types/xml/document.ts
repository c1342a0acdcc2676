// `[xml]`: reading, making nodes, and saving.
import type { Document, Node } from "@xmldom/xmldom";
import { findEncoding, standardEncodings, utf8, type TextEncoding } from "../../../runtime/io/encodings.ts";
import { decodeText } from "../../../runtime/io/decoding.ts";
import { writeTextFile } from "../../../runtime/io/text-writer.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { failedConversion } from "../../../runtime/values/conversion/errors.ts";
import { toText } from "../../../runtime/values/convert.ts";
import {
  extendType,
  field,
  method,
  overload,
  property,
  tabulate,
  type Overload,
} from "../../../runtime/values/define-type.ts";
import { itemsOf } from "../../../runtime/values/enumerate.ts";
import { MISSING, type Missing, type Value } from "../../../runtime/values/value.ts";
import { fullPath, onDisk } from "../io/calls.ts";
import { Reader, textReaderType } from "../io/readers.ts";
import { streamArg } from "../io/stream.ts";
import { textWriterType, Writer } from "../io/writers.ts";
import { childrenOf, documentOf, editing, isDeclaration, newDocument, parseXml } from "./dom.ts";
import { checkedName, withOwnProperties } from "./nodes.ts";
import { documentXml, outerXml } from "./print.ts";
import { nodeArg, xmlDeclarationType, xmlDocumentType, XmlNode, xmlNodeType, xmlValue } from "./values.ts";

/** What a declaration says of `version`, `encoding` or `standalone`. */
const declared = (name: string, text: string): string =>
  new RegExp(`${name}\\s*=\\s*["']([^"']*)`).exec(text)?.[1] ?? "";

/** Bytes are in the encoding that their declaration names, if it can be read as ASCII. */
function decodeXml(bytes: Buffer): string {
  const [declaration = ""] = /^<\?xml[^>]*/.exec(bytes.toString("latin1", 0, 200)) ?? [];
  const name = declared("encoding", declaration);
  return decodeText(bytes, /^(utf.*)?$/i.test(name) ? undefined : findEncoding(name));
}

export const readXmlFile = (path: string): string => decodeXml(process.getBuiltinModule("node:fs").readFileSync(path));

/** As in .NET, a document that declares UTF-8 is saved with a byte-order mark. */
function encodingOf(document: Node): TextEncoding {
  const name = declared("encoding", childrenOf(document).find(isDeclaration)?.nodeValue ?? "");
  if (name.toLowerCase() === utf8.name) return standardEncodings().utf8Marked;
  return name === "" ? utf8 : (findEncoding(name) ?? utf8);
}

function cast(value: Value): Value | Missing {
  if (value == null) return MISSING;
  const parts =
    value instanceof XmlNode ? [outerXml(value.node)] : Array.from(itemsOf(value) ?? [value], (line) => toText(line));
  try {
    const text = parts.join("\n");
    return XmlNode.of(text === "" ? newDocument() : parseXml(text));
  } catch (error) {
    throw failedConversion("InvalidCastToXmlDocument", value, xmlDocumentType, error);
  }
}

const load = (self: XmlNode, text: string): void => void self.become(parseXml(text, self.keepsWhitespace));
const textOf = (self: XmlNode, encoding?: string): string => documentXml(self.node, !self.keepsWhitespace, encoding);

/** A method that makes a node from one to three strings. */
function creator(most: 1 | 2 | 3, make: (document: Document, ...parts: string[]) => Node): Overload<XmlNode>[] {
  return Array.from({ length: most }, (_, index) =>
    method(new Array<typeof arg.string>(index + 1).fill(arg.string), ({ node }: XmlNode, ...parts) =>
      xmlValue(editing(() => make(documentOf(node), ...parts))),
    ),
  );
}

/** From a name; a name and a namespace; or a prefix, a name and a namespace. */
function qualified(parts: string[]): [address: string | null, name: string] {
  const name = parts.length === 3 ? parts.slice(0, 2).filter(Boolean).join(":") : (parts[0] ?? "");
  return [(parts.length > 1 && parts.at(-1)) || null, checkedName(name)];
}

const declarationParts = { Version: "version", Encoding: "encoding", Standalone: "standalone" };

function createDeclaration(document: Document, ...parts: string[]): Node {
  const pairs = Object.values(declarationParts).flatMap((name, i) => (parts[i] ? `${name}="${parts[i]}"` : []));
  return document.createProcessingInstruction("xml", pairs.join(" "));
}

const documentType = extendType<XmlNode>(xmlDocumentType, () => ({
  convertFrom: cast,
  constructors: overload([], () => XmlNode.of(newDocument())),
  ...withOwnProperties(
    {
      DocumentElement: property(arg.of(xmlNodeType), ({ node }) => xmlValue(documentOf(node).documentElement)),
      // Its only use is to be handed to an XmlNamespaceManager.
      NameTable: property(arg.value, (self) => self),
      PreserveWhitespace: field(arg.boolean, "keepsWhitespace"),
    },
    {
      LoadXml: method([arg.string], load),
      Load: [
        method(
          [arg.string],
          onDisk((self, path) => load(self, readXmlFile(fullPath(path)))),
        ),
        method([streamArg], (self, stream) => load(self, decodeXml(stream.readToEnd()))),
        method([arg.instance(textReaderType, Reader)], (self, reader) => load(self, reader.readToEnd())),
      ],
      Save: [
        method(
          [arg.string],
          onDisk((self, path) => writeTextFile(fullPath(path), textOf(self), "replace", encodingOf(self.node))),
        ),
        method([streamArg], (self, stream) => {
          const encoding = encodingOf(self.node);
          stream.write(Buffer.concat([Buffer.from(encoding.mark), encoding.encode(textOf(self))]));
        }),
        method([arg.instance(textWriterType, Writer)], (self, writer) =>
          writer.write(textOf(self, writer.encoding.name)),
        ),
      ],
      CreateElement: creator(3, (document, ...parts) => {
        const [address, name] = qualified(parts);
        return address == null ? document.createElement(name) : document.createElementNS(address, name);
      }),
      CreateAttribute: creator(3, (document, ...parts) => {
        const [address, name] = qualified(parts);
        const attribute = address == null ? document.createAttribute(name) : document.createAttributeNS(address, name);
        attribute.textContent = "";
        return attribute;
      }),
      CreateTextNode: creator(1, (document, text = "") => document.createTextNode(text)),
      CreateWhitespace: creator(1, (document, text = "") => document.createTextNode(text)),
      CreateCDataSection: creator(1, (document, text = "") => document.createCDATASection(text)),
      CreateComment: creator(1, (document, text = "") => document.createComment(text)),
      CreateProcessingInstruction: creator(2, (document, name = "", text = "") =>
        document.createProcessingInstruction(checkedName(name), text),
      ),
      CreateXmlDeclaration: creator(3, createDeclaration),
      CreateDocumentFragment: method([], ({ node }) => xmlValue(documentOf(node).createDocumentFragment())),
      ImportNode: method([nodeArg, arg.boolean], ({ node }, other, deep) =>
        xmlValue(documentOf(node).importNode(other, deep)),
      ),
    },
  ),
}));

const declarationType = extendType<XmlNode>(xmlDeclarationType, () => ({
  properties: tabulate(declarationParts, (name) =>
    property(arg.string, ({ node }: XmlNode) => declared(name, node.nodeValue ?? "")),
  ),
}));

export const documentTypes = [documentType, declarationType];
