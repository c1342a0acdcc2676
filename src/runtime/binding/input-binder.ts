import type { Call } from "../commands/call.ts";
import { PsError } from "../values/error.ts";
import type { ItemBlock } from "../values/script-block.ts";
import { MISSING, type Missing, type Value } from "../values/value.ts";
import { convertArgument, fitsAsItIs, validateArgument } from "./accept.ts";
import type { Binding } from "./binding.ts";
import { bindingError, inputIncomplete, inputNotBound } from "./binding-errors.ts";
import { InputPlan } from "./input-plan.ts";
import type { Parameter } from "./parameter.ts";
import { chooseSet, completeSets, missingIn } from "./parameter-sets.ts";

const none: readonly never[] = [];

/** Binds each piped object to the parameters that the arguments left open. */
export class InputBinder {
  /** The parameters whose value can change from one object to the next. */
  readonly changing: readonly Parameter[];
  /** The parameter that takes every object as it is, if there is nothing else to do: most commands are like that. */
  readonly only: Parameter | undefined;

  private readonly delayed: readonly { parameter: Parameter; block: ItemBlock }[];
  private readonly argumentCount: number;
  private readonly argumentSets: number;
  private plan: InputPlan | undefined = undefined;

  constructor(
    private readonly call: Call,
    private readonly binding: Binding,
  ) {
    this.argumentCount = binding.count;
    this.argumentSets = binding.sets;
    this.changing = binding.signature.fromPipeline.filter(
      (each) => each.pipelineIn & binding.sets && !binding.has(each),
    );
    this.delayed =
      binding.delayed === undefined
        ? none
        : Array.from(binding.delayed, ([parameter, block]) => ({ parameter, block: block.forItems() }));
    const first = this.changing[0];
    const isPlain =
      this.changing.length === 1 &&
      binding.delayed === undefined &&
      first?.takesAnything &&
      (first.byValueIn & binding.sets) !== 0 &&
      first.spec.validators === undefined &&
      first.spec.transforms === undefined &&
      call.tracer === undefined;
    this.only = isPlain ? first : undefined;
  }

  /** Gives false, after reporting why, if the object has to be skipped. */
  bind(item: Value): boolean {
    const { binding, only } = this;
    // After a first object has settled the set, a plain parameter needs nothing but the new value.
    if (only !== undefined && item != null && binding.count > this.argumentCount) {
      binding.values[this.argumentCount] = item;
      return true;
    }
    try {
      if (this.plan === undefined || !this.bindAsPlanned(this.plan, item)) this.bindInFull(item);
      return true;
    } catch (error) {
      if (!(error instanceof PsError)) throw error;
      this.plan = undefined;
      binding.count = this.argumentCount;
      error.record.target ??= item;
      this.call.tracer?.notBound(this.call, undefined, error.record.exception.message, item);
      this.call.writeError(error.record);
      return false;
    }
  }

  /** The same parameters are bound as for the object before, so only their values change. */
  private bindAsPlanned(plan: InputPlan, item: Value): boolean {
    if (!plan.suits(item)) return false;
    const { values, signature } = this.binding;
    let at = this.argumentCount;
    for (const { parameter, site } of plan.steps) {
      const converted =
        site === undefined ? this.tryConvert(parameter, item) : convertArgument(parameter, site.get(item), signature);
      if (converted === MISSING) return false;
      validateArgument(parameter, converted);
      values[at++] = converted;
    }
    return true;
  }

  private bindInFull(item: Value): void {
    const { binding } = this;
    const plan = new InputPlan(item);
    binding.count = this.argumentCount;
    binding.sets = this.argumentSets;
    for (const { parameter, block } of this.delayed) this.bindDelayed(parameter, block, item);
    this.pass(item, false, plan);
    if (binding.count - this.argumentCount < this.changing.length) this.pass(item, true, plan);
    if (binding.count === this.argumentCount) throw inputNotBound(item);
    binding.sets = chooseSet(binding);
    if (completeSets(binding, false) === 0) throw inputIncomplete(item, missingIn(binding, binding.sets, false));
    this.plan = plan.isReusable && this.delayed.length === 0 && this.call.tracer === undefined ? plan : undefined;
  }

  private bindDelayed(parameter: Parameter, block: ItemBlock, item: Value): void {
    let value: Value;
    try {
      value = this.call.engine.guard(() => block.evaluate(item));
    } catch (error) {
      if (!(error instanceof PsError)) throw error;
      const inner = error.record.exception;
      const message = `The input to the script block for parameter '${parameter.name}' failed. ${inner.message}`;
      throw bindingError("ScriptBlockArgumentInvocationFailed", message, undefined, { inner });
    }
    if (value === undefined) {
      const message = `Cannot evaluate parameter '${parameter.name}' because its argument input did not produce any output.`;
      throw bindingError("ScriptBlockArgumentNoOutput", message);
    }
    this.take(
      parameter,
      parameter.sets,
      "from a script block",
      value,
      convertArgument(parameter, value, this.binding.signature),
    );
  }

  private pass(item: Value, converting: boolean, plan: InputPlan): void {
    const { binding } = this;
    for (const parameter of this.changing) {
      if (!(parameter.byValueIn & binding.sets) || binding.has(parameter)) continue;
      if (!converting && !fitsAsItIs(parameter, item)) continue;
      const converted = this.tryConvert(parameter, item);
      if (converted === MISSING) plan.isReusable = false;
      else {
        this.take(parameter, parameter.byValueIn, "by value", item, converted);
        plan.steps.push({ parameter, site: undefined });
      }
    }
    for (const parameter of this.changing) {
      if (parameter.byNameIn & binding.sets && !binding.has(parameter)) {
        this.bindByName(parameter, item, converting, plan);
      }
    }
  }

  private bindByName(parameter: Parameter, item: Value, converting: boolean, plan: InputPlan): void {
    for (const site of parameter.propertySites) {
      const value = plan.find(site, item);
      if (value === MISSING) continue;
      if (!converting && !fitsAsItIs(parameter, value)) return;
      this.take(
        parameter,
        parameter.byNameIn,
        "by property name",
        value,
        convertArgument(parameter, value, this.binding.signature),
      );
      plan.steps.push({ parameter, site });
      return;
    }
    if (converting) this.call.tracer?.notBound(this.call, parameter, "the object has no such property", item);
  }

  private tryConvert(parameter: Parameter, item: Value): Value | Missing {
    try {
      return convertArgument(parameter, item, this.binding.signature);
    } catch (error) {
      if (!(error instanceof PsError)) throw error;
      this.call.tracer?.notBound(this.call, parameter, `the object cannot become a ${parameter.type.name}`, item);
      return MISSING;
    }
  }

  private take(parameter: Parameter, sets: number, how: string, given: Value, converted: Value): void {
    validateArgument(parameter, converted);
    this.binding.add(parameter, converted);
    this.binding.sets &= sets;
    this.call.tracer?.bound(this.call, parameter, how, given, converted);
  }
}
