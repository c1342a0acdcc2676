import { sameName } from "../../runtime/text/casing.ts";
import { plainText } from "../../runtime/values/convert.ts";
import { CustomObject, Shape } from "../../runtime/values/custom-object.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";
import { type Column, valueIn } from "../objects/property-expression.ts";
import { singleColumn } from "./keys.ts";
import { positionsOf, type Row, rowOf, sameNames } from "./rows.ts";

/** One side's way to its keys. */
export class Side {
  private readonly columns: Column[];
  /** The keys that no object has had so far, which may be misspelt. */
  private readonly unseen: Set<Column>;
  private isEmpty = true;

  constructor(
    readonly given: readonly Value[],
    parameter: string,
  ) {
    this.columns = given.map((key) => singleColumn(key, parameter));
    this.unseen = new Set(this.columns);
  }

  get absentKey(): string | undefined {
    return this.isEmpty ? undefined : [...this.unseen][0]?.name;
  }

  /** Undefined if a part is null or empty, and such a key matches nothing. */
  keyOf(item: Value): string | undefined {
    let key: string | undefined = "";
    this.isEmpty = false;
    for (const column of this.columns) {
      const part = column.read(item);
      if (part !== MISSING && this.unseen.size > 0) this.unseen.delete(column);
      const text = part === MISSING ? "" : plainText(part).toLowerCase();
      if (text === "" || key === undefined) key = undefined;
      else key = key === "" ? text : `${key.length}:${key}${text}`;
    }
    return key;
  }

  partOf(item: Value, index: number): Value {
    const column = this.columns[index];
    return column ? valueIn(column, item) : null;
  }
}

/** Every name that some objects have, once in any case, in the order of their first use. */
class NameList {
  readonly names: string[] = [];
  private readonly folded = new Set<string>();
  private latest: readonly string[] = [];

  has(name: string): boolean {
    return this.folded.has(name.toLowerCase());
  }

  /** Says whether any was new. */
  add(names: readonly string[]): boolean {
    if (sameNames(names, this.latest)) return false;
    const count = this.names.length;
    for (const name of (this.latest = names)) {
      if (!this.has(name)) this.names.push(name);
      this.folded.add(name.toLowerCase());
    }
    return this.names.length > count;
  }
}

/** Picks given columns out of rows, whose names mostly repeat. */
class Picker {
  private names: readonly string[] | undefined;
  private positions: number[] = [];

  constructor(readonly columns: readonly string[]) {}

  pick(row: Row | undefined, into: Value[]): void {
    const names = row?.names ?? [];
    if (!this.names || !sameNames(names, this.names)) this.positions = positionsOf(this.columns, (this.names = names));
    for (const position of this.positions) into.push(position < 0 ? null : row?.values[position]);
  }
}

interface RightEntry {
  readonly item: Value;
  readonly row: Row;
  isMatched: boolean;
}

/** A hash join: the right side is indexed, and the left side streams past it. */
export class Join {
  private readonly entries: RightEntry[];
  private readonly index = new Map<string, RightEntry[]>();
  private readonly leftNames = new NameList();
  private readonly rightColumns: Picker;
  private leftColumns = new Picker([]);
  private shape: Shape | undefined;

  constructor(
    private readonly left: Side,
    private readonly right: Side,
    rightItems: readonly Value[],
    private readonly emit: (joined: Value) => void,
  ) {
    const rightNames = new NameList();
    this.entries = rightItems.map((item) => {
      const entry = { item, row: rowOf(item), isMatched: false };
      const key = right.keyOf(item);
      if (key !== undefined) this.addToIndex(key, entry);
      rightNames.add(entry.row.names);
      return entry;
    });
    const shared = new NameList();
    shared.add(left.given.flatMap((key, part) => (this.isShared(key, part) ? key : [])));
    this.rightColumns = new Picker(rightNames.names.filter((name) => !shared.has(name)));
  }

  addLeft(item: Value, keepsUnmatched: boolean): void {
    const row = rowOf(item);
    this.noteLeftNames(row.names);
    const key = this.left.keyOf(item);
    const matches = key === undefined ? undefined : this.index.get(key);
    if (!matches && keepsUnmatched) this.write(row, undefined);
    for (const match of matches ?? []) {
      match.isMatched = true;
      this.write(row, match.row);
    }
  }

  /** The key columns that both sides share come from the right here. */
  writeUnmatchedRight(): void {
    const shared = this.left.given.flatMap((name, part) => (this.isShared(name, part) ? { name, part } : []));
    const names = shared.map(({ name }) => name);
    this.noteLeftNames(names);
    for (const { item, row, isMatched } of this.entries) {
      if (!isMatched) this.write({ names, values: shared.map(({ part }) => this.right.partOf(item, part)) }, row);
    }
  }

  private addToIndex(key: string, entry: RightEntry): void {
    const others = this.index.get(key);
    if (others === undefined) this.index.set(key, [entry]);
    else others.push(entry);
  }

  private isShared(key: Value, part: number): key is string {
    const other = this.right.given[part];
    return typeof key === "string" && typeof other === "string" && sameName(key, other);
  }

  private noteLeftNames(names: readonly string[]): void {
    if (!this.leftNames.add(names)) return;
    this.leftColumns = new Picker([...this.leftNames.names]);
    this.shape = undefined;
  }

  private write(left: Row, right: Row | undefined): void {
    const values: Value[] = [];
    this.leftColumns.pick(left, values);
    this.rightColumns.pick(right, values);
    this.emit(new CustomObject((this.shape ??= this.joinedShape()), values));
  }

  /** A right column whose name the left side has is renamed. */
  private joinedShape(): Shape {
    const taken = new NameList();
    taken.add([...this.leftNames.names, ...this.rightColumns.columns]);
    const renamed = this.rightColumns.columns.map((name) => {
      if (!this.leftNames.has(name)) return name;
      let spare = name;
      while (taken.has(spare)) spare = `Right${spare}`;
      taken.add([spare]);
      return spare;
    });
    return Shape.of([...this.leftNames.names, ...renamed]);
  }
}
