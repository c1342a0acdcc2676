import { isUtf8 } from "node:buffer";
import { decodeWith, findEncoding, standardEncodings, utf8, type TextEncoding } from "../../../runtime/io/encodings.ts";
import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import { Char } from "../../../runtime/values/char.ts";
import { toText } from "../../../runtime/values/convert.ts";
import {
  constant,
  defineType,
  method,
  overload,
  property,
  tabulate,
  type Overload,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { part } from "./bounds.ts";
import { charArray, charsArg } from "./characters.ts";

/** A `System.Text.Encoding`. */
export class EncodingObject extends PsObject {
  constructor(
    readonly encoding: TextEncoding,
    /** Refuses bytes that are not valid UTF-8, instead of replacing them. */
    private readonly isStrict = false,
  ) {
    super();
  }

  get type(): PsType {
    return families[this.encoding.codePage]?.type ?? encodingType;
  }

  decode(bytes: Uint8Array): string {
    if (!this.isStrict || isUtf8(bytes)) return decodeWith(this.encoding, bytes);
    throw dotNetError("argument", "Unable to translate bytes from the specified code page to Unicode.");
  }

  override equals(other: Value): boolean {
    return other instanceof EncodingObject && other.hashKey() === this.hashKey();
  }

  override hashKey(): string {
    return `${this.encoding.name} ${this.encoding.mark.length}`;
  }
}

function encodingNamed(name: string | number): TextEncoding {
  const encoding = findEncoding(name);
  if (encoding) return encoding;
  throw dotNetError("argument", `'${name}' is not a supported encoding name.`, "name");
}

/** Unlike `-Encoding`, .NET gives UTF-8 its mark. */
function getEncoding(name: string | number): EncodingObject {
  const encoding = encodingNamed(name);
  return new EncodingObject(encoding === utf8 && name !== 0 ? standardEncodings().utf8Marked : encoding);
}

export const encodingType: PsType = defineType<EncodingObject>("System.Text.Encoding", () => {
  const known = standardEncodings();
  const index = arg.optional(arg.int32);
  const name = property(arg.string, (self: EncodingObject) => self.encoding.name);
  const encoding = (result: (bytes: Buffer) => Value): Overload<EncodingObject> =>
    method([arg.value, index, index], (self, given, start, count) => {
      const text = Array.isArray(given) && given[0] instanceof Char ? charsArg.convert(given) : toText(given);
      return result(self.encoding.encode(part(text, start, count)));
    });
  const decoding = (result: (text: string) => Value): Overload<EncodingObject> =>
    method([arg.bytes, index, index], (self, bytes, start, count) => result(self.decode(part(bytes, start, count))));
  // prettier-ignore
  const statics = {
    UTF8: known.utf8Marked, Default: utf8, ASCII: known.ascii, Latin1: known.latin1,
    Unicode: known.utf16, BigEndianUnicode: known.utf16BigEndian, UTF32: known.utf32, UTF7: known.utf7,
  };
  return {
    properties: {
      BodyName: name,
      EncodingName: property(arg.string, ({ encoding }) => families[encoding.codePage]?.title ?? encoding.name),
      HeaderName: name,
      WebName: name,
      IsSingleByte: property(arg.boolean, ({ encoding }) => encoding.encode("aあ中한").length === 4),
      CodePage: property(arg.int32, (self) => self.encoding.codePage),
    },
    methods: {
      GetBytes: encoding(byteArray),
      GetByteCount: encoding((bytes) => bytes.length),
      GetString: decoding((text) => text),
      GetChars: decoding(charArray),
      GetCharCount: decoding((text) => text.length),
      GetPreamble: method([], (self) => byteArray(Uint8Array.from(self.encoding.mark))),
    },
    staticProperties: tabulate(statics, (each) => property(arg.of(encodingType), () => new EncodingObject(each))),
    staticMethods: {
      RegisterProvider: overload([arg.of(providerType)], () => {}),
      GetEncoding: [overload([arg.string], getEncoding), overload([arg.int32], getEncoding)],
      Convert: overload([encodingArg, encodingArg, arg.bytes], (from, to, bytes) =>
        byteArray(to.encode(decodeWith(from, bytes))),
      ),
    },
  };
});

/** Scripts register it to reach the old code pages, which psl always has. */
const providerType: PsType = defineType("System.Text.CodePagesEncodingProvider", () => ({
  staticProperties: { Instance: constant(new CodePages()) },
}));

class CodePages extends PsObject {
  get type(): PsType {
    return providerType;
  }
}

/** A parameter that takes an Encoding object, a name such as `utf8BOM`, or a code page. */
export const encodingArg: ArgType<TextEncoding> = {
  type: encodingType,
  convert: (value) => (value instanceof EncodingObject ? value.encoding : encodingNamed(toText(value))),
};

function subclass(name: string, make: (...choices: (boolean | undefined)[]) => EncodingObject): PsType {
  const choice = arg.optional(arg.boolean);
  return defineType(`System.Text.${name}Encoding`, () => ({
    base: encodingType,
    constructors: overload([choice, choice, choice], make),
  }));
}

function wide(codePage: number): (isBigEndian?: boolean, isMarked?: boolean) => EncodingObject {
  return (isBigEndian = false, isMarked = true) => {
    const encoding = encodingNamed(codePage + Number(isBigEndian));
    return new EncodingObject(isMarked ? encoding : { ...encoding, mark: [] });
  };
}

const utf8Type = subclass(
  "UTF8",
  (isMarked, isStrict) => new EncodingObject(isMarked ? standardEncodings().utf8Marked : utf8, isStrict),
);
const utf16Type = subclass("Unicode", wide(1200));
const utf32Type = subclass("UTF32", wide(12000));
const utf7Type = subclass("UTF7", () => getEncoding("utf7"));
const asciiType = subclass("ASCII", () => getEncoding("ascii"));

const families: Partial<Record<number, { title: string; type?: PsType }>> = {
  65001: { title: "Unicode (UTF-8)", type: utf8Type },
  65000: { title: "Unicode (UTF-7)", type: utf7Type },
  1200: { title: "Unicode", type: utf16Type },
  1201: { title: "Unicode (Big-Endian)", type: utf16Type },
  12000: { title: "Unicode (UTF-32)", type: utf32Type },
  12001: { title: "Unicode (UTF-32 Big-Endian)", type: utf32Type },
  20127: { title: "US-ASCII", type: asciiType },
  28591: { title: "Western European (ISO)" },
  1252: { title: "Western European (Windows)" },
};

export const encodingTypes = [encodingType, utf8Type, utf16Type, utf32Type, utf7Type, asciiType, providerType];
