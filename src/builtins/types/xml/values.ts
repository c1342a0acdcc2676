// XML nodes and lists of them as values.
import type { Node } from "@xmldom/xmldom";
import { arg } from "../../../runtime/values/arg.ts";
import { toInt32 } from "../../../runtime/values/convert.ts";
import { defineType, method, property } from "../../../runtime/values/define-type.ts";
import { emptyBody, PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { childrenOf, isDeclaration, isElement, nodeKinds } from "./dom.ts";

export const xmlNodeType = new PsType("System.Xml.XmlNode", emptyBody);
const nodeClass = (name: string, ...accelerators: string[]): PsType =>
  new PsType(`System.Xml.Xml${name}`, () => ({ base: xmlNodeType }), { accelerators });

export const xmlDocumentType = nodeClass("Document", "xml");
export const xmlElementType = nodeClass("Element");
export const xmlDeclarationType = nodeClass("Declaration");

export const classOfKind: Readonly<Record<number, PsType>> = {
  [nodeKinds.Document]: xmlDocumentType,
  [nodeKinds.Element]: xmlElementType,
  [nodeKinds.XmlDeclaration]: xmlDeclarationType,
  [nodeKinds.Attribute]: nodeClass("Attribute"),
  [nodeKinds.Text]: nodeClass("Text"),
  [nodeKinds.CDATA]: nodeClass("CDataSection"),
  [nodeKinds.Comment]: nodeClass("Comment"),
  [nodeKinds.ProcessingInstruction]: nodeClass("ProcessingInstruction"),
  [nodeKinds.DocumentType]: nodeClass("DocumentType"),
  [nodeKinds.DocumentFragment]: nodeClass("DocumentFragment"),
};

const values = new WeakMap<Node, XmlNode>();

export class XmlNode extends PsObject {
  /** Of a document: whether it is read and saved with its white space as it is. */
  keepsWhitespace = false;

  private constructor(public node: Node) {
    super();
  }

  /** A node is always the same value. */
  static of(node: Node): XmlNode {
    return values.get(node) ?? new XmlNode(node).become(node);
  }

  become(node: Node): this {
    values.set((this.node = node), this);
    return this;
  }

  get kind(): number {
    return isDeclaration(this.node) ? nodeKinds.XmlDeclaration : this.node.nodeType;
  }

  get type(): PsType {
    return classOfKind[this.kind] ?? xmlNodeType;
  }

  override toString(): string {
    return this.node.localName ?? this.node.nodeName;
  }

  override castText(): string {
    return this.type.fullName;
  }

  override getIndex(name: Value): Value {
    if (typeof name !== "string") return toInt32(name) === 0 || toInt32(name) === -1 ? this : null;
    return xmlValue(childrenOf(this.node).find((child) => isElement(child) && child.nodeName === name));
  }
}

export function xmlValue(node: Node | null | undefined): XmlNode | null {
  return node == null ? null : XmlNode.of(node);
}

const xmlNodeArg = arg.instance<XmlNode>(xmlNodeType, XmlNode);
export const nodeArg = arg.map(xmlNodeArg, ({ node }) => node);

/** Nodes that are reached by position or by name. An element's attributes have it as their `owner`. */
export class XmlNodeList extends PsObject {
  constructor(
    readonly nodes: () => ArrayLike<Node>,
    readonly type = xmlNodeListType,
    readonly owner?: Node,
  ) {
    super();
  }

  override items(): Iterable<Value> {
    return Array.from(this.nodes(), (node) => XmlNode.of(node));
  }

  override getIndex(key: Value): Value {
    const nodes = this.nodes();
    return xmlValue(
      typeof key === "string" ? Array.from(nodes).find(({ nodeName }) => nodeName === key) : nodes[toInt32(key)],
    );
  }
}

export const xmlNodeListType: PsType = defineType<XmlNodeList>("System.Xml.XmlNodeList", () => ({
  interfaces: [types.enumerable],
  properties: { Count: property(arg.int32, (self) => self.nodes().length) },
  methods: { Item: method([arg.value], (self, key) => self.getIndex(key)) },
}));
