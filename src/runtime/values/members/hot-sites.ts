// A place in a script that reads a member or calls a method again and again gets code of its own, made for the types
// that it sees. That code tests the types, and hands any others to a next site, and in the end to the MemberSite.
import { intern } from "../../text/intern.ts";
import { ambient } from "../ambient.ts";
import { CustomObject } from "../custom-object.ts";
import { PsDictionary } from "../dictionary.ts";
import { asPsError } from "../error.ts";
import { generate, RUNS_BEFORE_GENERATING } from "../generate.ts";
import { isProperty } from "../member.ts";
import { typeOf, types } from "../types.ts";
import { PsObject, type Value } from "../value.ts";
import { failedRead } from "./access.ts";
import { MethodGroup } from "./overloads.ts";
import type { MemberSite } from "./site.ts";

type Constants = Record<string, unknown>;

/** How many kinds of target or argument one place gets code for. */
const MOST_VARIANTS = 3;

/** Code that tests whether the variable `name` has the type of `sample`. */
function typeTest(name: string, sample: Value, constants: Constants): string {
  if (sample == null) return `${name} == null`;
  const type = typeOf(sample);
  const known = `${name}Type`;
  constants[known] = type;
  if (type === types.int32) return `typeof ${name} === "number" && (${name} | 0) === ${name}`;
  if (type === types.double) {
    return `(typeof ${name} === "number" ? (${name} | 0) !== ${name} : ${name}?.type === ${known})`;
  }
  if (sample instanceof PsObject) return `${name}?.type === ${known}`;
  if (!Array.isArray(sample)) return `typeof ${name} === "${typeof sample}"`;
  constants.objectArray = types.objectArray;
  return `Array.isArray(${name}) && (${name}.arrayType ?? objectArray) === ${known}`;
}

/** Code that tests whether `target` has the members that the type of `sample` has now, and no others. */
function plainTest(sample: Value, constants: Constants): string {
  const { version } = ambient.current.typeData;
  constants.ambient = ambient;
  const tests = [typeTest("target", sample, constants), `ambient.current.typeData.version === ${version}`];
  if (typeof sample === "object" || typeof sample === "number") tests.push("target.ownMembers === undefined");
  if (version !== 0) tests.push("target.typeNames === undefined");
  return tests.join(" && ");
}

/** `$target.Name`. Generated code calls `quick` once it is there, and until then `slow`. */
export class ReadSite {
  quick: ((target: Value) => Value) | undefined = undefined;
  private runs = 0;

  constructor(
    private readonly site: MemberSite,
    private readonly variant = 1,
  ) {}

  slow(target: Value): Value {
    if (++this.runs === RUNS_BEFORE_GENERATING && this.variant <= MOST_VARIANTS) this.quick = this.generateFor(target);
    return this.site.get(target);
  }

  private generateFor(sample: Value): ReadSite["quick"] {
    const { site } = this;
    const constants: Constants = { site, next: new ReadSite(site, this.variant + 1) };
    const read = this.readCode(sample, constants);
    if (read !== undefined) {
      return generate(
        `(target) => { ${read} return next.quick !== undefined ? next.quick(target) : next.slow(target); }`,
        constants,
      );
    }
    // A later target may suit.
    this.runs = -100 * RUNS_BEFORE_GENERATING;
    return undefined;
  }

  private readCode(sample: Value, constants: Constants): string | undefined {
    const { site } = this;
    if (site.isSize && Array.isArray(sample)) return "if (Array.isArray(target)) return target.length;";
    if (sample instanceof CustomObject) return undefined;
    const member = site.memberOfType(sample);
    const property = member && isProperty(member) ? member : undefined;
    Object.assign(constants, { property, failedRead, name: intern(site.name), folded: intern(site.folded) });
    const readProperty =
      "try { return property.get(target) ?? null; } catch (error) { return failedRead(property, error); }";
    if (!(sample instanceof PsDictionary)) {
      return property && `if (${plainTest(sample, constants)}) { ${readProperty} }`;
    }
    return `if (${plainTest(sample, constants)}) {
      const value = target.getNamed(name, folded);
      if (typeof value !== "symbol") return value;
      ${property ? readProperty : "return site.get(target);"}
    }`;
  }
}

/** `$target.Name(…)` or `$target::Name(…)`. Generated code calls `quick` once it is there, and until then `slow`. */
export class CallSite {
  quick: ((target: Value, ...args: Value[]) => Value) | undefined = undefined;
  private runs = 0;

  constructor(
    private readonly site: MemberSite,
    private readonly isStatic: boolean,
    private readonly variant = 1,
  ) {}

  slow(target: Value, args: readonly Value[]): Value {
    if (++this.runs === RUNS_BEFORE_GENERATING && this.variant <= MOST_VARIANTS) {
      this.quick = this.generateFor(target, args);
    }
    return this.isStatic ? this.site.invokeStatic(target, args) : this.site.invoke(target, args);
  }

  private generateFor(sample: Value, args: readonly Value[]): CallSite["quick"] {
    const { site, isStatic } = this;
    const group = isStatic ? site.resolveStatic(sample) : site.memberOfType(sample);
    if (!(group instanceof MethodGroup)) return undefined;
    const { overload, gathers } = group.recall(args);
    const failure = (step: number, given: Value[], thrown: unknown): unknown => {
      if (step >= 0) return group.argumentError(overload, step, given[step], asPsError(thrown));
      return overload.isScript ? thrown : group.bodyError(given.length, thrown);
    };
    const next = new CallSite(site, isStatic, this.variant + 1);
    const constants: Constants = { next, failure, call: overload.call, owner: isStatic ? sample : null };

    const names = args.map((_, index) => `arg${index}`);
    const tests = [isStatic ? "target === owner" : plainTest(sample, constants)];
    if (!group.isLoneFor(args.length)) {
      tests.push(...names.map((name, index) => typeTest(name, args[index], constants)));
    }
    const converted = overload.parameters.map(({ convert }, index, { length }) => {
      constants[`convert${index}`] = convert;
      const given = gathers && index === length - 1 ? `[${names.slice(index).join()}]` : names[index];
      return given === undefined ? "undefined" : `(step = ${index}, convert${index}(${given}))`;
    });
    const all = ["target", ...names].join();
    return generate(
      `(${all}) => {
        if (!(${tests.join(" && ")})) return next.quick !== undefined ? next.quick(${all}) : next.slow(target, [${names.join()}]);
        let step = -1;
        try {
          const converted = [${converted.join()}];
          step = -1;
          return call(${isStatic ? "null" : "target"}, converted);
        } catch (thrown) {
          throw failure(step, [${names.join()}], thrown);
        }
      }`,
      constants,
    );
  }
}
