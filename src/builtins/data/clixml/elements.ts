// As much of XML as CLIXML uses: elements, attributes and text. No DTD is read.
import { htmlDecode } from "../../types/system/escaping.ts";
import { MAX_DEPTH } from "../parsed-values.ts";
import { nestedTooDeep, SyntaxFault } from "../syntax-fault.ts";

export interface Element {
  readonly tag: string;
  readonly attributes: string;
  readonly children: Element[];
  readonly offset: number;
  text: string;
}

const markup: Readonly<Record<string, string>> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;" };

/** CLIXML spells what XML cannot hold as `_xHHHH_`. */
export function escapeText(text: string): string {
  return text.replace(
    /[<>&"\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]|_(?=x)/gi,
    (raw) => markup[raw] ?? `_x${raw.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

function unescapeText(text: string): string {
  return htmlDecode(text).replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function attributeOf({ attributes }: Element, name: "N" | "RefId"): string | undefined {
  for (const [, key, , value = ""] of attributes.matchAll(/([\w:]+)\s*=\s*(["'])(.*?)\2/gs)) {
    if (key === name) return unescapeText(value);
  }
  return undefined;
}

/** The root element. Throws a SyntaxFault. */
export function parseElements(text: string): Element {
  const piece = /([^<]+)|<\?.*?\?>|<!--.*?-->|<\/(\w+)\s*>|<(\w+)((?:\s+[\w:]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/sy;
  const document: Element = { tag: "", attributes: "", children: [], offset: 0, text: "" };
  const open: Element[] = [];
  for (let offset = 0; offset < text.length; offset = piece.lastIndex) {
    const match = piece.exec(text);
    if (!match) throw new SyntaxFault("This is not CLIXML", offset);
    const [, content, closed, tag, attributes = "", isEmpty] = match;
    const parent = open.at(-1) ?? document;
    if (content !== undefined && parent.children.length === 0) parent.text += unescapeText(content);
    if (closed !== undefined && open.pop()?.tag !== closed) throw new SyntaxFault(`<${closed}> is not open`, offset);
    if (tag === undefined) continue;
    const element = { tag, attributes, children: [], offset, text: "" };
    parent.children.push(element);
    if (!isEmpty && open.push(element) > MAX_DEPTH) {
      throw nestedTooDeep(MAX_DEPTH, offset);
    }
  }
  const [root] = document.children;
  if (open.length > 0) throw new SyntaxFault(`The text ends inside <${open.at(-1)?.tag}>`, text.length);
  if (root?.tag !== "Objs") throw new SyntaxFault("Expected the element <Objs>", root?.offset ?? 0);
  return root;
}
