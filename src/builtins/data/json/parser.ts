import { CustomObject, Shape } from "../../../runtime/values/custom-object.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { type DateKind, jsonDate } from "../dates.ts";
import { caseClash, DEFAULT_DEPTH, MAX_DEPTH, orderedHashtable } from "../parsed-values.ts";
import { nestedTooDeep, SyntaxFault } from "../syntax-fault.ts";
import { KeyPath } from "./key-path.ts";
import { APOSTROPHE, type Dialect, END, JsonScanner, lenient, QUOTE } from "./scanner.ts";

export interface JsonOptions {
  readonly dialect?: Dialect;
  readonly asHashtable?: boolean;
  readonly dateKind?: DateKind;
  readonly maxDepth?: number;
  /** Hears of a key that comes twice in one object, whose last value is kept. */
  readonly onRepeatedKey?: (key: string) => void;
}

const COMMA = 44;
const COLON = 58;
const OPEN_ARRAY = 91;
const CLOSE_ARRAY = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;
/** An endless source of ever new keys must not fill memory with them. */
const MOST_KEY_PATHS = 50_000;
const LARGEST_GUESS = 64;
/** Shorter than any date. */
const SHORT_TEXT = 8;

/** `JSON.parse` would round big integers, sort numeric keys and make `1.0` an integer. */
export class JsonParser extends JsonScanner {
  /** How many brackets are open. */
  depth = 0;
  private readonly maxDepth: number;
  private readonly dateKind: DateKind;
  /** The size of the latest array or object at each depth, which the next one mostly has too. */
  private readonly sizes: number[] = [];
  /** Where the keys of an object start, for each depth. */
  private keyRoots: KeyPath[] = [];
  private keyPathCount = 0;

  constructor(private readonly options: JsonOptions = {}) {
    super(options.dialect ?? lenient);
    this.maxDepth = Math.min(options.maxDepth ?? DEFAULT_DEPTH, MAX_DEPTH);
    this.dateKind = options.dateKind ?? "Default";
  }

  start(text: string): void {
    this.text = text;
    this.position = this.depth = 0;
  }

  /** Reads a text that holds exactly one value. */
  readDocument(text: string): Value {
    this.start(text);
    const value = this.readValue();
    if (this.peek() !== END) throw this.unexpected("the end of the text");
    return value;
  }

  readValue(): Value {
    const code = this.peek();
    if (code === OPEN_OBJECT) return this.readObject();
    if (code === OPEN_ARRAY) return this.readArray();
    if (!this.isQuote(code)) return this.readLiteral();
    const text = this.readString(code);
    return text.length <= SHORT_TEXT ? text : (jsonDate(text, this.dateKind) ?? text);
  }

  /** Reads an array without keeping it: `take` receives each item. */
  readItems(take: (item: Value) => void): void {
    const none = this.open();
    if (this.peek() !== CLOSE_ARRAY) {
      do take(this.readValue());
      while (this.continues(CLOSE_ARRAY));
    }
    this.close(none, 0);
  }

  private isQuote(code: number): boolean {
    return code === QUOTE || (code === APOSTROPHE && this.dialect.javaScript);
  }

  private readArray(): Value[] {
    const items = this.open();
    let count = 0;
    if (this.peek() !== CLOSE_ARRAY) {
      do items[count++] = this.readValue();
      while (this.continues(CLOSE_ARRAY));
    }
    return this.close(items, count);
  }

  private readObject(): Value {
    const start = this.position;
    let path = (this.keyRoots[this.depth] ??= new KeyPath());
    const items = this.open();
    let count = 0;
    if (this.peek() !== CLOSE_OBJECT) {
      do {
        path = this.readKey(path);
        if (this.peek() !== COLON) throw this.unexpected("':' after the key");
        this.position++;
        items[count++] = this.readValue();
      } while (this.continues(CLOSE_OBJECT));
    }
    const values = this.close(items, count);
    const shape = this.options.asHashtable ? null : path.shape;
    return shape ? new CustomObject(shape, values) : this.buildByKey(path.keys(), values, start);
  }

  private readKey(before: KeyPath): KeyPath {
    const code = this.peek();
    const { likely } = before;
    if (likely !== undefined && this.take(likely.spelling)) return likely;
    const key = this.isQuote(code) ? this.readString(code) : this.readBareKey();
    const known = before.find(key);
    if (known) return known;
    if (++this.keyPathCount % MOST_KEY_PATHS === 0) this.keyRoots = [];
    return before.add(key);
  }

  private readBareKey(): string {
    const key = this.dialect.javaScript ? this.wordAt(this.position) : "";
    if (key === "") throw this.unexpected("a key in quotes");
    this.position += key.length;
    return key;
  }

  private buildByKey(keys: string[], values: Value[], start: number): Value {
    const table = orderedHashtable();
    keys.forEach((key, index) => {
      if (table.delete(key)) this.options.onRepeatedKey?.(key);
      table.set(key, values[index]);
    });
    if (this.options.asHashtable) return table;
    const spellings = new Map<string, string>();
    for (const key of keys) {
      const earlier = spellings.get(key.toLowerCase()) ?? key;
      if (earlier !== key) throw new SyntaxFault(caseClash(earlier, key), start, "KeysWithDifferentCasingInJsonString");
      spellings.delete(key.toLowerCase());
      spellings.set(key.toLowerCase(), key);
    }
    return new CustomObject(Shape.of([...spellings.values()]), table.values());
  }

  /** Passes an opening bracket, and gives an array for its items. */
  private open(): Value[] {
    if (++this.depth > this.maxDepth) {
      throw nestedTooDeep(this.maxDepth, this.position);
    }
    this.position++;
    return new Array<Value>(this.sizes[this.depth] ?? 0);
  }

  /** Passes a comma, and says whether an item follows. */
  private continues(closer: number): boolean {
    const code = this.peek();
    if (code === closer) return false;
    if (code !== COMMA) throw this.unexpected(`',' or '${String.fromCharCode(closer)}'`);
    this.position++;
    return this.peek() !== closer || !this.dialect.trailingCommas;
  }

  /** Passes a closing bracket, and gives the items in an array with no room to spare. */
  private close(items: Value[], count: number): Value[] {
    const wasForeseen = count === this.sizes[this.depth];
    this.sizes[this.depth--] = Math.min(count, LARGEST_GUESS);
    this.position++;
    return wasForeseen ? items : items.slice(0, count);
  }
}
