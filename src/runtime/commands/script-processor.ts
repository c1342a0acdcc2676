import { bindArguments, bindKnownArguments } from "../binding/bind-arguments.ts";
import type { Binding } from "../binding/binding.ts";
import { dynamicSignature, storeDynamicValues } from "../binding/dynamic-parameters.ts";
import { InputBinder } from "../binding/input-binder.ts";
import type { Signature } from "../binding/signature.ts";
import type { CompiledBlock } from "../compiler/compiled-block.ts";
import type { Clauses } from "../compiler/program.ts";
import { defineParameters, type ScriptInterface, type ScriptParameter } from "../compiler/script-interface.ts";
import type { Code } from "../compiler/unit.ts";
import { Frame } from "../frame.ts";
import { Scope } from "../scopes/scope.ts";
import type { Variable } from "../scopes/variable.ts";
import { ExitSignal } from "../signals.ts";
import { Capture, discard } from "../streams/sinks.ts";
import type { PsDictionary } from "../values/dictionary.ts";
import { checkArrayLength } from "../values/limits.ts";
import { MISSING, type Missing, type Sink, type Value } from "../values/value.ts";
import type { Call } from "./call.ts";
import { callVariableNames, CallVariables } from "./call-variables.ts";
import type { Processor } from "./command.ts";
import { applyCommonParameters, setPreferenceVariables } from "./common-effects.ts";

/** A parameter that piped objects bind, with the value that it goes back to when one does not. */
interface Changing {
  readonly declared: ScriptParameter;
  readonly variable: Variable;
  readonly initial: Value;
}

/** Runs the blocks of a function or script as a stage. */
export class ScriptProcessor implements Processor {
  private readonly clauses: Clauses;
  private readonly scope: Scope;
  private readonly slots: readonly Variable[];
  private readonly binding: Binding;
  private variables: CallVariables;
  private input: InputBinder | undefined = undefined;
  private changing: readonly Changing[] | undefined = undefined;
  /** The input of a command with no `process` block. */
  private gathered: Value[] | undefined = undefined;
  private hasExited = false;
  /** Until some block has run, there is nothing to clean up. */
  private hasRun = false;

  constructor(
    block: CompiledBlock,
    private readonly call: Call,
  ) {
    const { layout } = block.program;
    const clauses = (this.clauses = block.program.clauses());
    const outer = call.frame.scopeOf(block.state);
    const { dotted } = call.invocation;
    const scope = (this.scope = dotted ? outer : new Scope(outer, layout, outer.state));
    if (!dotted && call.command.kind === "ExternalScript") scope.script = scope;
    this.slots = dotted ? scope.link(layout) : scope.slots;

    block.program.prologue?.run(call.frame.enter(scope));
    const face = block.interface(call.frame);
    const dynamic = clauses.dynamicparam && this.runDynamicparam(clauses.dynamicparam, face);
    const editedEarly = call.knownBoundParameters;
    call.knownBoundParameters = undefined;
    const signature: Signature = dynamic === undefined ? face.signature : dynamicSignature(face.signature, dynamic);
    const binding = (this.binding = call.binding = bindArguments(call, signature));
    this.variables = this.describeCall(binding);
    if (binding.hasCommonParameters) {
      applyCommonParameters(call, binding);
      if (!dotted) setPreferenceVariables(scope, binding);
    }
    if (dynamic !== undefined) storeDynamicValues(dynamic, binding);
    if (editedEarly !== undefined) this.keepAddedEntries(editedEarly);
    call.frame = new Frame(call.engine, call.caller, scope, call.frame.streams, call);
    this.defineParameters(face, binding);
    if (call.expectsInput) this.prepareForInput(face);
  }

  begin(): void {
    if (this.clauses.begin !== undefined) this.run(this.clauses.begin, this.call.output);
  }

  process(item: Value | Missing): void {
    const { process, itemSlot } = this.clauses;
    if (item !== MISSING && this.input !== undefined && !this.bind(this.input, item)) return;
    if (process === undefined) {
      if (item !== MISSING && this.gathered !== undefined) checkArrayLength(this.gathered.push(item));
      return;
    }
    const current = this.slots[itemSlot];
    if (item === MISSING || current === undefined) return this.run(process, this.call.output);
    if (this.clauses.readsInput) this.setInput([item]);
    const outer = current.swap(item);
    if (!this.call.invocation.dotted) return this.run(process, this.call.output);
    try {
      this.run(process, this.call.output);
    } finally {
      current.swap(outer);
    }
  }

  end(): void {
    if (this.clauses.end === undefined) return;
    if (this.call.expectsInput) this.setInput(this.gathered ?? []);
    this.run(this.clauses.end, this.call.output);
  }

  clean(): void {
    if (this.clauses.clean === undefined || !this.hasRun) return;
    this.hasExited = false;
    this.run(this.clauses.clean, discard);
  }

  private describeCall(binding: Binding): CallVariables {
    const variables = new CallVariables(this.call, binding);
    if (!this.call.invocation.dotted) this.scope.automatics = variables;
    return variables;
  }

  /** The block sees the parameters that the command already has. */
  private runDynamicparam(code: Code, face: ScriptInterface): Value {
    const { call, scope } = this;
    const { frame } = call;
    const known = (call.binding = bindKnownArguments(call, face.signature));
    this.variables = this.describeCall(known);
    call.frame = frame.enter(scope);
    this.defineParameters(face, known);
    const capture = new Capture();
    call.engine.inFrame(call.frame, () => this.run(code, capture));
    call.frame = frame;
    if (!call.invocation.dotted) for (const name of Object.values(callVariableNames)) scope.forget(name);
    return capture.result() ?? undefined;
  }

  /** What `dynamicparam` put into `$PSBoundParameters` stays there, which is how a proxy sets a default. */
  private keepAddedEntries(edited: PsDictionary): void {
    const { boundParameters } = this.call;
    for (const [name, value] of edited.entries()) if (!boundParameters.has(name)) boundParameters.set(name, value);
  }

  private defineParameters({ parameters, hasDefaults }: ScriptInterface, binding: Binding): void {
    const { engine, frame } = this.call;
    const define = (): void => defineParameters(parameters, binding, frame, this.slots);
    if (hasDefaults) engine.inFrame(frame, () => this.withCallVariables(define));
    else define();
  }

  private prepareForInput({ parameters }: ScriptInterface): void {
    if (this.clauses.process === undefined) this.gathered = [];
    if (!this.binding.signature.spec.advanced) return;
    const input = (this.input = new InputBinder(this.call, this.binding));
    this.changing = parameters.flatMap((declared) => {
      const variable = this.slots[declared.slot];
      const parameter = input.changing.find(({ name }) => name === declared.parameter.name);
      // As in PowerShell, a validated parameter becomes a free variable once a piped object has bound it.
      const rules = parameter?.spec.validators === undefined ? declared.rules : undefined;
      return variable && parameter
        ? [{ declared: { ...declared, parameter, rules }, variable, initial: variable.get() }]
        : [];
    });
  }

  private bind(input: InputBinder, item: Value): boolean {
    if (!input.bind(item)) return false;
    for (const { declared, variable, initial } of this.changing ?? []) {
      const value = this.binding.get(declared.parameter);
      variable.define(value === MISSING ? initial : value, declared.rules);
    }
    this.variables.refresh(input.changing);
    return true;
  }

  private setInput(items: Value[]): void {
    this.variables.input = items;
    if (!this.call.invocation.dotted) this.scope.forget(callVariableNames.input);
  }

  private run(code: Code, output: Sink): void {
    const { call } = this;
    this.hasRun = true;
    if (call.command.kind === "ExternalScript" || call.invocation.dotted) this.runWithCare(code, output);
    else code(call.frame, output, this.slots);
  }

  /** `exit` ends a script file, and not its caller. */
  private runWithCare(code: Code, output: Sink): void {
    const { call } = this;
    if (this.hasExited) return;
    const isOutermost = call.caller === call.engine.rootFrame;
    try {
      this.withCallVariables(() => code(call.frame, output, this.slots));
      // The prompt and the exit status go by the last statement.
      if (isOutermost) call.failed = !call.engine.succeeded;
    } catch (thrown) {
      if (!(thrown instanceof ExitSignal) || call.command.kind !== "ExternalScript" || isOutermost) throw thrown;
      this.hasExited = true;
      this.scope.global.set("LASTEXITCODE", thrown.status);
      call.failed ||= thrown.status !== 0;
    }
  }

  /** A dot-sourced block borrows its caller's scope, so its `$args` and the like last only while it runs. */
  private withCallVariables(action: () => void): void {
    if (!this.call.invocation.dotted || this.call.invocation.isInline) return action();
    const borrowed: { variable: Variable; outer: Value | Missing }[] = [];
    for (const variable of this.clauses.callVariableSlots.flatMap((slot) => this.slots[slot] ?? [])) {
      const value = this.variables.automatic(variable.name);
      if (value !== MISSING) borrowed.push({ variable, outer: variable.swap(value) });
    }
    // A script's functions may ask for `$script:MyInvocation`, though its own code never names it.
    const { scope } = this;
    const lendsAll = this.call.command.kind === "ExternalScript" && scope.automatics === undefined;
    const absent = lendsAll ? Object.values(callVariableNames).filter((name) => scope.own(name) === undefined) : [];
    if (lendsAll) scope.automatics = this.variables;
    try {
      action();
    } finally {
      if (lendsAll) scope.automatics = undefined;
      for (const name of absent) scope.forget(name);
      for (const { variable, outer } of borrowed) variable.swap(outer);
    }
  }
}
