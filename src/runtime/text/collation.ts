import { lazy } from "../lazy.ts";

/** ASCII as ICU orders it, less the capitals, which rank with their small letters, and the controls that it ignores. */
const asciiOrder = "\t\n\v\f\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz";

/** Each ASCII character's rank, from 1. A character with no rank needs the collator. */
const ranks = new Uint8Array(128);
for (let rank = 1; rank <= asciiOrder.length; rank++) {
  const code = asciiOrder.charCodeAt(rank - 1);
  ranks[code] = rank;
  if (code >= 0x61 && code <= 0x7a) ranks[code - 0x20] = rank;
}

function rankOf(code: number): number {
  return code < 128 ? (ranks[code] ?? 0) : 0;
}

const exactCollator = lazy(() => new Intl.Collator("en-US"));
const caselessCollator = lazy(() => new Intl.Collator("en-US", { sensitivity: "accent" }));

/** What ICU drops along with case but .NET keeps: the width of a character, and which kana it is. */
function widthAndKana(text: string): string {
  return text.replace(/[^\u30a1-\u30ff\uff01-\uffee]/g, "").toLowerCase();
}

function collate(a: string, b: string, caseSensitive: boolean): number {
  if (caseSensitive) return exactCollator().compare(a, b);
  const order = caselessCollator().compare(a, b);
  return order !== 0 || widthAndKana(a) === widthAndKana(b) ? order : exactCollator().compare(a, b);
}

/** Orders two texts as PowerShell does, giving -1, 0 or 1. Making a collator is slow, so ASCII does without. */
export function compareText(a: string, b: string, caseSensitive: boolean): number {
  const shared = Math.min(a.length, b.length);
  let byCase = 0;
  for (let index = 0; index < shared; index++) {
    const left = a.charCodeAt(index);
    const right = b.charCodeAt(index);
    const leftRank = rankOf(left);
    const rightRank = rankOf(right);
    if (leftRank === 0 || rightRank === 0) return collate(a, b, caseSensitive);
    if (leftRank !== rightRank) return leftRank < rightRank ? -1 : 1;
    if (byCase === 0 && left !== right) byCase = left > right ? -1 : 1;
  }
  if (a.length === b.length) return caseSensitive ? byCase : 0;
  if (rankOf((a.length > shared ? a : b).charCodeAt(shared)) === 0) return collate(a, b, caseSensitive);
  return a.length < b.length ? -1 : 1;
}

export function equalText(a: string, b: string, caseSensitive: boolean): boolean {
  return a === b || compareText(a, b, caseSensitive) === 0;
}

/** Whether a text is all printable ASCII or white space, where culture-aware searches agree with ordinal ones. */
function isPlainText(text: string): boolean {
  return !/[^\t-\r -~]/.test(text);
}

const CHARACTERS_PER_KEY = 4;
const BITS_PER_RANK = 7;
const SHORT_RUN = 12;
const DEEPEST_KEY = 400;

/** Sorts indexes of plain texts by radix, on keys that pack the ranks of a few characters at a time. */
class PlainSorter {
  private readonly keys: Uint32Array;
  private readonly spare: Uint32Array;
  private readonly counts = new Uint32Array((1 << BITS_PER_RANK) + 1);

  constructor(
    private readonly texts: readonly string[],
    private readonly order: Uint32Array,
    private readonly caseSensitive: boolean,
    private readonly compare: (a: number, b: number) => number,
  ) {
    this.keys = new Uint32Array(texts.length);
    this.spare = new Uint32Array(order.length);
  }

  /** Sorts a run of texts whose first `depth` characters rank alike. */
  sort(start: number, end: number, depth: number): void {
    if (end - start <= SHORT_RUN) return this.insertionSort(start, end);
    if (depth > DEEPEST_KEY) return this.comparisonSort(start, end);
    const { order, spare, keys } = this;
    this.fillKeys(start, end, depth);
    for (let digit = 0; digit < CHARACTERS_PER_KEY; digit += 2) {
      this.distribute(order, spare, start, end, digit * BITS_PER_RANK);
      this.distribute(spare, order, start, end, (digit + 1) * BITS_PER_RANK);
    }
    for (let from = start, to = start; from < end; from = to) {
      const key = keys[order[from] ?? 0] ?? 0;
      while (to < end && keys[order[to] ?? 0] === key) to++;
      const textsGoOn = key % (1 << BITS_PER_RANK) !== 0;
      if (textsGoOn) this.sort(from, to, depth + CHARACTERS_PER_KEY);
      else if (this.caseSensitive) this.comparisonSort(from, to);
    }
  }

  private fillKeys(start: number, end: number, depth: number): void {
    for (let position = start; position < end; position++) {
      const index = this.order[position] ?? 0;
      const text = this.texts[index] ?? "";
      let key = 0;
      for (let at = depth; at < depth + CHARACTERS_PER_KEY; at++) {
        key = (key << BITS_PER_RANK) | (at < text.length ? rankOf(text.charCodeAt(at)) : 0);
      }
      this.keys[index] = key;
    }
  }

  private distribute(from: Uint32Array, to: Uint32Array, start: number, end: number, shift: number): void {
    const { counts, keys } = this;
    const mask = (1 << BITS_PER_RANK) - 1;
    counts.fill(0);
    counts[0] = start;
    for (let position = start; position < end; position++) {
      const next = (((keys[from[position] ?? 0] ?? 0) >> shift) & mask) + 1;
      counts[next] = (counts[next] ?? 0) + 1;
    }
    for (let rank = 1; rank <= mask; rank++) counts[rank] = (counts[rank] ?? 0) + (counts[rank - 1] ?? 0);
    for (let position = start; position < end; position++) {
      const index = from[position] ?? 0;
      const rank = ((keys[index] ?? 0) >> shift) & mask;
      const target = counts[rank] ?? 0;
      to[target] = index;
      counts[rank] = target + 1;
    }
  }

  private comparisonSort(start: number, end: number): void {
    if (end - start > 1) this.order.subarray(start, end).sort(this.compare);
  }

  private insertionSort(start: number, end: number): void {
    const { order, compare } = this;
    for (let next = start + 1; next < end; next++) {
      const index = order[next] ?? 0;
      let position = next;
      for (; position > start && compare(order[position - 1] ?? 0, index) > 0; position--) {
        order[position] = order[position - 1] ?? 0;
      }
      order[position] = index;
    }
  }
}

/** The indexes of `texts` in the order of `compareText`; equal texts keep their order. */
export function textOrder(texts: readonly string[], caseSensitive: boolean): Uint32Array | number[] {
  const compare = (a: number, b: number): number => compareText(texts[a] ?? "", texts[b] ?? "", caseSensitive) || a - b;
  const order = new Uint32Array(texts.length);
  const others: number[] = [];
  let plainCount = 0;
  texts.forEach((text, index) => {
    if (isPlainText(text)) order[plainCount++] = index;
    else others.push(index);
  });
  new PlainSorter(texts, order, caseSensitive, compare).sort(0, plainCount, 0);
  // The array's sort finds the run that is already in order, and merges the others into it.
  return others.length === 0 ? order : [...order.subarray(0, plainCount), ...others].sort(compare);
}

export function sortedByName<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  return items.toSorted((a, b) => compareText(nameOf(a), nameOf(b), false));
}
