// The members of every XML node, and of elements.
import type { Element, Node } from "@xmldom/xmldom";
import { arg } from "../../../runtime/values/arg.ts";
import {
  defineEnum,
  defineType,
  extendType,
  method,
  property,
  tabulate,
  type PropertyDeclaration,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { propertiesOfNode } from "./adapter.ts";
import {
  attributesOf,
  childrenOf,
  documentOf,
  editing,
  innerText,
  isAttribute,
  isDocument,
  isElement,
  nodeKinds,
  parseXml,
  replaceChildren,
  setInnerText,
  withEndTag,
} from "./dom.ts";
import { innerXml, outerXml } from "./print.ts";
import { nodeArg, xmlElementType, XmlNode, XmlNodeList, xmlNodeListType, xmlNodeType, xmlValue } from "./values.ts";
import { namespacesArg, selectNodes } from "./xpath.ts";

export const nodeKindType = defineEnum("System.Xml.XmlNodeType", nodeKinds);

/** Only a node's attributes and children are shown. They also outrank its own properties, which `get_Name()` reaches. */
export function withOwnProperties(
  properties: Record<string, PropertyDeclaration<XmlNode>>,
  methods: TypeBody<XmlNode>["methods"],
): TypeBody<XmlNode> {
  const getters = Object.entries(properties).map(
    ([name, own]) => [`get_${name}`, method([], (self: XmlNode) => own.get(self), { hidden: true })] as const,
  );
  return {
    properties: tabulate(properties, (own) => ({ ...own, hidden: true })),
    methods: { ...methods, ...Object.fromEntries(getters) },
  };
}

const text = (
  get: (node: Node) => string | null,
  set?: (node: Node, value: string) => void,
): PropertyDeclaration<XmlNode> =>
  property(arg.string, ({ node }) => get(node), set && (({ node }, value) => editing(() => set(node, value))));

const relative = (get: (node: Node) => Node | null): PropertyDeclaration<XmlNode> =>
  property(arg.of(xmlNodeType), ({ node }) => xmlValue(get(node)));

function elementOf(node: Node | undefined): Element {
  if (node !== undefined && isElement(node)) return node;
  throw dotNetError("invalidOperation", "Only an element has attributes.");
}

function setInnerXml(node: Node, xml: string): void {
  if (isDocument(node)) return void XmlNode.of(node).become(parseXml(xml));
  const outer = outerXml(documentOf(node).createElementNS(node.namespaceURI, "outer")).replace(/ \/>$/, ">");
  replaceChildren(node, childrenOf(parseXml(`${outer}${xml}</outer>`)).flatMap(childrenOf));
}

function insert(parent: Node, child: Node, before: Node | null): Value {
  if (documentOf(child) !== documentOf(parent)) {
    throw dotNetError("argument", "The node to be inserted is from a different document context.");
  }
  for (let holder: Node | null = parent; holder; holder = holder.parentNode) {
    if (holder === child) {
      throw dotNetError("argument", "Cannot insert a node or any ancestor of that node as a child of itself.");
    }
  }
  if (child !== before) editing(() => parent.insertBefore(child, before));
  return xmlValue(child);
}

function remove(parent: Node, child: Node): Value {
  if (child.parentNode !== parent) throw dotNetError("argument", "The node to be removed is not a child of this node.");
  withEndTag.add(parent);
  return xmlValue(parent.removeChild(child));
}

function removeAttributes(node: Node): void {
  for (const attribute of attributesOf(node)) elementOf(node).removeAttributeNode(attribute);
}

function addAttribute(owner: Node | undefined, attribute: Node): Value {
  if (!isAttribute(attribute)) throw dotNetError("argument", "The node is not an attribute.");
  editing(() => elementOf(owner).setAttributeNode(attribute));
  return xmlValue(attribute);
}

export const attributeListType = defineType<XmlNodeList>("System.Xml.XmlAttributeCollection", () => {
  const add = method([nodeArg], ({ owner }: XmlNodeList, attribute) => addAttribute(owner, attribute));
  const removeNamed = ({ owner }: XmlNodeList, name: string): Value => {
    const attribute = elementOf(owner).getAttributeNode(name);
    return attribute && xmlValue(elementOf(owner).removeAttributeNode(attribute));
  };
  return {
    base: xmlNodeListType,
    methods: {
      Append: add,
      SetNamedItem: add,
      GetNamedItem: method([arg.string], (self, name) => self.getIndex(name)),
      Remove: method([nodeArg], (self, { nodeName }) => removeNamed(self, nodeName)),
      RemoveNamedItem: method([arg.string], removeNamed),
      RemoveAll: method([], ({ owner }) => removeAttributes(elementOf(owner))),
    },
  };
});

const nodeType = extendType<XmlNode>(xmlNodeType, () => {
  const query = [arg.string, arg.optional(namespacesArg)] as const;
  const neighbour = arg.nullable(nodeArg);
  const properties: Record<string, PropertyDeclaration<XmlNode>> = {
    Name: text((node) => node.nodeName),
    LocalName: text((node) => node.localName ?? node.nodeName),
    NamespaceURI: text((node) => node.namespaceURI ?? ""),
    Prefix: text((node) => node.prefix ?? ""),
    NodeType: property(arg.enum(nodeKindType), ({ kind }) => nodeKindType.fromNumber(kind)),
    Value: text((node) => node.nodeValue, setInnerText),
    InnerText: text(innerText, setInnerText),
    InnerXml: text(innerXml, setInnerXml),
    OuterXml: text(outerXml),
    ParentNode: relative((node) => node.parentNode),
    FirstChild: relative((node) => node.firstChild),
    LastChild: relative((node) => node.lastChild),
    NextSibling: relative((node) => node.nextSibling),
    PreviousSibling: relative((node) => node.previousSibling),
    OwnerDocument: relative((node) => (isDocument(node) ? null : node.ownerDocument)),
    OwnerElement: relative((node) => (isAttribute(node) ? node.ownerElement : null)),
    HasChildNodes: property(arg.boolean, ({ node }) => node.hasChildNodes()),
    ChildNodes: property(arg.of(xmlNodeListType), ({ node }) => new XmlNodeList(() => node.childNodes ?? [])),
    Attributes: property(arg.of(attributeListType), ({ node }) =>
      isElement(node) ? new XmlNodeList(() => attributesOf(node), attributeListType, node) : null,
    ),
  };
  const body = withOwnProperties(properties, {
    AppendChild: method([nodeArg], ({ node }, child) => insert(node, child, null)),
    PrependChild: method([nodeArg], ({ node }, child) => insert(node, child, node.firstChild)),
    InsertBefore: method([nodeArg, neighbour], ({ node }, child, next) => insert(node, child, next)),
    InsertAfter: method([nodeArg, neighbour], ({ node }, child, previous) =>
      insert(node, child, previous ? previous.nextSibling : node.firstChild),
    ),
    RemoveChild: method([nodeArg], ({ node }, child) => remove(node, child)),
    ReplaceChild: method([nodeArg, nodeArg], ({ node }, child, old) => {
      editing(() => node.replaceChild(child, old));
      return xmlValue(old);
    }),
    RemoveAll: method([], ({ node }) => {
      removeAttributes(node);
      replaceChildren(node, []);
    }),
    Clone: method([], ({ node }) => xmlValue(node.cloneNode(true))),
    CloneNode: method([arg.boolean], ({ node }, deep) => xmlValue(node.cloneNode(deep))),
    Item: method([arg.string], (self, name) => self.getIndex(name)),
    GetElementsByTagName: method([arg.string], ({ node }, name) => {
      const found = isElement(node) || isDocument(node) ? [...node.getElementsByTagName(name)] : [];
      return new XmlNodeList(() => found);
    }),
    SelectNodes: method([...query], ({ node }, ...search) => {
      const found = selectNodes(node, ...search);
      return new XmlNodeList(() => found);
    }),
    SelectSingleNode: method([...query], ({ node }, ...search) => xmlValue(selectNodes(node, ...search)[0])),
  });
  return { ...body, dynamicProperties: propertiesOfNode };
});

const elementType = extendType<XmlNode>(xmlElementType, () =>
  withOwnProperties(
    {
      HasAttributes: property(arg.boolean, ({ node }) => attributesOf(node).length > 0),
      IsEmpty: property(arg.boolean, ({ node }) => !node.hasChildNodes() && !withEndTag.has(node)),
    },
    {
      HasAttribute: method([arg.string], ({ node }, name) => elementOf(node).hasAttribute(name)),
      GetAttribute: [
        method([arg.string], ({ node }, name) => elementOf(node).getAttribute(name) ?? ""),
        method(
          [arg.string, arg.string],
          ({ node }, name, address) => elementOf(node).getAttributeNS(address, name) ?? "",
        ),
      ],
      GetAttributeNode: method([arg.string], ({ node }, name) => xmlValue(elementOf(node).getAttributeNode(name))),
      SetAttribute: [
        method([arg.string, arg.string], ({ node }, name, value) =>
          editing(() => elementOf(node).setAttribute(checkedName(name), value)),
        ),
        method([arg.string, arg.string, arg.string], ({ node }, name, address, value) => {
          const prefix = address === "" || name.includes(":") ? "" : `${node.lookupPrefix(address) ?? "d1p1"}:`;
          editing(() => elementOf(node).setAttributeNS(address, prefix + name, value));
          return value;
        }),
      ],
      SetAttributeNode: method([nodeArg], ({ node }, attribute) => addAttribute(node, attribute)),
      RemoveAttribute: method([arg.string], ({ node }, name) => elementOf(node).removeAttribute(name)),
      RemoveAllAttributes: method([], ({ node }) => removeAttributes(node)),
    },
  ),
);

/** Names are written as they are, so one with a space or a bracket would change the document. */
export function checkedName(name: string): string {
  if (/^[\p{L}_][\p{L}\p{N}\p{M}_.:-]*$/u.test(name)) return name;
  throw dotNetError("xml", `'${name}' is not a valid XML name.`);
}

export const nodeTypes = [nodeType, elementType];
