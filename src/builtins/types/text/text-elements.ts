import { lazy } from "../../../runtime/lazy.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { defineType, extendType, field, method, overload, property } from "../../../runtime/values/define-type.ts";
import { Enumerator, enumeratorType } from "../../../runtime/values/enumerator.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typedArray, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { part, substring } from "./bounds.ts";
import { fromCodePoint } from "./char.ts";

// The units of text that are larger than a char: code points, and characters as a reader sees them.

class Rune extends PsObject {
  constructor(readonly text: string) {
    super();
  }

  get type(): PsType {
    return runeType;
  }

  override toString(): string {
    return this.text;
  }

  override equals(other: Value): boolean {
    return other instanceof Rune && other.text === this.text;
  }

  override hashKey(): string {
    return this.text;
  }
}

const runeType: PsType = defineType<Rune>(
  "System.Text.Rune",
  () => ({
    constructors: overload([arg.int32], (code) => new Rune(fromCodePoint(code))),
    properties: {
      IsAscii: property(arg.boolean, (self) => self.text < "\x80"),
      IsBmp: property(arg.boolean, (self) => self.text.length === 1),
      Utf16SequenceLength: property(arg.int32, (self) => self.text.length),
      Utf8SequenceLength: property(arg.int32, (self) => Buffer.byteLength(self.text)),
      Value: property(arg.int32, (self) => self.text.codePointAt(0)),
    },
  }),
  { kind: "struct" },
);

extendType<string>(types.string, () => ({
  methods: { EnumerateRunes: method([], (self) => Enumerator.over(() => Array.from(self, (text) => new Rune(text)))) },
}));

const segmenter = lazy(() => new Intl.Segmenter("en"));

function elementsOf(text: string): string[] {
  return Array.from(segmenter().segment(text), ({ segment }) => segment);
}

class StringInfo extends PsObject {
  constructor(public text: string) {
    super();
  }

  get type(): PsType {
    return stringInfoType;
  }
}

class ElementEnumerator extends Enumerator {
  constructor(text: string) {
    const start = (): Iterator<Value> => elementsOf(text).values();
    super(start(), start);
  }

  override get type(): PsType {
    return elementEnumeratorType;
  }
}

const elementEnumeratorType = defineType<Enumerator>("System.Globalization.TextElementEnumerator", () => ({
  base: enumeratorType,
  methods: { GetTextElement: method([], (self) => self.current) },
}));

const stringInfoType: PsType = defineType<StringInfo>("System.Globalization.StringInfo", () => {
  const index = arg.optional(arg.int32);
  return {
    constructors: overload([arg.optional(arg.string)], (text) => new StringInfo(text ?? "")),
    properties: {
      String: field(arg.string, "text"),
      LengthInTextElements: property(arg.int32, (self) => elementsOf(self.text).length),
    },
    methods: {
      SubstringByTextElements: method([arg.int32, index], (self, start, count) =>
        part(elementsOf(self.text), start, count).join(""),
      ),
    },
    staticMethods: {
      GetTextElementEnumerator: overload(
        [arg.string, index],
        (text, start) => new ElementEnumerator(substring(text, start ?? 0)),
      ),
      GetNextTextElement: overload(
        [arg.string, index],
        (text, start) =>
          segmenter()
            .segment(substring(text, start ?? 0))
            .containing(0)?.segment ?? "",
      ),
      ParseCombiningCharacters: overload([arg.string], (text) =>
        typedArray(
          types.int32,
          Array.from(segmenter().segment(text), (element) => element.index),
        ),
      ),
    },
  };
});

export const textElementTypes = [runeType, stringInfoType, elementEnumeratorType];
