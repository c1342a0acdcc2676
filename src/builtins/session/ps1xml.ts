// What format files and type files share.
import type { Node } from "@xmldom/xmldom";
import { psError } from "../../runtime/values/error.ts";
import type { ScriptBlock } from "../../runtime/values/script-block.ts";
import { opening } from "../files/failures.ts";
import { blockFromText } from "../types/automation/execution-context.ts";
import { readXmlFile } from "../types/xml/document.ts";
import { childrenOf, innerText, isElement, parseXml } from "../types/xml/dom.ts";

/** The elements at a path of names, such as `Members/*`. Names ignore case. */
export function elementsAt(from: Node | undefined, path: string): Node[] {
  const named = (parent: Node, name: string): Node[] =>
    childrenOf(parent).filter((child) => isElement(child) && [child.nodeName.toLowerCase(), "*"].includes(name));
  const names = path.toLowerCase().split("/");
  return names.reduce((nodes, name) => nodes.flatMap((node) => named(node, name)), from ? [from] : []);
}

export function textsAt(from: Node | undefined, path: string): string[] {
  return elementsAt(from, path).map((node) => innerText(node).trim());
}

export function textAt(from: Node | undefined, path: string): string | undefined {
  return textsAt(from, path)[0];
}

export function blockAt(from: Node | undefined, path: string): ScriptBlock | undefined {
  const text = textAt(from, path);
  return text === undefined ? undefined : blockFromText(text);
}

/** The root of a .ps1xml file, which must have the given name. */
export function readPs1xml(path: string, rootName: string): Node {
  const [root] = elementsAt(parseXml(opening(() => readXmlFile(path))), rootName);
  if (root !== undefined) return root;
  throw psError(`The file '${path}' does not start with <${rootName}>.`, {
    id: "InvalidPs1xml",
    category: "InvalidData",
  });
}
