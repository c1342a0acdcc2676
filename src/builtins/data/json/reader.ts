import { psError } from "../../../runtime/values/error.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import { checkStringLength } from "../../../runtime/values/limits.ts";
import { MISSING, type Missing, type Value } from "../../../runtime/values/value.ts";
import { SyntaxFault } from "../syntax-fault.ts";
import { type JsonOptions, JsonParser } from "./parser.ts";
import { END, UnexpectedEnd } from "./scanner.ts";

/** An open value this short is parsed again whenever it doubles, so that a broken line of a live source shows soon. */
const RETRY_UP_TO = 1 << 16;
const STREAM_FROM = 1 << 20;

/** Reads the values in pushed text, each as soon as it is complete: one document, JSON Lines, or several documents. */
export class JsonReader {
  private readonly parser: JsonParser;
  /** The lines since the last that left no value open. */
  private held: string[] = [];
  private heldLength = 0;
  /** Where the open value starts in them. */
  private resumeAt = 0;
  private retryAt = 0;
  private openBrackets = 0;
  private firstLine = 1;
  private lineCount = 0;
  /** How many items of the open array have gone to `emitItem`. */
  private sentItems = 0;

  constructor(
    options: JsonOptions,
    private readonly emit: (value: Value) => void,
    /** Receives the items of a long array one by one. `emit` then gets an empty array in its place. */
    private readonly emitItem?: (item: Value) => void,
  ) {
    this.parser = new JsonParser(options);
  }

  /** Takes one line or many. A line break is understood after the text. */
  push(text: string): void {
    this.lineCount++;
    if (this.held.length === 0) {
      if (text.includes("\n")) this.lineCount = 1;
      this.firstLine = this.lineCount;
      this.resumeAt = 0;
      this.read(text, false);
      return;
    }
    this.held.push(text);
    checkStringLength((this.heldLength += text.length + 1));
    const opened = bracketBalance(text);
    this.openBrackets += opened;
    const mayBeComplete = this.openBrackets <= 0 && (opened < 0 || this.heldLength < RETRY_UP_TO);
    if (mayBeComplete || this.heldLength >= this.retryAt) this.read(this.held.join("\n"), false);
  }

  end(): void {
    if (this.held.length > 0) this.read(this.held.join("\n"), true);
  }

  private read(text: string, isAll: boolean): void {
    this.held.length = 0;
    this.parser.start(text);
    this.parser.position = this.resumeAt;
    for (let value = this.next(isAll); value !== MISSING; value = this.next(isAll)) this.emit(value);
  }

  private next(isAll: boolean): Value | Missing {
    const { parser } = this;
    this.resumeAt = parser.position;
    try {
      if (parser.peek() === END) return MISSING;
      const value = this.readValue();
      const end = parser.position;
      const sharesLine = parser.peek() !== END && !/[\r\n]/.test(parser.text.slice(end, parser.position));
      if (sharesLine) throw parser.unexpected("the end of the line after a whole value");
      return value;
    } catch (thrown) {
      if (!(thrown instanceof SyntaxFault)) throw thrown;
      if (isAll || !(thrown instanceof UnexpectedEnd)) throw jsonError(thrown, parser.text, this.firstLine);
      this.held.push(parser.text);
      this.heldLength = parser.text.length;
      this.retryAt = this.heldLength < RETRY_UP_TO ? this.heldLength * 2 : Infinity;
      this.openBrackets = parser.depth;
      return MISSING;
    }
  }

  /** Items that are never all in memory cost the collector next to nothing. A text that was cut short gives none. */
  private readValue(): Value {
    const { parser, emitItem } = this;
    const { text, position } = parser;
    const isLong = text.length - position > STREAM_FROM && text[position] === "[";
    if (!emitItem || !isLong || (this.sentItems === 0 && !text.trimEnd().endsWith("]"))) return parser.readValue();
    let count = 0;
    parser.readItems((item) => {
      if (++count <= this.sentItems) return;
      this.sentItems = count;
      emitItem(item);
    });
    this.sentItems = 0;
    return [];
  }
}

/** The brackets that a line opens, less those that it closes. It only says when a parse is worth trying. */
function bracketBalance(line: string): number {
  let balance = 0;
  let isInString = false;
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (character === '"') isInString = !isInString;
    else if (character === "\\") at++;
    else if (isInString) continue;
    else if (character === "{" || character === "[") balance++;
    else if (character === "}" || character === "]") balance--;
  }
  return balance;
}

function jsonError(fault: SyntaxFault, text: string, firstLine: number): Error {
  return psError(`Conversion from JSON failed with error: ${fault.describe(text, firstLine)}`, {
    id: fault.id ?? "System.ArgumentException",
    type: fault.id ? exceptionTypes.invalidOperation : exceptionTypes.argument,
  });
}
