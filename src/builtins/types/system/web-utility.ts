import { arg } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { defineType, method, overload, property, tabulate } from "../../../runtime/values/define-type.ts";
import type { Overload } from "../../../runtime/values/define-type.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typedArray, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { formDecode, formEncode, htmlDecode, htmlEncode, percentEncode } from "./escaping.ts";

const lowerEscapes = (text: string): string => text.replace(/%../g, (escape) => escape.toLowerCase());
const queryEncode = (text: string): string => lowerEscapes(formEncode(text));

function textMethods(table: Record<string, (text: string) => string>): Record<string, Overload> {
  return tabulate(table, (body) => overload([arg.string], body));
}

/** Names in any case, each with one value or more. */
class NamedValues extends PsObject {
  readonly entries = new Map<string, { name: string; values: string[] }>();

  constructor(readonly type: PsType) {
    super();
  }

  add(name: string, value: string): void {
    const key = name.toLowerCase();
    if (!this.entries.get(key)?.values.push(value)) this.entries.set(key, { name, values: [value] });
  }

  valuesOf(index: Value): string[] | undefined {
    const entry =
      typeof index === "number" ? [...this.entries.values()][index] : this.entries.get(toText(index).toLowerCase());
    return entry?.values;
  }

  override items(): Value[] {
    return Array.from(this.entries.values(), ({ name }) => name);
  }

  override getIndex(index: Value): Value {
    return this.valuesOf(index)?.join(",") ?? null;
  }

  override setIndex(name: Value, value: Value): void {
    this.valuesOf(toText(name))?.splice(0);
    this.add(toText(name), toText(value));
  }

  override toString(): string {
    if (this.type !== queryType) return super.toString();
    return [...this.entries.values()]
      .flatMap(({ name, values }) => values.map((value) => (name && `${queryEncode(name)}=`) + queryEncode(value)))
      .join("&");
  }
}

export const namedValuesType: PsType = defineType<NamedValues>(
  "System.Collections.Specialized.NameValueCollection",
  () => {
    const keys = property(arg.strings, (self: NamedValues) => typedArray(types.string, self.items()));
    return {
      constructors: overload([], () => new NamedValues(namedValuesType)),
      properties: { AllKeys: keys, Keys: keys, Count: property(arg.int32, (self) => self.entries.size) },
      methods: {
        Add: method([arg.string, arg.string], (self, name, value) => self.add(name, value)),
        Set: method([arg.string, arg.string], (self, name, value) => self.setIndex(name, value)),
        Get: method([arg.value], (self, index) => self.getIndex(index)),
        GetValues: method([arg.value], (self, index) => self.valuesOf(index)?.slice() ?? null),
        Remove: method([arg.string], (self, name) => void self.entries.delete(name.toLowerCase())),
        Clear: method([], (self) => self.entries.clear()),
      },
    };
  },
);

const queryType: PsType = defineType("System.Web.HttpUtility+HttpQSCollection", () => ({ base: namedValuesType }));

function parseQuery(query: string): NamedValues {
  const parsed = new NamedValues(queryType);
  for (const pair of query.replace(/^\?/, "").split("&").filter(Boolean)) {
    const equals = pair.indexOf("=");
    parsed.add(formDecode(pair.slice(0, Math.max(equals, 0))), formDecode(pair.slice(equals + 1)));
  }
  return parsed;
}

const shared = { HtmlEncode: htmlEncode, HtmlDecode: htmlDecode, UrlDecode: formDecode };

export const webUtilityType = defineType("System.Net.WebUtility", () => ({
  staticMethods: textMethods({ ...shared, UrlEncode: formEncode }),
}));

export const httpUtilityType = defineType("System.Web.HttpUtility", () => ({
  staticMethods: {
    ...textMethods({
      ...shared,
      UrlEncode: queryEncode,
      UrlPathEncode: (text) => text.replace(/^[^?]*/, (path) => percentEncode(path, /[^!-~]+/g)),
      HtmlAttributeEncode: (text) => text.replace(/[<&"']/g, htmlEncode),
      JavaScriptStringEncode: (text) =>
        JSON.stringify(text)
          .slice(1, -1)
          .replace(/['<>&\x85\u2028\u2029]/g, (raw) => `\\u${raw.charCodeAt(0).toString(16).padStart(4, "0")}`),
    }),
    ParseQueryString: overload([arg.string], parseQuery),
  },
}));

const xmlEntities: Readonly<Record<string, string>> = { "<": "lt", ">": "gt", "&": "amp", '"': "quot", "'": "apos" };

export const securityElementType = defineType("System.Security.SecurityElement", () => ({
  staticMethods: textMethods({ Escape: (text) => text.replace(/[<>&"']/g, (raw) => `&${xmlEntities[raw]};`) }),
}));
