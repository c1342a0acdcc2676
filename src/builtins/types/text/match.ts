import { RegexTimeoutError, type GroupInfo, type Match } from "../../../runtime/text/regex.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toInt32 } from "../../../runtime/values/convert.ts";
import { defineType, method, property, type TypeBody } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { indexOutOfRange, PsList } from "../../../runtime/values/list.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { generics, typedArray, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";

const namespace = "System.Text.RegularExpressions";

/** Turns a pattern's time-out into an error that a script can catch. */
export function withinTime<T>(search: () => T): T {
  try {
    return search();
  } catch (error) {
    throw error instanceof RegexTimeoutError ? dotNetError("timeout", error.message) : error;
  }
}

abstract class Captured extends PsObject {
  abstract readonly index: number;
  abstract readonly value: string;

  override toString(): string {
    return this.value;
  }
}

class Capture extends Captured {
  constructor(
    readonly index: number,
    readonly value: string,
  ) {
    super();
  }

  get type(): PsType {
    return captureType;
  }
}

const wholeMatch: GroupInfo = { number: 0, name: "0", named: false };
const noGroup: GroupInfo = { number: -1, name: "", named: false };

/** It asks the match only for what is read, because a group's position costs far more than its text. */
class Group extends Captured {
  constructor(
    readonly match: Match | undefined,
    readonly info: GroupInfo,
    /** Where the text that was searched starts within the input. */
    readonly offset = 0,
  ) {
    super();
  }

  get type(): PsType {
    return groupType;
  }

  get success(): boolean {
    return this.match?.group(this.info.number) !== undefined;
  }

  get index(): number {
    const start = this.info.number === 0 ? this.match?.index : this.match?.span(this.info.number)?.start;
    return start === undefined ? 0 : start + this.offset;
  }

  get value(): string {
    return (this.info.number === 0 ? this.match?.value : this.match?.group(this.info.number)) ?? "";
  }

  captures(): Value[] {
    const { match, info } = this;
    if (!match || !this.success) return [];
    const earlier = info.number === 0 ? [] : match.captures(info.number).slice(0, -1);
    return [...earlier.map(({ start, end }) => new Capture(start + this.offset, match.text.slice(start, end))), this];
  }
}

/** A `Match`. One that failed has no `match`. */
export class MatchObject extends Group {
  private collection: GroupCollection | undefined = undefined;

  constructor(match: Match | undefined, offset = 0) {
    super(match, wholeMatch, offset);
  }

  override get type(): PsType {
    return matchType;
  }

  get groups(): GroupCollection {
    const { match } = this;
    this.collection ??= new GroupCollection(
      match
        ? match.pattern.groups.map((info) => (info.number === 0 ? this : new Group(match, info, this.offset)))
        : [this],
    );
    return this.collection;
  }
}

class GroupCollection extends PsList {
  constructor(readonly groups: Group[]) {
    super(groupCollectionType, groups);
  }

  find(key: string | number): Group | undefined {
    return this.groups.find(({ info }) => info.number === key || info.name === key);
  }

  override getIndex(index: Value): Value {
    const key = typeof index === "string" ? index : toInt32(index);
    const group = typeof key === "number" && key < 0 ? this.groups.at(key) : this.find(key);
    return group ?? new Group(undefined, noGroup);
  }
}

export function matchCollection(matches: readonly Match[]): PsList {
  return new PsList(
    matchCollectionType,
    matches.map((match) => new MatchObject(match)),
  );
}

const captureType: PsType = defineType<Captured>(`${namespace}.Capture`, () => ({
  properties: {
    Index: property(arg.int32, (self) => self.index),
    Length: property(arg.int32, (self) => self.value.length),
    Value: property(arg.string, (self) => self.value),
    // PowerShell lists this property, but cannot read a span either.
    ValueSpan: property(arg.value, () => null),
  },
}));

const groupType: PsType = defineType<Group>(`${namespace}.Group`, () => ({
  base: captureType,
  properties: {
    Success: property(arg.boolean, (self) => self.success),
    Name: property(arg.string, (self) => self.info.name),
    Captures: property(arg.of(captureCollectionType), (self) => new PsList(captureCollectionType, self.captures())),
  },
}));

export const matchType: PsType = defineType<MatchObject>(`${namespace}.Match`, () => ({
  base: groupType,
  properties: { Groups: property(arg.of(groupCollectionType), (self) => self.groups) },
  methods: {
    NextMatch: method(
      [],
      ({ match, offset }) =>
        new MatchObject(
          withinTime(() => match?.next()),
          offset,
        ),
    ),
    Result: method([arg.string], ({ match }, replacement) => {
      if (match) return match.expand(replacement);
      throw dotNetError("notSupported", "Result cannot be called on a failed Match.");
    }),
  },
  staticProperties: { Empty: property(arg.of(matchType), () => new MatchObject(undefined)) },
}));

function collectionOf(itemType: PsType): TypeBody<PsList> {
  return {
    interfaces: [types.collection, generics.readOnlyList.of(itemType)],
    properties: { Count: property(arg.int32, (self) => self.elements.length) },
    methods: {
      Item: method([arg.value], (self, index) => {
        const item = self.getIndex ? self.getIndex(index) : self.elements[toInt32(index)];
        if (item === undefined) throw indexOutOfRange();
        return item;
      }),
    },
  };
}

const captureCollectionType = defineType(`${namespace}.CaptureCollection`, () => collectionOf(captureType));
export const matchCollectionType = defineType(`${namespace}.MatchCollection`, () => collectionOf(matchType));

const groupCollectionType: PsType = defineType<GroupCollection>(`${namespace}.GroupCollection`, () => {
  const common = collectionOf(groupType);
  return {
    interfaces: common.interfaces,
    properties: {
      ...common.properties,
      Keys: property(arg.strings, (self) =>
        typedArray(
          types.string,
          self.groups.map((group) => group.info.name),
        ),
      ),
      Values: property(arg.values, (self) => self.groups.slice()),
    },
    methods: {
      ...common.methods,
      ContainsKey: method([arg.string], (self, name) => self.find(name) !== undefined),
      TryGetValue: method([arg.string, arg.reference], (self, name, result) => {
        result.set(self.find(name) ?? null);
        return self.find(name) !== undefined;
      }),
    },
  };
});

export const matchTypes = [
  captureType,
  groupType,
  matchType,
  captureCollectionType,
  groupCollectionType,
  matchCollectionType,
];
