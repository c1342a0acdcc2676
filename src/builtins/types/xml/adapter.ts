// A node's attributes and children as its properties, which is what makes `$xml.project.item` work.
import type { Node } from "@xmldom/xmldom";
import { toText } from "../../../runtime/values/convert.ts";
import type { PropertyDeclaration } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { attributesOf, isAttribute, isElement, nodeKinds, setInnerText } from "./dom.ts";
import { XmlNode } from "./values.ts";

/** Whether a node is no more than its text. */
function isPlain(node: Node): boolean {
  if (!isElement(node)) return node.nodeValue != null;
  const { firstChild, lastChild } = node;
  return (
    node.attributes.length === 0 &&
    (!firstChild || (firstChild === lastChild && firstChild.nodeType === nodeKinds.Text))
  );
}

function valueOf(node: Node): Value {
  return isPlain(node) ? (node.nodeValue ?? node.firstChild?.nodeValue ?? "") : XmlNode.of(node);
}

function propertyOf(nodes: [Node, ...Node[]]): PropertyDeclaration {
  const [first] = nodes;
  return {
    type: types.object,
    get: () => (nodes.length === 1 ? valueOf(first) : nodes.map(valueOf)),
    set(_, value): void {
      if (nodes.length === 1 && isPlain(first)) return setInnerText(first, toText(value));
      throw dotNetError(
        "invalidOperation",
        "Only an attribute, or one element that holds nothing but text, can be set.",
      );
    },
  };
}

export function propertiesOfNode({ node }: XmlNode): Record<string, PropertyDeclaration> {
  if (isAttribute(node)) return { "#text": propertyOf([node]) };
  const byName = new Map<string, [Node, ...Node[]]>();
  const add = (part: Node): void => {
    const key = (part.localName ?? part.nodeName).toLowerCase();
    const known = byName.get(key);
    if (known === undefined) byName.set(key, [part]);
    else known.push(part);
  };
  attributesOf(node).forEach(add);
  for (let child = node.firstChild; child; child = child.nextSibling) add(child);
  return Object.fromEntries(
    Array.from(byName.values(), (nodes) => [nodes[0].localName ?? nodes[0].nodeName, propertyOf(nodes)]),
  );
}
