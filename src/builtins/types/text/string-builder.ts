import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { Char } from "../../../runtime/values/char.ts";
import { plainText, toChar, toInt32 } from "../../../runtime/values/convert.ts";
import { defineType, method, overload, property, type Overload } from "../../../runtime/values/define-type.ts";
import { formatString } from "../../../runtime/values/format.ts";
import { checkStringLength } from "../../../runtime/values/limits.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { checkCount, codeAt, part, substring } from "./bounds.ts";
import { charsArg, charTextArg } from "./characters.ts";
import { providerArg } from "./culture.ts";
import { replaceText } from "./string-search.ts";
import { insertText, joinValues, removeText, repeatText } from "./string.ts";

const DEFAULT_CAPACITY = 16;
const PIECES_PER_BATCH = 1024;

/** JavaScript joins strings without copying them, so a plain string is the best buffer. */
export class StringBuilder extends PsObject {
  /** Stands in for `joined` while characters are being set by index, which would copy a string each time. */
  private cells: string[] | undefined = undefined;

  /** The latest pieces. Joined in batches, they die young, where a chain of `+` would keep every one alive. */
  private pieces: string[] = [];
  private piecesLength = 0;

  constructor(
    private joined = "",
    public reserved = DEFAULT_CAPACITY,
  ) {
    super();
  }

  get type(): PsType {
    return stringBuilderType;
  }

  get text(): string {
    if (this.cells) this.become(this.cells.join(""));
    else if (this.pieces.length > 0) this.become(this.joined + this.pieces.join(""));
    return this.joined;
  }

  get length(): number {
    return this.joined.length + this.piecesLength;
  }

  get capacity(): number {
    while (this.reserved < this.text.length) this.reserved = Math.max(this.reserved * 2, 1);
    return this.reserved;
  }

  append(text: string): this {
    checkStringLength(this.length + text.length);
    if (this.cells || this.pieces.length === PIECES_PER_BATCH) this.become(this.text);
    this.pieces.push(text);
    this.piecesLength += text.length;
    return this;
  }

  become(text: string): this {
    this.joined = text;
    this.cells = undefined;
    this.pieces = [];
    this.piecesLength = 0;
    return this;
  }

  override toString(): string {
    return this.text;
  }

  override getIndex(index: Value): Value {
    const position = toInt32(index);
    const character = (this.cells ?? this.text)[position];
    return character === undefined ? null : Char.of(character.charCodeAt(0));
  }

  override setIndex(index: Value, value: Value): void {
    const position = checkCount(toInt32(index), "index", this.length - 1);
    (this.cells ??= this.text.split(""))[position] = toChar(value).text;
  }
}

const anyText: ArgType<string> = {
  type: arg.value.type,
  convert: (value) => (Array.isArray(value) && value[0] instanceof Char ? charsArg.convert(value) : plainText(value)),
};

function replacing(piece: ArgType<string>): Overload<StringBuilder> {
  return method(
    [piece, piece, arg.optional(arg.int32), arg.optional(arg.int32)],
    (self, old, replacement, start, count) => {
      const within = part(self.text, start, count);
      const before = self.text.slice(0, start ?? 0);
      return self.become(
        before + replaceText(within, old, replacement) + self.text.slice(before.length + within.length),
      );
    },
  );
}

export const stringBuilderType: PsType = defineType<StringBuilder>("System.Text.StringBuilder", () => {
  const { string, int32, optional } = arg;
  const values = arg.rest(arg.value);
  return {
    constructors: [
      overload([optional(string), optional(int32)], (text, capacity) => new StringBuilder(text, capacity)),
      overload([int32, optional(int32)], (capacity) => new StringBuilder("", checkCount(capacity, "capacity"))),
    ],
    properties: {
      Capacity: property(
        int32,
        (self) => self.capacity,
        (self, capacity) => (self.reserved = checkCount(capacity, "value")),
      ),
      MaxCapacity: property(int32, () => 2 ** 31 - 1),
      Length: property(
        int32,
        (self) => self.length,
        (self, length) => {
          checkStringLength(checkCount(length, "value"));
          self.become(self.text.slice(0, length).padEnd(length, "\0"));
        },
      ),
    },
    methods: {
      Append: [
        method([anyText], (self, text) => self.append(text)),
        method([charTextArg, int32], (self, char, count) => self.append(repeatText(char, count, "repeatCount"))),
        method([anyText, int32, int32], (self, text, start, count) => self.append(part(text, start, count))),
      ],
      AppendLine: method([optional(string)], (self, text) => self.append(`${text ?? ""}\n`)),
      AppendFormat: [
        method([string, values], (self, format, args) => self.append(formatString(format, args))),
        method([providerArg, string, values], (self, provider, format, args) =>
          self.append(formatString(format, args, provider)),
        ),
      ],
      AppendJoin: method([string, values], (self, separator, items) => self.append(joinValues(separator, items))),
      Insert: method([int32, anyText, optional(int32)], (self, index, text, count) =>
        self.become(insertText(self.text, index, repeatText(text, count ?? 1, "count"))),
      ),
      Remove: method([int32, int32], (self, start, length) => self.become(removeText(self.text, start, length))),
      Replace: [replacing(string), replacing(charTextArg)],
      Clear: method([], (self) => self.become("")),
      EnsureCapacity: method([int32], (self, capacity) => (self.reserved = Math.max(self.capacity, capacity))),
      Chars: method([int32], (self, index) => Char.of(codeAt(self.text, index))),
      Equals: method([arg.value], (self, other) => (other instanceof StringBuilder ? other.text : other) === self.text),
      ToString: method([int32, int32], (self, start, length) => substring(self.text, start, length)),
    },
  };
});
