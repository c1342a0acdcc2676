import { setOf, shorthandSet, type CharSet } from "./char-set.ts";
import { Scanner } from "./scanner.ts";
import { RegexOptions, type Anchor, type GroupInfo, type Node } from "./tree.ts";

type GroupKey = number | string;

const escapedAnchors: Partial<Record<string, Anchor>> = {
  A: "textStart",
  z: "textEnd",
  Z: "lastLineEnd",
  G: "searchStart",
};

const inlineOptions: Partial<Record<string, number>> = {
  i: RegexOptions.IgnoreCase,
  m: RegexOptions.Multiline,
  n: RegexOptions.ExplicitCapture,
  s: RegexOptions.Singleline,
  x: RegexOptions.IgnorePatternWhitespace,
};

const quantifier = /[*+?]|\{\d+(?:,\d*)?\}/y;
const DEEPEST_NESTING = 1000;

function joined(kind: "sequence" | "alternation", items: Node[]): Node {
  return items.length === 1 && items[0] ? items[0] : { kind, items };
}

class Parser extends Scanner {
  /** Every group's number or name, in order of appearance. */
  readonly declared = new Set<GroupKey>([0]);
  private unnamedCount = 0;
  private depth = 0;

  /** `numbers` comes from a first reading, without it, since a reference may come before its group. */
  constructor(
    source: string,
    options: number,
    private readonly numbers?: ReadonlyMap<GroupKey, number>,
  ) {
    super(source, options);
  }

  readPattern(): Node {
    const tree = joined("alternation", this.readBranches());
    if (this.accept(")")) this.fail("Too many )'s.");
    return tree;
  }

  private numberOf(key: GroupKey): number | undefined {
    return this.numbers ? this.numbers.get(key) : 0;
  }

  private referenceTo(key: GroupKey): number {
    const group = typeof key === "number" ? `number ${key}` : `name '${key}'`;
    return this.numberOf(key) ?? this.fail(`Reference to undefined group ${group}.`);
  }

  private skipBlanks(): void {
    for (;;) {
      if (this.has("IgnorePatternWhitespace")) this.read(/(?:[\t\n\f\r ]|#[^\n]*)*/y);
      if (!this.read(/\(\?#[^)]*/y)) return;
      if (!this.accept(")")) this.fail("Unterminated (?#...) comment.");
    }
  }

  private readBranches(): Node[] {
    const branches = [this.readSequence()];
    while (this.accept("|")) branches.push(this.readSequence());
    return branches;
  }

  private readSequence(): Node {
    const items: Node[] = [];
    let repeated = false;
    for (this.skipBlanks(); !this.atEnd && !"|)".includes(this.peek()); this.skipBlanks()) {
      this.refuseQuantifier(repeated);
      const atom = this.readAtom();
      const item = atom && this.readQuantifier(atom);
      repeated = item !== atom;
      if (item) items.push(item);
    }
    return joined("sequence", items);
  }

  private refuseQuantifier(nested: boolean): void {
    const start = this.position;
    const symbol = this.read(quantifier)?.[0].charAt(0);
    if (symbol === undefined) return;
    this.position = start + 1;
    this.fail(nested ? `Nested quantifier '${symbol}'.` : `Quantifier '${symbol}' following nothing.`);
  }

  private readQuantifier(body: Node): Node {
    this.skipBlanks();
    const start = this.position;
    const symbol = this.read(quantifier)?.[0];
    if (symbol === undefined) return body;
    let min = symbol === "+" ? 1 : 0;
    let max = symbol === "?" ? 1 : Infinity;
    if (symbol.length > 1) {
      this.position = start + 1;
      min = this.readNumber() ?? 0;
      max = this.accept(",") ? (this.readNumber() ?? Infinity) : min;
      this.position++;
    }
    this.skipBlanks();
    const lazy = this.accept("?");
    if (min > max) this.fail("Illegal {x,y} with x > y.");
    return { kind: "repeat", body, min, max, lazy };
  }

  /** Gives nothing for `(?i)` and the like, which only change the options. */
  private readAtom(): Node | undefined {
    const character = this.next();
    switch (character) {
      case "(":
        return this.readGroup();
      case "[":
        return { kind: "set", set: this.readClass() };
      case ".":
        return { kind: "set", set: setOf(this.has("Singleline") ? [] : [[10, 10]], [], true) };
      case "^":
        return { kind: "anchor", anchor: this.has("Multiline") ? "lineStart" : "textStart" };
      case "$":
        return { kind: "anchor", anchor: this.has("Multiline") ? "lineEnd" : "lastLineEnd" };
      case "\\":
        return this.readEscape();
      default:
        return this.literal(character.charCodeAt(0));
    }
  }

  private literal(code: number): Node {
    return { kind: "set", set: setOf(this.cased([[code, code]])) };
  }

  private readEscape(): Node {
    if (this.atEnd) this.fail("Illegal \\ at end of pattern.");
    const anchor = escapedAnchors[this.peek()];
    if (anchor && this.next()) return { kind: "anchor", anchor };
    const boundary = this.read(/b/iy);
    if (boundary) return { kind: "boundary", word: this.boundaryWord(), negated: boundary[0] === "B" };
    const set = this.readEscapedSet();
    if (set) return { kind: "set", set };
    const start = this.position;
    const number = this.readBackreference();
    if (number !== undefined) return { kind: "backreference", number, ignoreCase: this.has("IgnoreCase") };
    this.position = start;
    return this.numbers || !this.read(/[89k]/y) ? this.literal(this.readEscapedCode()) : this.literal(0);
  }

  private boundaryWord(): CharSet {
    const word = shorthandSet("w", this.has("ECMAScript"));
    if (!this.has("ECMAScript")) word.ranges.push([0x200c, 0x200d]);
    return word;
  }

  private readBackreference(): number | undefined {
    if (/[1-9]/.test(this.peek())) {
      const number = this.readNumber() ?? 0;
      // Past 9, a number that is no group's is a character in octal.
      return number <= 9 ? this.referenceTo(number) : this.numbers?.get(number);
    }
    const isNamed = this.peek() === "k";
    const opener = this.read(/k?([<'])(?=[^])/y)?.[1];
    if (opener === undefined) {
      if (!isNamed) return undefined;
      if (this.peek(1) !== "") this.position += 2;
      this.fail("Malformed \\k<...> named back reference.");
    }
    const key = this.readGroupKey();
    return key !== undefined && this.accept(opener === "<" ? ">" : "'") ? this.referenceTo(key) : undefined;
  }

  /** Reads up to the closing parenthesis, where options set inside the group end. */
  private readGroupBranches(outerOptions = this.options): Node[] {
    if (++this.depth > DEEPEST_NESTING) this.fail("Groups are nested too deeply.");
    const branches = this.readBranches();
    if (!this.accept(")")) this.fail("Not enough )'s.");
    this.depth--;
    this.options = outerOptions;
    return branches;
  }

  private readBody(outerOptions?: number): Node {
    return joined("alternation", this.readGroupBranches(outerOptions));
  }

  private readGroup(capturing = !this.has("ExplicitCapture")): Node | undefined {
    if (!this.read(/\?(?!\))/y)) {
      if (!capturing) return this.readBody();
      const number = ++this.unnamedCount;
      this.declared.add(number);
      return { kind: "group", number, body: this.readBody() };
    }
    const look = this.read(/(<?)([=!])/y);
    if (look) return { kind: "look", behind: look[1] === "<", negated: look[2] === "!", body: this.readBody() };
    if (this.accept(">")) return { kind: "atomic", body: this.readBody() };
    if (this.accept("<")) return this.readNamedGroup(">");
    if (this.accept("'")) return this.readNamedGroup("'");
    return this.accept("(") ? this.readConditional() : this.readOptions();
  }

  private readOptions(): Node | undefined {
    const outerOptions = this.options;
    let turnOn = true;
    for (const letter of this.read(/[imnsx+-]*/iy)?.[0].toLowerCase() ?? "") {
      const option = inlineOptions[letter];
      if (option === undefined) turnOn = letter === "+";
      else this.options = turnOn ? this.options | option : this.options & ~option;
    }
    const end = this.next();
    if (end === ")") return undefined;
    return end === ":" ? this.readBody(outerOptions) : this.fail("Unrecognized grouping construct.");
  }

  private readNamedGroup(closer: string): Node {
    const badName = "Invalid group name: Group names must begin with a word character.";
    const key = this.readGroupKey();
    if (!this.atEnd && this.peek() !== "-" && (key === undefined || this.peek() !== closer)) this.fail(badName);
    if (key === 0) this.fail("Capture number cannot be zero.");
    if (key !== undefined) this.declared.add(key);
    const pops = this.read(/-(?=[^])/y) ? this.referenceTo(this.readGroupKey() ?? this.fail(badName)) : undefined;
    if (pops !== undefined && !this.atEnd && this.peek() !== closer) this.fail(badName);
    if (this.next() !== closer) this.fail("Unrecognized grouping construct.");
    return { kind: "group", number: key === undefined ? undefined : this.numberOf(key), pops, body: this.readBody() };
  }

  private readConditional(): Node {
    const test = this.readCondition();
    const [yes = joined("sequence", []), no = joined("sequence", []), extra] = this.readGroupBranches();
    if (extra) this.fail("Too many | in (?()|).");
    return { kind: "conditional", test, yes, no };
  }

  private readCondition(): number | Node {
    const start = this.position;
    const key = this.readGroupKey();
    const number = key === undefined ? undefined : this.numberOf(key);
    if (typeof key === "number") {
      if (this.next() !== ")") {
        this.fail(`Conditional alternation is missing a closing parenthesis after the group number ${key}.`);
      }
      return number ?? this.fail(`Conditional alternation refers to an undefined group number ${key}.`);
    }
    if (number !== undefined && this.accept(")")) return number;
    this.position = start - 1;
    const opening = this.source.slice(start, start + 3);
    if (opening.startsWith("?#")) this.fail("Alternation conditions cannot be comments.");
    if (/^\?(?:'|<[^=!])/.test(opening)) this.fail("Alternation conditions do not capture and cannot be named.");
    this.position = start;
    return this.readGroup(false) ?? this.fail("Unrecognized grouping construct.");
  }
}

/** Named groups take the lowest free numbers after the unnamed ones, whatever their places in the pattern. */
function numberGroups(declared: ReadonlySet<GroupKey>): GroupInfo[] {
  let free = 0;
  const groups = Array.from(declared, (key): GroupInfo => {
    if (typeof key === "number") return { number: key, name: String(key), named: false };
    do free++;
    while (declared.has(free));
    return { number: free, name: key, named: true };
  });
  return groups.sort((a, b) => a.number - b.number);
}

export function parseRegex(source: string, options: number): { tree: Node; groups: GroupInfo[] } {
  const survey = new Parser(source, options);
  survey.readPattern();
  const groups = numberGroups(survey.declared);
  const numbers = new Map<GroupKey, number>();
  for (const { number, name } of groups) numbers.set(number, number).set(name, number);
  return { tree: new Parser(source, options, numbers).readPattern(), groups };
}
