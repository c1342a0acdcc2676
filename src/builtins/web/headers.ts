import { decodeText } from "../../runtime/io/decoding.ts";
import { findEncoding, type TextEncoding } from "../../runtime/io/encodings.ts";
import { joinText, toText } from "../../runtime/values/convert.ts";
import type { PsDictionary } from "../../runtime/values/dictionary.ts";
import { itemsOf } from "../../runtime/values/enumerate.ts";
import { dotNetError } from "../../runtime/values/error.ts";

/** A request's headers, one value for each name in any case. */
export class HeaderList {
  constructor(private readonly entries = new Map<string, readonly [name: string, value: string]>()) {}

  get(name: string): string | undefined {
    return this.entries.get(name.toLowerCase())?.[1];
  }

  set(name: string, value: string): this {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw dotNetError("format", `'${name}' is not a valid header name.`);
    if (/[^\t -~\x80-\xff]/.test(value)) {
      throw dotNetError("format", `The header '${name}' holds a line break or another character that a header cannot.`);
    }
    this.entries.set(name.toLowerCase(), [name, value]);
    return this;
  }

  /** Sets a header unless it is there already. */
  offer(name: string, value: string): void {
    if (this.get(name) === undefined) this.set(name, value);
  }

  fill(table: PsDictionary | undefined): this {
    for (const [name, value] of table?.entries() ?? []) {
      if (value != null) this.set(toText(name), joinText(itemsOf(value) ?? [value], ", "));
    }
    return this;
  }

  copy(): HeaderList {
    return new HeaderList(new Map(this.entries));
  }

  without(names: RegExp): HeaderList {
    return new HeaderList(new Map([...this.entries].filter(([name]) => !names.test(name))));
  }

  toRecord(): Record<string, string> {
    return Object.fromEntries(this.entries.values());
  }
}

export function charsetOf(contentType: string | undefined): TextEncoding | undefined {
  const name = /charset\s*=\s*["']?([\w-]+)/i.exec(contentType ?? "")?.[1];
  return name === undefined ? undefined : findEncoding(name);
}

/** The header names the encoding, or else the page does, or else the bytes show it. */
export function decodeBody(bytes: Buffer, contentType: string | undefined): string {
  const isHtml = /html/i.test(contentType ?? "");
  const meta = isHtml ? /<meta\s[^>]*charset[^>]*>/i.exec(bytes.toString("latin1", 0, 1024))?.[0] : undefined;
  return decodeText(bytes, charsetOf(contentType) ?? charsetOf(meta));
}

/** The addresses in `Link` headers, by their relation in lower case. */
export function relationLinks(values: readonly string[], base: URL): Map<string, string> {
  const links = new Map<string, string>();
  for (const [, address = "", rest = ""] of values.join(",").matchAll(/<([^>]*)>([^<]*)/g)) {
    const [, quoted, bare = ""] = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]+))/i.exec(rest) ?? [];
    for (const relation of (quoted ?? bare).toLowerCase().match(/\S+/g) ?? []) {
      if (!links.has(relation) && URL.canParse(address, base.href)) links.set(relation, new URL(address, base).href);
    }
  }
  return links;
}
