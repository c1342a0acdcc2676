import { Shape } from "../../../runtime/values/custom-object.ts";

/**
 * The keys that an object has had so far. Objects in one text mostly repeat their keys, so the parser first tries
 * the key that followed last time: that needs no new string and no lookup, and leads straight to the object's shape.
 */
export class KeyPath {
  likely: KeyPath | undefined = undefined;
  private others: Map<string, KeyPath> | undefined = undefined;
  private knownShape: Shape | null | undefined = undefined;
  /** The key as JSON, with its quotes. */
  readonly spelling: string;

  constructor(
    readonly key = "",
    private readonly before?: KeyPath,
  ) {
    this.spelling = JSON.stringify(key);
  }

  find(key: string): KeyPath | undefined {
    const next = this.likely?.key === key ? this.likely : this.others?.get(key);
    if (next) this.likely = next;
    return next;
  }

  add(key: string): KeyPath {
    const next = new KeyPath(key, this);
    if (this.likely) (this.others ??= new Map([[this.likely.key, this.likely]])).set(key, next);
    return (this.likely = next);
  }

  keys(): string[] {
    const keys = this.before ? [this.key] : [];
    for (let path = this.before; path?.before; path = path.before) keys.push(path.key);
    return keys.reverse();
  }

  /** Null if a key comes twice, in any case. */
  get shape(): Shape | null {
    if (this.knownShape !== undefined) return this.knownShape;
    const keys = this.keys();
    const areDistinct = new Set(keys.map((key) => key.toLowerCase())).size === keys.length;
    return (this.knownShape = areDistinct ? Shape.of(keys) : null);
  }
}
