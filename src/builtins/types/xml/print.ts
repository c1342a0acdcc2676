// Writes XML as .NET does.
import type { Element, Node } from "@xmldom/xmldom";
import {
  attributesOf,
  childrenOf,
  isAttribute,
  isDeclaration,
  isElement,
  isText,
  nodeKinds,
  withEndTag,
  xmldom,
} from "./dom.ts";

/** The address that each prefix stands for. The default namespace has the empty prefix. */
type Namespaces = ReadonlyMap<string, string>;

const entities: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#xA;",
  "\r": "&#xD;",
  "\t": "&#x9;",
};
const escaped = (text: string, marks: RegExp): string => text.replace(marks, (mark) => entities[mark] ?? mark);
const attributeText = (name: string, value: string): string => `${name}="${escaped(value, /[&<>"\n\r\t]/g)}"`;

/** With an `indent`, each child of an element that holds no text goes on a line of its own. */
export function outerXml(node: Node, indent?: string, known: Namespaces = new Map()): string {
  const value = node.nodeValue ?? "";
  if (isElement(node)) return elementXml(node, indent, known);
  if (isAttribute(node)) return attributeText(node.name, node.value);
  switch (node.nodeType) {
    case nodeKinds.Text:
      return escaped(value, /[&<>]/g);
    case nodeKinds.CDATA:
      return `<![CDATA[${value.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
    case nodeKinds.Comment:
      return `<!--${value.replace(/-(?=-|$)/g, "- ")}-->`;
    case nodeKinds.ProcessingInstruction:
      return `<?${node.nodeName} ${value.replaceAll("?>", "? >")}?>`;
    case nodeKinds.DocumentType:
      return new (xmldom().XMLSerializer)().serializeToString(node);
    default:
      return innerXml(node);
  }
}

export function innerXml(node: Node): string {
  return isAttribute(node)
    ? escaped(node.value, /[&<>]/g)
    : childrenOf(node)
        .map((child) => outerXml(child))
        .join("");
}

function elementXml(element: Element, indent: string | undefined, known: Namespaces): string {
  const { tag, namespaces } = startTag(element, known);
  const children = childrenOf(element);
  if (children.length === 0 && !withEndTag.has(element)) return `<${tag} />`;
  const isLaidOut = indent !== undefined && children.length > 0 && !children.some(isText);
  const inner = isLaidOut ? `${indent}  ` : undefined;
  const parts = children.map((child) => (isLaidOut ? `\n${inner}` : "") + outerXml(child, inner, namespaces));
  return `<${tag}>${parts.join("")}${isLaidOut ? `\n${indent}` : ""}</${element.nodeName}>`;
}

/** The name and the attributes, with a declaration for each namespace that they use and that is not in force. */
function startTag(element: Element, known: Namespaces): { tag: string; namespaces: Namespaces } {
  const attributes = attributesOf(element);
  const parts = [element.nodeName, ...attributes.map((each) => outerXml(each))];
  const declared = new Map<string, string>();
  for (const { name, value } of attributes) {
    if (/^xmlns(:|$)/.test(name)) declared.set(name.slice("xmlns:".length), value);
  }
  for (const user of [element, ...attributes.filter(({ prefix }) => prefix && !prefix.startsWith("xml"))]) {
    const [prefix, address] = [user.prefix ?? "", user.namespaceURI ?? ""];
    if (declared.has(prefix) || (known.get(prefix) ?? "") === address) continue;
    declared.set(prefix, address);
    parts.push(attributeText(prefix === "" ? "xmlns" : `xmlns:${prefix}`, address));
  }
  return { tag: parts.join(" "), namespaces: declared.size === 0 ? known : new Map([...known, ...declared]) };
}

/** A whole document, as Save writes it. Given an `encoding`, it gets a declaration that names it. */
export function documentXml(document: Node, isLaidOut: boolean, encoding?: string): string {
  const nodes = childrenOf(document).filter((node) => encoding === undefined || !isDeclaration(node));
  const parts = nodes.map((node) => outerXml(node, isLaidOut ? "" : undefined));
  if (encoding !== undefined) parts.unshift(`<?xml version="1.0" encoding="${encoding}"?>`);
  return parts.join(isLaidOut ? "\n" : "");
}
