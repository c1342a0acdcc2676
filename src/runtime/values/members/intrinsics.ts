import { toEnum } from "../conversion/to-enum.ts";
import { convert, toBoolean, toInt32, toText } from "../convert.ts";
import { defineEnum } from "../enum.ts";
import { itemsOf, toArray } from "../enumerate.ts";
import { dotNetError } from "../error.ts";
import { PsList } from "../list.ts";
import { ScriptBlock } from "../script-block.ts";
import { PsType } from "../type.ts";
import { types } from "../types.ts";
import type { Value } from "../value.ts";
import { extendedMembersOf } from "./extended.ts";
import { baseMembersOf } from "./lookup.ts";
import { noOverload } from "./overloads.ts";
import { collectionType, MemberView, ObjectView, resultCollection, typeNameList } from "./views.ts";

// The members that PowerShell gives to every value.

export const intrinsicProperties = new Map<string, (target: NonNullable<Value>) => Value>([
  ["psobject", (target) => new ObjectView(target)],
  ["pstypenames", typeNameList],
  ["psbase", (target) => new MemberView("psbase", target, () => baseMembersOf(target))],
  ["psadapted", (target) => new MemberView("psadapted", target, () => baseMembersOf(target))],
  ["psextended", (target) => new MemberView("psextended", target, () => extendedMembersOf(target))],
]);

export const whereModeType = defineEnum("System.Management.Automation.WhereOperatorSelectionMode", [
  "Default",
  "First",
  "Last",
  "SkipUntil",
  "Until",
  "Split",
]);

function elements(target: Value): Iterable<Value> {
  return itemsOf(target) ?? (target == null ? [] : [target]);
}

/** Reads, sets or calls one item's member. */
export type MemberUse = (item: Value) => Value;

export function forEach(
  target: Value,
  args: readonly Value[],
  useMember: (name: string, args: Value[]) => MemberUse,
): Value {
  const action = args[0];
  if (!(action instanceof ScriptBlock) || args.length > 1 || action.hasProcessBlock) {
    return forEachOtherwise(target, args, useMember);
  }
  const results: Value[] = [];
  const output = { write: (value: Value) => void results.push(value) };
  const block = action.forItems();
  for (const item of elements(target)) block.run(item, output);
  return resultCollection(results);
}

/** With a type, a member's name, or a script block that takes arguments or has named blocks. */
function forEachOtherwise(
  target: Value,
  args: readonly Value[],
  useMember: (name: string, args: Value[]) => MemberUse,
): Value {
  const [action, ...rest] = args;
  const items = [...elements(target)];
  if (action == null) throw noOverload("ForEach", args.length);
  if (action instanceof PsType) {
    if (action !== types.string && action.isAssignableTo(types.enumerable)) return convert(items, action);
    return new PsList(
      collectionType.of(action),
      items.map((item) => convert(item, action)),
    );
  }
  if (!(action instanceof ScriptBlock)) {
    const use = useMember(toText(action), rest);
    return resultCollection(items.flatMap((item) => toArray(use(item))));
  }
  const results: Value[] = [];
  const output = { write: (value: Value) => void results.push(value) };
  if (action.hasProcessBlock) action.pipe(items, rest, output);
  else for (const item of items) action.run({ args: rest, variables: { _: item }, inCallerScope: true }, output);
  return resultCollection(results);
}

export function where(target: Value, args: readonly Value[]): Value {
  const [condition, modeName = 0, most] = args;
  if (args.length === 0 || args.length > 3) throw noOverload("Where", args.length);
  const mode = toEnum(modeName, whereModeType).name;
  const given = toInt32(most);
  if (given < 0) {
    throw dotNetError("argumentOutOfRange", "The number to return must not be negative.", "numberToReturn");
  }
  const limit = given || (mode === "First" || mode === "Last" ? 1 : Infinity);
  const script = condition == null ? undefined : convert(condition, types.scriptBlock);
  const block = script instanceof ScriptBlock ? script.forItems() : undefined;
  const passes = (item: Value): boolean => (block ? toBoolean(block.evaluate(item)) : mode !== "Until");
  const kept: Value[] = [];
  const others: Value[] = [];
  for (const item of elements(target)) {
    if (mode === "Split") (kept.length < limit && passes(item) ? kept : others).push(item);
    else if (mode === "Until") {
      if (passes(item) || kept.push(item) === limit) break;
    } else if ((mode === "SkipUntil" && kept.length > 0) || passes(item)) {
      if (kept.push(item) === limit && mode !== "Last") break;
    }
  }
  if (mode === "Split") return [resultCollection(kept), resultCollection(others)];
  return resultCollection(mode === "Last" ? kept.slice(-limit) : kept);
}
