import type { AnySchema, ErrorObject, Options, ValidateFunction } from "ajv";
import { lazyPackage } from "../../../runtime/lazy.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { approximate, isNumber } from "../../../runtime/values/numbers.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { JsonParser } from "./parser.ts";
import type { Dialect } from "./scanner.ts";

const draft7 = lazyPackage("ajv");
const draft2019 = lazyPackage("ajv/dist/2019.js");
const draft2020 = lazyPackage("ajv/dist/2020.js");

const TIME = /^([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?(z|[-+]\d\d:\d\d)$/i;

function isDate(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

/** Checked up to draft 7. In later drafts a format is only a note. */
const formats: Options["formats"] = {
  date: isDate,
  time: TIME,
  "date-time": (text: string) =>
    isDate(text.slice(0, 10)) && /^[t ]/i.test(text.slice(10)) && TIME.test(text.slice(11)),
  email: /^[^\s@]+@[^\s@]+$/,
  hostname: /^(?=.{1,253}$)[a-z\d]([a-z\d-]{0,62})(\.[a-z\d][a-z\d-]{0,62})*\.?$/i,
  ipv4: (text: string) => process.getBuiltinModule("node:net").isIPv4(text),
  ipv6: (text: string) => process.getBuiltinModule("node:net").isIPv6(text),
  uri: (text: string) => !/\s/.test(text) && URL.canParse(text),
  uuid: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
};

type Plain = null | boolean | string | number | Plain[] | { [key: string]: Plain };

function toPlain(value: Value): Plain {
  if (Array.isArray(value)) return value.map(toPlain);
  if (isNumber(value)) return approximate(value);
  if (!(value instanceof PsDictionary)) return typeof value === "boolean" || typeof value === "string" ? value : null;
  return Object.fromEntries(Array.from(value.entries(), ([key, item]) => [toText(key), toPlain(item)]));
}

/** Reads JSON as the JavaScript data that a schema is applied to. Throws a SyntaxFault. */
export function parsePlain(text: string, dialect: Dialect): Plain {
  return toPlain(new JsonParser({ dialect, asHashtable: true, dateKind: "String" }).readDocument(text));
}

/** Takes `$schema` out, since the validator knows only one spelling of each draft's address. */
function splitDraft(document: Plain): { schema: AnySchema; draft: string } {
  if (typeof document === "boolean") return { schema: document, draft: "" };
  if (typeof document !== "object" || document == null || Array.isArray(document)) {
    throw new Error("A schema must be an object or a Boolean.");
  }
  const { $schema: draft, ...schema } = document;
  // Without a draft's name, a list of `items` gives away an older one.
  const implied = JSON.stringify(schema).includes('"items":[') ? "2019-09" : "";
  return { schema, draft: typeof draft === "string" ? draft : implied };
}

/** Gives what is wrong with a document, as one message for each fault. */
export type Schema = (document: Plain) => string[];

/** `load` reads a schema that this one refers to. Throws if a schema is not valid. */
export function compileSchema(document: Plain, address: string, load: (address: string) => Plain): Schema {
  const { schema, draft } = splitDraft(document);
  const isOld = /draft-0\d/.test(draft);
  const Validator = isOld ? draft7().Ajv : draft.includes("2019-09") ? draft2019().Ajv2019 : draft2020().Ajv2020;
  const options = {
    allErrors: true,
    strict: false,
    logger: false,
    ownProperties: true,
    multipleOfPrecision: 9,
  } as const;
  const ajv = new Validator({ ...options, unicodeRegExp: false, formats, validateFormats: isOld });
  ajv.removeKeyword("id").addSchema(schema, address);
  const loaded = new Set([address]);
  for (;;) {
    try {
      const validate: ValidateFunction = ajv.compile({ $ref: address });
      return (data) => (validate(data) ? [] : (validate.errors ?? []).map(describe));
    } catch (thrown) {
      if (!(thrown instanceof draft7().MissingRefError) || loaded.has(thrown.missingSchema)) throw thrown;
      loaded.add(thrown.missingSchema);
      ajv.addSchema(splitDraft(load(thrown.missingSchema)).schema, thrown.missingSchema);
    }
  }
}

function describe({ message, instancePath, params }: ErrorObject<string, Record<string, unknown>>): string {
  const detail = params.additionalProperty ?? params.allowedValues ?? params.allowedValue;
  return `The value ${message}${detail === undefined ? "" : ` (${JSON.stringify(detail)})`} at '${instancePath}'`;
}
