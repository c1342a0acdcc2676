// The document model under the XML types, and reading text into it.
import type { Attr, Document, Element, Node } from "@xmldom/xmldom";
import { lazyPackage } from "../../../runtime/lazy.ts";
import { capitalised } from "../../../runtime/text/casing.ts";
import { dotNetError } from "../../../runtime/values/error.ts";

export const xmldom = lazyPackage("@xmldom/xmldom");

export const nodeKinds = {
  None: 0,
  Element: 1,
  Attribute: 2,
  Text: 3,
  CDATA: 4,
  ProcessingInstruction: 7,
  Comment: 8,
  Document: 9,
  DocumentType: 10,
  DocumentFragment: 11,
  Whitespace: 13,
  XmlDeclaration: 17,
} as const;

export const isElement = (node: Node): node is Element => node.nodeType === nodeKinds.Element;
export const isAttribute = (node: Node): node is Attr => node.nodeType === nodeKinds.Attribute;
export const isDocument = (node: Node): node is Document => node.nodeType === nodeKinds.Document;
export const isText = ({ nodeType }: Node): boolean => nodeType === nodeKinds.Text || nodeType === nodeKinds.CDATA;
export const isDeclaration = ({ nodeType, nodeName }: Node): boolean =>
  nodeType === nodeKinds.ProcessingInstruction && nodeName === "xml";

export const childrenOf = (node: Node): Node[] => [...(node.childNodes ?? [])];
export const attributesOf = (node: Node): Attr[] => (isElement(node) ? [...node.attributes] : []);

/** Elements that are written `<a></a>`, and not `<a />`, while they are empty. */
export const withEndTag = new WeakSet<Node>();

export function newDocument(): Document {
  return new (xmldom().DOMImplementation)().createDocument(null, "");
}

export function documentOf(node: Node): Document {
  return isDocument(node) ? node : (node.ownerDocument ?? newDocument());
}

/** Makes the library's refusal of a change an error that a script can catch. */
export function editing<Result>(change: () => Result): Result {
  try {
    return change();
  } catch (thrown) {
    throw thrown instanceof xmldom().DOMException ? dotNetError("invalidOperation", thrown.message) : thrown;
  }
}

export function replaceChildren(parent: Node, children: readonly Node[]): void {
  while (parent.lastChild) parent.removeChild(parent.lastChild);
  for (const child of children) parent.appendChild(documentOf(parent).importNode(child, true));
  withEndTag.add(parent);
}

export function innerText(node: Node): string {
  if (node.nodeValue != null) return node.nodeValue;
  return childrenOf(node)
    .filter((child) => isElement(child) || isText(child))
    .map(innerText)
    .join("");
}

export function setInnerText(node: Node, text: string): void {
  if (isDocument(node)) throw dotNetError("invalidOperation", "The InnerText of a document cannot be set.");
  if (isElement(node)) replaceChildren(node, text === "" ? [] : [documentOf(node).createTextNode(text)]);
  else node.textContent = text;
}

/** Only the five standard entities are known, so a document can neither reach a file nor swell. */
export function parseXml(given: string, keepsWhitespace = false): Document {
  const text = given.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  let fault: string | undefined;
  const parser = new (xmldom().DOMParser)({
    normalizeLineEndings: (unchanged) => unchanged,
    onError(_, message, { locator }: { locator?: Pick<Node, "lineNumber" | "columnNumber"> }) {
      if (message.startsWith("Unicode replacement character")) return;
      const place = locator?.columnNumber ? ` Line ${locator.lineNumber}, position ${locator.columnNumber}.` : "";
      fault ??= capitalised(message).replace(/\.?$/, ".") + place;
    },
  });
  try {
    const document = parser.parseFromString(text, "text/xml");
    if (fault === undefined) return tidied(document, text, keepsWhitespace);
  } catch (thrown) {
    if (fault === undefined) throw thrown;
  }
  throw dotNetError("xml", fault);
}

/** Drops the white space between tags, and notes which empty elements have an end tag. */
function tidied(document: Document, text: string, keepsWhitespace: boolean): Document {
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const selfClosing = /<(?:"[^"]*"|'[^']*'|[^"'>])*\/>/y;
  const isBlank = (node: Node): boolean => node.nodeType === nodeKinds.Text && /^[ \t\n]*$/.test(node.nodeValue ?? "");
  const visit = (node: Node, keeps: boolean): void => {
    const children = childrenOf(node);
    const keepsHere = keeps || (isElement(node) && node.getAttribute("xml:space") === "preserve");
    const kept = keepsHere ? children : children.filter((child) => !isBlank(child));
    if (kept.length < children.length) relink(node, kept);
    for (const child of kept) visit(child, keepsHere);
    if (kept.length > 0 || !isElement(node)) return;
    selfClosing.lastIndex = (lineStarts[(node.lineNumber ?? 1) - 1] ?? 0) + (node.columnNumber ?? 1) - 1;
    if (!selfClosing.test(text)) withEndTag.add(node);
  };
  visit(document, keepsWhitespace);
  return document;
}

/** Sets all the children at once. The library renumbers them at each removal, which is quadratic. */
function relink(parent: Node, children: readonly Node[]): void {
  for (let index = children.length; index < parent.childNodes.length; index++) {
    Reflect.deleteProperty(parent.childNodes, index);
  }
  Object.assign(parent.childNodes, children, { length: children.length });
  Object.assign(parent, { firstChild: children[0] ?? null, lastChild: children.at(-1) ?? null });
  children.forEach((child, index) =>
    Object.assign(child, { previousSibling: children[index - 1] ?? null, nextSibling: children[index + 1] ?? null }),
  );
}
