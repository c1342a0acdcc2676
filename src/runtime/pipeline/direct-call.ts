// Most function calls stand alone and run one block. They need no pipeline, and their arguments' places are known beforehand.
import { convertArgument, validateArgument } from "../binding/accept.ts";
import { toArgsArray, type ArgumentForm } from "../binding/arguments.ts";
import { valueFor } from "../binding/bind-arguments.ts";
import { Binding } from "../binding/binding.ts";
import { hasDefaultParameterValues } from "../binding/default-values.ts";
import type { Parameter } from "../binding/parameter.ts";
import { planArguments, type ArgumentPlan } from "../binding/plan.ts";
import { Call } from "../commands/call.ts";
import { CallVariables } from "../commands/call-variables.ts";
import { ScriptCommand } from "../commands/script-command.ts";
import type { Program } from "../compiler/program.ts";
import { defineParameters, type ScriptInterface } from "../compiler/script-interface.ts";
import type { Code } from "../compiler/unit.ts";
import { Frame } from "../frame.ts";
import { Scope } from "../scopes/scope.ts";
import { PipelineStop } from "../signals.ts";
import { interruptFlag } from "../threads/interrupt.ts";
import { PsError } from "../values/error.ts";
import { ScriptBlock } from "../values/script-block.ts";
import type { Sink, Value } from "../values/value.ts";
import { runPipeline } from "./pipeline.ts";
import type { StageSpec } from "./stage.ts";

interface Runner {
  run(spec: StageSpec, caller: Frame, output: Sink): void;
}

const asPipeline: Runner = { run: (spec, caller, output) => runPipeline([spec], caller, output) };

/** One place in a script where a command stands alone. It gives the quickest way to run what is called there. */
export class LoneCallSite {
  private program: Program | undefined = undefined;
  private forms: readonly ArgumentForm[] | undefined = undefined;
  private typeVersion = -1;
  private runner = asPipeline;

  runnerFor({ command, args, dotted }: StageSpec, frame: Frame): Runner {
    const { engine } = frame;
    if (!(command instanceof ScriptCommand) || dotted || engine.tracer !== undefined) return asPipeline;
    if (command.block.program !== this.program || this.typeVersion !== engine.typeVersion) {
      this.program = command.block.program;
      this.typeVersion = engine.typeVersion;
      this.forms = args.forms;
      this.runner = directCall(command, args.forms, frame) ?? asPipeline;
    }
    // A splat gives other forms each time.
    return args.forms === this.forms ? this.runner : asPipeline;
  }
}

function directCall(
  { block, kind }: ScriptCommand,
  forms: readonly ArgumentForm[],
  frame: Frame,
): DirectCall | undefined {
  const { program } = block;
  if (kind === "ExternalScript" || program.prologue !== undefined || program.node.hasNamedBlocks) return undefined;
  try {
    const { end } = program.clauses();
    const face = block.interface(frame);
    const plan = planArguments(face.signature, forms);
    return end !== undefined && isSettled(plan) ? new DirectCall(program, end, face, plan) : undefined;
  } catch (thrown) {
    // The pipeline meets the same error, and reports it as the command's.
    if (thrown instanceof PsError) return undefined;
    throw thrown;
  }
}

/** Whether nothing is left for the binder to decide. */
function isSettled({ signature, settled, unknown }: ArgumentPlan): boolean {
  if (
    signature.setNames.length > 1 ||
    settled.some(({ parameter }) => parameter.isCommon || parameter.spec.obsolete !== undefined)
  ) {
    return false;
  }
  const isGiven = (wanted: Parameter): boolean => settled.some(({ parameter }) => parameter === wanted);
  return !signature.spec.advanced || (unknown.length === 0 && signature.mandatory.every(isGiven));
}

class DirectCall implements Runner {
  private readonly parameters: Parameter[];
  private readonly isAdvanced: boolean;

  constructor(
    private readonly program: Program,
    private readonly body: Code,
    private readonly face: ScriptInterface,
    private readonly plan: ArgumentPlan,
  ) {
    this.parameters = plan.settled.map(({ parameter }) => parameter);
    this.isAdvanced = face.signature.spec.advanced;
  }

  run(spec: StageSpec, caller: Frame, output: Sink): void {
    const { command } = spec;
    if (!(command instanceof ScriptCommand) || (this.isAdvanced && needsBinder(spec, caller))) {
      return asPipeline.run(spec, caller, output);
    }
    const { engine } = caller;
    const outerFrame = engine.frame;
    const call = new Call(spec, caller, output, false, 1, 1);
    try {
      const frame = this.enter(call, command);
      this.body(frame, output, frame.scope.slots);
      engine.succeeded = !call.failed;
    } catch (thrown) {
      throw blamed(thrown, call);
    } finally {
      engine.frame = outerFrame;
      call.leftOpen?.forEach((each) => each.clean());
    }
  }

  /** Apart from `run`, so that its locals are off the stack while the body recurses. */
  private enter(call: Call, { block }: ScriptCommand): Frame {
    const { engine, caller } = call;
    if (interruptFlag[0] !== 0) engine.checkInterrupt();
    const outer = caller.scopeOf(block.state);
    const scope = new Scope(outer, this.program.layout, outer.state);
    const binding = (call.binding = this.bind(call));
    const frame = (engine.frame = call.frame = new Frame(engine, caller, scope, caller.streams, call));
    scope.automatics = new CallVariables(call, binding);
    defineParameters(this.face.parameters, binding, frame, scope.slots);
    return frame;
  }

  private bind({ args }: Call): Binding {
    const { signature, settled, unknown } = this.plan;
    const values = new Array<Value>(settled.length);
    const binding = new Binding(signature, this.parameters, values);
    for (let at = 0, each; (each = settled[at]) !== undefined; at++) {
      const form = args.forms[each.index];
      values[at] = convertArgument(each.parameter, valueFor(each.parameter, args, each.index), signature, form);
      binding.count = at;
      validateArgument(each.parameter, values[at], form, binding);
    }
    binding.count = settled.length;
    if (unknown.length > 0) binding.leftover = toArgsArray(args, unknown);
    return binding;
  }
}

/** A script block may be one to work out for each piped object. */
function needsBinder({ args }: StageSpec, { scope }: Frame): boolean {
  return hasDefaultParameterValues(scope) || args.values.some((value) => value instanceof ScriptBlock);
}

function blamed(thrown: unknown, call: Call): unknown {
  const error = thrown instanceof PipelineStop && thrown.stage === call ? thrown.failure : thrown;
  if (error instanceof PsError) call.claim(error.record);
  return error;
}
