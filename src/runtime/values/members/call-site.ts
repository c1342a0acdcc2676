// V8 inlines a closure whose captured values never change, conversions and body included. So each call in a script gets
// a closure of its own, made for the types that it first sees.
import { ambient } from "../ambient.ts";
import { asPsError } from "../error.ts";
import { isInt32 } from "../numbers/boxes.ts";
import type { PsType } from "../type.ts";
import { typeOf, types } from "../types.ts";
import type { Value } from "../value.ts";
import type { Extensible } from "./extended.ts";
import { MethodGroup, type Choice } from "./overloads.ts";
import type { MemberSite } from "./site.ts";

type Caller = (target: Value, a?: Value, b?: Value, c?: Value) => Value;
type Test = (value: Value) => boolean;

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
    const suitsTarget = isStatic ? (other: Value): boolean => other === target : plainTargetTest(typeOf(target));
    const tests = group.isLoneFor(args.length) ? [] : args.map(sameTypeTest);
    return (this.caller = guarded(suitsTarget, tests, direct(group, choice, isStatic, args.length), general));
  }
}

function generalCaller(site: MemberSite, isStatic: boolean, count: number): Caller {
  return (target, a, b, c) => {
    const args = count === 0 ? [] : count === 1 ? [a] : count === 2 ? [a, b] : [a, b, c];
    return isStatic ? site.invokeStatic(target, args) : site.invoke(target, args);
  };
}

const always: Test = () => true;
const absent = (): undefined => undefined;

function sameTypeTest(sample: Value): Test {
  if (sample == null) return (value) => value == null;
  if (typeof sample === "string") return (value) => typeof value === "string";
  if (isInt32(sample)) return isInt32;
  const type = typeOf(sample);
  return (value) => value != null && typeOf(value) === type;
}

/** Whether a target has the members that its type has now, and no others. */
function plainTargetTest(type: PsType): Test {
  const { version } = ambient.current.typeData;
  if (type === types.string)
    return (value) => typeof value === "string" && ambient.current.typeData.version === version;
  return (value) => {
    if (value == null || typeOf(value) !== type || ambient.current.typeData.version !== version) return false;
    const holder = value as Extensible;
    return holder.ownMembers === undefined && (version === 0 || holder.typeNames === undefined);
  };
}

function guarded(suitsTarget: Test, tests: readonly Test[], quick: Caller, general: Caller): Caller {
  const [suitsA = always, suitsB = always, suitsC = always] = tests;
  return (target, a, b, c) =>
    suitsTarget(target) && suitsA(a) && suitsB(b) && suitsC(c) ? quick(target, a, b, c) : general(target, a, b, c);
}

function direct(group: MethodGroup, { overload }: Choice, isStatic: boolean, count: number): Caller {
  const { parameters, call, isScript } = overload;
  const [convertA = absent, convertB = absent, convertC = absent] = parameters
    .slice(0, count)
    .map(({ convert }) => convert);
  const width = parameters.length;
  const failure = (step: number, args: Value[], thrown: unknown): unknown => {
    if (step < count) return group.argumentError(overload, step, args[step], asPsError(thrown));
    return isScript ? thrown : group.bodyError(count, thrown);
  };
  return (target, a, b, c) => {
    let step = 0;
    try {
      const x = convertA(a);
      step = 1;
      const y = convertB(b);
      step = 2;
      const z = convertC(c);
      step = 3;
      return call(isStatic ? null : target, width === 0 ? [] : width === 1 ? [x] : width === 2 ? [x, y] : [x, y, z]);
    } catch (thrown) {
      throw failure(step, [a, b, c], thrown);
    }
  };
}
