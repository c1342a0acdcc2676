import { convertArgument, validateArgument } from "../binding/accept.ts";
import { argumentsOf } from "../binding/arguments.ts";
import { Binding } from "../binding/binding.ts";
import { boundParametersOf } from "../binding/bound-parameters.ts";
import { callVariableNames } from "../commands/call-variables.ts";
import { CallableBlock } from "../commands/command.ts";
import { ScriptCommand } from "../commands/script-command.ts";
import { currentEngine } from "../engine.ts";
import type { Frame } from "../frame.ts";
import { cursorOver } from "../pipeline/cursor.ts";
import { runPipeline } from "../pipeline/pipeline.ts";
import { Scope, SessionState } from "../scopes/scope.ts";
import type { Variable } from "../scopes/variable.ts";
import { variableName } from "../scopes/variable-name.ts";
import { Capture } from "../streams/sinks.ts";
import type { BlockCall, ItemBlock } from "../values/script-block.ts";
import type { PsType } from "../values/type.ts";
import { types } from "../values/types.ts";
import type { Missing, Sink, Value } from "../values/value.ts";
import { ItemRunner } from "./item-runner.ts";
import type { Program } from "./program.ts";
import { defineParameters, interfaceOf, type ScriptInterface } from "./script-interface.ts";

const noCall: BlockCall = {};

/** A script block as a value: a program, and the session state that its variables and commands come from. */
export class CompiledBlock extends CallableBlock {
  private command: ScriptCommand | undefined = undefined;

  constructor(
    readonly program: Program,
    readonly state: SessionState | undefined,
  ) {
    super();
  }

  get type(): PsType {
    return types.scriptBlock;
  }

  override toString(): string {
    return this.program.node.text;
  }

  asCommand(): ScriptCommand {
    return (this.command ??= new ScriptCommand("", "Script", this));
  }

  interface(frame: Frame): ScriptInterface {
    const { program } = this;
    const { typeVersion } = frame.engine;
    if (program.knownInterface?.typeVersion !== typeVersion) {
      const under = this.frameUnder(frame);
      const face = frame.engine.inFrame(under, () => {
        program.prologue?.declare(under);
        return interfaceOf(program, under);
      });
      program.knownInterface = { typeVersion, face };
    }
    return program.knownInterface.face;
  }

  /** The frame in which it runs when it borrows its caller's scope. */
  frameUnder(caller: Frame): Frame {
    const scope = caller.scopeOf(this.state);
    return scope === caller.scope ? caller : caller.enter(scope);
  }

  /** A copy that keeps the variables of a scope as they are now. */
  closeOver(scope: Scope): CompiledBlock {
    const state = new SessionState(scope.global);
    for (const variable of scope.variables()) {
      if (variable.options === 0) {
        state.root.place(variable.name, variable.spelling).define(variable.get(), variable.rules);
      }
    }
    return new CompiledBlock(this.program, state);
  }

  run({ args = [], variables, inCallerScope }: BlockCall, output: Sink): void {
    const engine = currentEngine();
    const caller = engine.frame;
    const { layout } = this.program;
    const clauses = this.program.clauses();
    const outer = caller.scopeOf(this.state);
    const scope = inCallerScope ? outer : new Scope(outer, layout, outer.state);
    const slots = inCallerScope ? scope.link(layout) : scope.slots;
    const borrowed: [Variable, Value | Missing][] = [];
    const lend = (variable: Variable, value: Value): void => void borrowed.push([variable, variable.swap(value)]);
    const frame = (engine.frame = caller.enter(scope));
    try {
      this.program.prologue?.run(frame);
      for (const name in variables) lend(scope.place(variableName(name), name), variables[name]);
      const binding = this.program.node.paramBlock && this.bindByPosition(args, frame, slots);
      for (const slot of clauses.callVariableSlots) {
        const variable = slots[slot];
        if (variable?.name === callVariableNames.args) lend(variable, args.slice(clauses.parameters.length));
        else if (variable?.name === callVariableNames.boundParameters && binding) {
          lend(variable, boundParametersOf(binding));
        } else if (variable?.name === callVariableNames.input && variables && "_" in variables) {
          lend(variable, [variables._]);
        }
      }
      clauses.begin?.(frame, output, slots);
      clauses.process?.(frame, output, slots);
      clauses.end?.(frame, output, slots);
    } finally {
      engine.frame = caller;
      if (inCallerScope) for (const [variable, value] of borrowed) variable.swap(value);
    }
  }

  evaluate(call = noCall): Value {
    const capture = new Capture();
    this.run(call, capture);
    return capture.result();
  }

  get hasProcessBlock(): boolean {
    return this.program.node.process !== undefined;
  }

  pipe(items: readonly Value[], args: readonly Value[], output: Sink): void {
    const stage = { command: this.asCommand(), name: "", args: argumentsOf(args), dotted: true };
    runPipeline([stage], currentEngine().frame, output, cursorOver([...items]));
  }

  forItems(): ItemBlock {
    return new ItemRunner(this, this.frameUnder(currentEngine().frame));
  }

  /** A method's arguments have no names, so they go to the parameters in order. */
  private bindByPosition(args: readonly Value[], frame: Frame, slots: readonly Variable[]): Binding {
    const { signature, parameters } = this.interface(frame);
    const binding = new Binding(signature);
    for (let index = 0, each; index < args.length && (each = parameters[index]) !== undefined; index++) {
      const value = convertArgument(each.parameter, args[index], signature);
      if (each.parameter.spec.validators !== undefined) validateArgument(each.parameter, value);
      binding.add(each.parameter, value);
    }
    defineParameters(parameters, binding, frame, slots);
    return binding;
  }
}
