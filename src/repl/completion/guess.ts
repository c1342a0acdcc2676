// What completion believes about a value that has not been computed, and the members that such a value has.
import { itemTypeOf } from "../../runtime/values/conversion/rank.ts";
import { CustomObject } from "../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { elementsOf } from "../../runtime/values/enumerate.ts";
import { isMethod, isProperty, type Member, membersOf, signaturesOf } from "../../runtime/values/members.ts";
import { instanceMembers, staticMembers } from "../../runtime/values/members/tables.ts";
import { PsType } from "../../runtime/values/type.ts";
import { typeOf, types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { sortedBy } from "./words.ts";

type Guess =
  | { readonly kind: "value"; readonly value: Value }
  /** `file` is where lines of text were read from, for a later stage that parses them. */
  | { readonly kind: "instance"; readonly type: PsType; readonly file?: string }
  | { readonly kind: "list"; readonly items: Guesses }
  | { readonly kind: "record"; readonly type: PsType; readonly fields: readonly Field[] };

/** Alternatives. None means that nothing is known. */
export type Guesses = readonly Guess[];

export interface Field {
  readonly name: string;
  readonly description?: string;
  readonly isMethod?: boolean;
  /** Its value, or a method's result. */
  readonly result: () => Guesses;
}

/** How many items of a collection are looked at. */
export const SAMPLE_SIZE = 100;

export function known(value: Value): Guesses {
  return value == null ? [] : [{ kind: "value", value }];
}

export function instanceOf(type: PsType | undefined): Guesses {
  return type === undefined || type === types.object || type === types.psobject ? [] : [{ kind: "instance", type }];
}

export function recordOf(fields: readonly Field[], type = types.psCustomObject): Guesses {
  return [{ kind: "record", type, fields }];
}

export function listOf(items: Guesses): Guesses {
  return [{ kind: "list", items }];
}

export function typeOfGuess(guess: Guess): PsType {
  if (guess.kind === "value") return typeOf(guess.value);
  return guess.kind === "list" ? types.objectArray : guess.type;
}

/** What a pipeline makes of them. Only arrays and lists are read, since reading an enumerator would use it up. */
export function unrolled(guesses: Guesses): Guesses {
  return guesses.flatMap((guess) => itemsIn(guess) ?? guess);
}

function itemsIn(guess: Guess): Guesses | undefined {
  if (guess.kind === "list") return guess.items;
  const elements = guess.kind === "value" ? elementsOf(guess.value) : undefined;
  if (elements?.length) return elements.slice(0, SAMPLE_SIZE).flatMap(known);
  const type = typeOfGuess(guess);
  if (type === types.string || type.isAssignableTo(types.dictionary)) return undefined;
  const itemType = itemTypeOf(type);
  return itemType && instanceOf(itemType);
}

/** The members that `.` reaches: a collection has those of its items too. */
export function fieldsOf(guesses: Guesses): Field[] {
  return guesses.flatMap((guess) => [...(itemsIn(guess) ?? []), guess].flatMap(ownFieldsOf));
}

export function propertiesOf(guesses: Guesses): Field[] {
  const isTable = (guess: Guess): boolean => typeOfGuess(guess).isAssignableTo(types.dictionary);
  return guesses.flatMap((guess) => (isTable(guess) ? keysOf(guess) : ownFieldsOf(guess))).filter((it) => !it.isMethod);
}

export function staticFieldsOf(guesses: Guesses): Field[] {
  return guesses.flatMap((guess) => {
    const type = guess.kind === "value" && guess.value instanceof PsType ? guess.value : typeOfGuess(guess);
    return visible(staticMembers(type)).map((member) =>
      member.name === "new" ? { ...declaredField(member), result: () => instanceOf(type) } : declaredField(member),
    );
  });
}

export function resultOf(fields: readonly Field[], name: string): Guesses {
  const wanted = name.toLowerCase();
  return fields.flatMap((field) => (field.name.toLowerCase() === wanted ? field.result() : [])).slice(0, SAMPLE_SIZE);
}

export function keysOf(guess: Guess): readonly Field[] {
  if (guess.kind === "record") return guess.fields;
  if (guess.kind !== "value" || !(guess.value instanceof PsDictionary)) return [];
  return [...guess.value.entries()].flatMap(([key, value]) => (typeof key === "string" ? heldField(key, value) : []));
}

function ownFieldsOf(guess: Guess): Field[] {
  if (guess.kind !== "value") {
    return [...keysOf(guess), ...visible(instanceMembers(typeOfGuess(guess))).map(declaredField)];
  }
  return [...keysOf(guess), ...visible(membersOf(guess.value)).map((member) => liveField(member, guess.value))];
}

/** Data keeps its order. A type's members follow by name, and the shell's own, such as `PSPath`, come last. */
function visible(members: Iterable<Member>): Member[] {
  const shown = [...members].filter((member) => !member.hidden && (isMethod(member) || isProperty(member)));
  return sortedBy(shown, ({ kind, name }) =>
    /^PS[A-Z]/.test(name) ? `~${name}` : kind === "NoteProperty" ? "" : name,
  );
}

function heldField(name: string, value: Value): Field {
  const isPlain = typeof value === "string" || typeof value === "number";
  const typeName = value == null || value instanceof CustomObject ? undefined : typeOf(value).displayName;
  return { name, description: isPlain ? String(value).slice(0, 200) : typeName, result: () => known(value) };
}

/** A script property is never read, since that would run its script. */
function liveField(member: Member, target: Value): Field {
  if (member.kind === "NoteProperty") return heldField(member.name, member.get(target));
  const declared = declaredField(member);
  if (member.kind !== "Property") return declared;
  const result = (): Guesses => {
    try {
      return [...known(member.get(target)), ...declared.result()];
    } catch {
      return declared.result();
    }
  };
  return { ...declared, result };
}

function declaredField(member: Member): Field {
  const { name } = member;
  if (isMethod(member)) {
    const result = (): Guesses => [...new Set(member.overloads.map(({ returns }) => returns))].flatMap(instanceOf);
    return { name, isMethod: true, description: signaturesOf(member).join("  "), result };
  }
  const type = isProperty(member) ? member.type : undefined;
  return { name, description: type?.displayName.replace(/\bSystem\.(\w+\.)*/g, ""), result: () => instanceOf(type) };
}
