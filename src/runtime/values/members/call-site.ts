// V8 inlines a closure whose captured values never change, conversions and body included. So each call in a script gets
// a closure of its own, made for the types that it first sees.
import { ambient } from "../ambient.ts";
import { asPsError } from "../error.ts";
import type { PsType } from "../type.ts";
import { typeOf } from "../types.ts";
import type { Value } from "../value.ts";
import type { Extensible } from "./extended.ts";
import { argumentType, MethodGroup, type Choice } from "./overloads.ts";
import type { MemberSite } from "./site.ts";

type Caller = (target: Value, a?: Value, b?: Value, c?: Value) => Value;

export const MOST_DIRECT_ARGUMENTS = 3;

/** One place in a script that calls a method by a fixed name, with at most MOST_DIRECT_ARGUMENTS. */
export class CallSite {
  /** Generated code calls this, or else what `learn` gives. */
  caller: Caller | undefined = undefined;

  constructor(
    private readonly site: MemberSite,
    private readonly isStatic: boolean,
  ) {}

  learn(target: Value, args: readonly Value[]): Caller {
    const { site, isStatic } = this;
    const general = generalCaller(site, isStatic, args.length);
    const group = isStatic ? site.resolveStatic(target) : site.memberOfType(target);
    if (!(group instanceof MethodGroup)) return (this.caller = general);
    const choice = group.recall(args);
    if (choice.gathers || choice.overload.parameters.length > MOST_DIRECT_ARGUMENTS) return (this.caller = general);
    return (this.caller = directCaller(group, choice, isStatic ? target : undefined, typeOf(target), args, general));
  }
}

function generalCaller(site: MemberSite, isStatic: boolean, count: number): Caller {
  return (target, a, b, c) => {
    const args = count === 0 ? [] : count === 1 ? [a] : count === 2 ? [a, b] : [a, b, c];
    return isStatic ? site.invokeStatic(target, args) : site.invoke(target, args);
  };
}

/** Whether a target has just the members that its type had at this version of the session's type data. */
function isPlain(target: Value, type: PsType, version: number): boolean {
  if (argumentType(target) !== type || ambient.current.typeData.version !== version) return false;
  if (typeof target !== "object") return true;
  const holder = target as Extensible;
  return holder.ownMembers === undefined && (version === 0 || holder.typeNames === undefined);
}

/** Goes straight to one overload, while the target and the arguments are like these. A static method has an `owner`. */
function directCaller(
  group: MethodGroup,
  { overload }: Choice,
  owner: Value,
  type: PsType,
  args: readonly Value[],
  general: Caller,
): Caller {
  const { parameters, call, isScript } = overload;
  const { version } = ambient.current.typeData;
  const count = args.length;
  const width = parameters.length;
  const typesMatter = !group.isLoneFor(count);
  const [typeA, typeB, typeC] = args.map(argumentType);
  const [convertA, convertB, convertC] = parameters.slice(0, count).map(({ convert }) => convert);
  const suits = (a: Value, b: Value, c: Value): boolean =>
    argumentType(a) === typeA && (count < 2 || (argumentType(b) === typeB && argumentType(c) === typeC));
  const failure = (step: number, given: Value[], thrown: unknown): unknown => {
    if (step < count) return group.argumentError(overload, step, given[step], asPsError(thrown));
    return isScript ? thrown : group.bodyError(count, thrown);
  };
  return (target, a, b, c) => {
    const isKnown = owner === undefined ? isPlain(target, type, version) : target === owner;
    if (!isKnown || (typesMatter && !suits(a, b, c))) return general(target, a, b, c);
    let step = 0;
    try {
      const x = convertA?.(a);
      step = 1;
      const y = convertB?.(b);
      step = 2;
      const z = convertC?.(c);
      step = 3;
      const converted = width === 0 ? [] : width === 1 ? [x] : width === 2 ? [x, y] : [x, y, z];
      return call(owner === undefined ? target : null, converted);
    } catch (thrown) {
      throw failure(step, [a, b, c], thrown);
    }
  };
}
