import { LAST_CODE, rangesOf, usesCategories, type CharSet, type Range } from "./char-set.ts";
import { childrenOf, someNode, type Anchor, type Group, type Node, type Repeat } from "./tree.ts";

export interface Translation {
  /** Global, or sticky when the pattern begins with `\G`. */
  readonly regexp: RegExp;
  /** By .NET's group number, the JavaScript group that always holds the same text. Not every group has one. */
  readonly slots: readonly (number | undefined)[];
  /** With no group and no empty match, JavaScript splits a text just as .NET does. */
  readonly splitsAlike: boolean;
}

const LAST_ASCII = 0x7f;
const LAST_LATIN1 = 0xff;

const anchorSources: Record<Exclude<Anchor, "searchStart">, string> = {
  textStart: "^",
  textEnd: "$",
  lastLineEnd: "(?=\\n?$)",
  lineStart: "(?<![^\\n])",
  lineEnd: "(?![^\\n])",
};

function codeSource(code: number): string {
  const character = String.fromCharCode(code);
  return /\w/.test(character) ? character : `\\u${code.toString(16).padStart(4, "0")}`;
}

function rangeSource([low, high]: Range): string {
  return low === high ? codeSource(low) : `${codeSource(low)}-${codeSource(high)}`;
}

function setSource(set: CharSet, limit: number): string {
  const ranges = rangesOf(set, limit).filter(([low]) => low <= limit);
  const [only, other] = ranges;
  return only && !other && only[0] === only[1] ? codeSource(only[0]) : `[${ranges.map(rangeSource).join("")}]`;
}

function canBeEmpty(node: Node): boolean {
  if (node.kind === "set") return false;
  if (node.kind === "alternation") return node.items.some(canBeEmpty);
  if (node.kind === "look" || node.kind === "conditional" || (node.kind === "repeat" && node.min === 0)) return true;
  return childrenOf(node).every(canBeEmpty);
}

/** Writes a tree in JavaScript's syntax, and notes where the two engines would disagree. */
class Translator {
  exact = true;
  readonly slots: (number | undefined)[] = [0];
  /** Whether backreferences ignore case, which JavaScript can only say for the whole pattern. */
  caselessReferences: boolean | undefined;
  slotCount = 0;
  private readonly seen = new Set<number>();
  /** The groups sure to have matched by now. .NET fails a reference to any other; JavaScript lets it pass. */
  private certain: number[] = [];
  private backwards = false;

  constructor(
    private readonly limit: number,
    private readonly leadingAnchor: Node | undefined,
  ) {}

  write(node: Node): string {
    switch (node.kind) {
      case "set":
        return setSource(node.set, this.limit);
      case "sequence":
        return node.items.map((item) => this.write(item)).join("");
      case "alternation":
        return `(?:${node.items.map((item) => this.writeOptional(item)).join("|")})`;
      case "repeat":
        return this.writeRepeat(node);
      case "group":
        return this.writeGroup(node);
      case "look":
        return this.writeLook(node.body, node.behind, node.negated);
      case "atomic":
        return this.writeAtomic(node.body);
      case "backreference":
        return this.writeReference(node.number, node.ignoreCase);
      case "anchor":
        if (node.anchor !== "searchStart") return anchorSources[node.anchor];
        return node === this.leadingAnchor ? "" : this.refuse();
      case "boundary":
        return this.writeBoundary(node.word, node.negated);
      case "conditional":
        return this.refuse();
    }
  }

  private refuse(): string {
    this.exact = false;
    return "";
  }

  private writeOptional(node: Node): string {
    const certain = [...this.certain];
    const source = this.write(node);
    this.certain = certain;
    return source;
  }

  private writeRepeat({ body, min, max, lazy }: Repeat): string {
    const [certainBefore, seenBefore] = [[...this.certain], this.seen.size];
    const source = this.write(body);
    // JavaScript forgets a group at each turn of a loop, where .NET keeps the last capture.
    const inner = max > 1 ? [...this.seen].slice(seenBefore) : [];
    for (const number of inner) if (!this.certain.includes(number)) this.slots[number] = undefined;
    if (min === 0) this.certain = certainBefore;
    // JavaScript rejects a turn that matches nothing, where .NET takes it and leaves the loop.
    if (min !== max && canBeEmpty(body)) return max > 1 ? this.refuse() : lazy ? `(?:|${source})` : `(?:${source}|)`;
    return `(?:${source}){${min},${max === Infinity ? "" : max}}${lazy ? "?" : ""}`;
  }

  private writeGroup({ number, pops, body }: Group): string {
    if (number === undefined || pops !== undefined) return this.refuse();
    const slot = ++this.slotCount;
    if (this.seen.has(number) && this.caselessReferences !== undefined) return this.refuse();
    this.slots[number] = this.seen.has(number) ? undefined : slot;
    this.seen.add(number);
    const source = this.write(body);
    this.certain.push(number);
    return `(${source})`;
  }

  private writeLook(body: Node, behind: boolean, negated: boolean): string {
    const outer = this.backwards;
    this.backwards = behind;
    const source = negated ? this.writeOptional(body) : this.write(body);
    this.backwards = outer;
    return `(?${behind ? "<" : ""}${negated ? "!" : "="}${source})`;
  }

  /** A lookahead never gives back what it matched, so capturing inside one and repeating the text is atomic. */
  private writeAtomic(body: Node): string {
    const slot = ++this.slotCount;
    return this.backwards ? this.refuse() : `(?=(${this.write(body)}))(?:\\${slot})`;
  }

  private writeReference(number: number, ignoreCase: boolean): string {
    const slot = this.certain.includes(number) ? this.slots[number] : undefined;
    this.caselessReferences ??= ignoreCase;
    if (slot === undefined || this.backwards || this.caselessReferences !== ignoreCase) return this.refuse();
    return `(?:\\${slot})`;
  }

  private writeBoundary(set: CharSet, negated: boolean): string {
    if (this.limit === LAST_ASCII) return negated ? "\\B" : "\\b";
    const word = setSource(set, this.limit);
    const [afterWord, afterOther] = negated ? ["=", "!"] : ["!", "="];
    return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
  }
}

function mindsCase(node: Node): boolean {
  if (node.kind !== "set") return false;
  const ranges = rangesOf(node.set, LAST_ASCII);
  const has = (code: number): boolean => ranges.some(([low, high]) => code >= low && code <= high);
  return Array.from({ length: 26 }, (_, letter) => has(0x41 + letter) !== has(0x61 + letter)).includes(true);
}

/**
 * The highest code that a cheap translation must cover. Unicode's classes are slow to list and to compile, so a
 * pattern that uses them gets a second, whole translation only once it meets a text with higher codes.
 */
export function narrowLimit(tree: Node): number {
  if (someNode(tree, (node) => node.kind === "boundary" || (node.kind === "backreference" && node.ignoreCase))) {
    return LAST_ASCII;
  }
  return someNode(tree, (node) => node.kind === "set" && usesCategories(node.set)) ? LAST_LATIN1 : LAST_CODE;
}

/** A JavaScript expression that finds the same matches in texts with no code above `limit`, if there is one. */
export function translate(tree: Node, limit: number): Translation | undefined {
  const first = tree.kind === "sequence" ? tree.items[0] : tree;
  const sticky = first?.kind === "anchor" && first.anchor === "searchStart";
  const translator = new Translator(limit, sticky ? first : undefined);
  const source = translator.write(tree);
  const caseless = translator.caselessReferences === true;
  if (!translator.exact || (caseless && (limit !== LAST_ASCII || someNode(tree, mindsCase)))) return undefined;
  try {
    const regexp = new RegExp(source, (sticky ? "y" : "g") + (caseless ? "i" : ""));
    // Compiles it now, since that is when V8 finds an expression too large.
    regexp.test("");
    return { regexp, slots: translator.slots, splitsAlike: !sticky && translator.slotCount === 0 && !canBeEmpty(tree) };
  } catch {
    return undefined;
  }
}
