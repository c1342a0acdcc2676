import { Call, type Invocation } from "../commands/call.ts";
import type { Processor } from "../commands/command.ts";
import type { Engine } from "../engine.ts";
import { caught, toPsError } from "../errors/failures.ts";
import { Frame } from "../frame.ts";
import { PipelineStop, Signal } from "../signals.ts";
import { interruptFlag } from "../threads/interrupt.ts";
import { MISSING, type Missing, type Sink, type Value } from "../values/value.ts";
import { redirect, type Destination, type Redirection } from "./redirection.ts";
import type { Tracer } from "./tracer.ts";

export interface StageSpec extends Invocation {
  readonly redirections?: readonly Redirection[];
}

const idle: Processor = { begin() {}, process() {}, end() {}, clean() {} };

/** One command in a running pipeline. The stage before it writes straight into it. */
export class Stage implements Sink {
  readonly call: Call;
  processor = idle;
  private state: "waiting" | "running" | "over" = "waiting";
  private begun = false;
  private files: Destination[] | undefined = undefined;
  private readonly engine: Engine;

  constructor(
    private readonly spec: StageSpec,
    caller: Frame,
    output: Sink,
    expectsInput: boolean,
    position: number,
    pipelineLength: number,
  ) {
    this.engine = caller.engine;
    this.call = new Call(spec, caller, output, expectsInput, position, pipelineLength);
  }

  /** Opens the redirections and binds the arguments. */
  prepare(): void {
    const { call, spec } = this;
    try {
      call.frame = new Frame(call.engine, call.caller, call.caller.scope, call.caller.streams, call);
      if (spec.redirections !== undefined) redirect(call, spec.redirections, (this.files = []));
      if (call.tracer !== undefined) call.output = tracedOutput(call, call.output, call.tracer);
      this.processor = spec.command.start(call);
    } catch (thrown) {
      throw this.blame(thrown);
    }
  }

  begin(): void {
    if (this.state !== "waiting") return;
    const { engine, call } = this;
    const outer = engine.frame;
    this.state = "running";
    this.begun = true;
    call.tracer?.step(call, "begin");
    engine.frame = call.frame;
    try {
      this.processor.begin();
    } catch (thrown) {
      throw this.blame(thrown);
    } finally {
      engine.frame = outer;
    }
  }

  /** A first stage with no input is written MISSING, once. */
  write(item: Value | Missing): void {
    if (this.state !== "running") {
      // Output from a stopped stage's `finally` has nowhere to go.
      if (this.state === "over") return;
      this.begin();
    }
    const { engine, call } = this;
    const outer = engine.frame;
    if (interruptFlag[0] !== 0) engine.checkInterrupt();
    call.tracer?.step(call, "process", item === MISSING ? undefined : item);
    engine.frame = call.frame;
    try {
      this.processor.process(item);
    } catch (thrown) {
      throw this.blame(thrown);
    } finally {
      engine.frame = outer;
    }
  }

  end(): void {
    this.begin();
    const { engine, call } = this;
    const outer = engine.frame;
    this.state = "over";
    call.isEnding = true;
    call.tracer?.step(call, "end");
    engine.frame = call.frame;
    try {
      call.pending?.finish();
      this.processor.end();
      call.afterEnd?.();
    } catch (thrown) {
      throw this.blame(thrown);
    } finally {
      engine.frame = outer;
    }
  }

  /** Runs whatever happened. An error in it is reported, and ends nothing else. */
  clean(): void {
    const { engine, call } = this;
    const outer = engine.frame;
    const { guarded } = engine;
    this.state = "over";
    engine.frame = call.frame;
    engine.guarded = false;
    try {
      if (this.begun) {
        this.begun = false;
        call.tracer?.step(call, "clean");
        call.pending?.cancel();
        this.processor.clean();
        call.leftOpen?.forEach((each) => each.clean());
      }
    } catch (thrown) {
      if (!(thrown instanceof Signal)) {
        call.caller.streams.error.write(caught(thrown, call.frame, this.spec.span).record);
      }
    } finally {
      engine.frame = outer;
      engine.guarded = guarded;
    }
  }

  closeFiles(): void {
    if (this.files !== undefined) for (const file of this.files.splice(0)) file.close();
  }

  /** An error leaves a stage as a signal, so that no `catch` in an earlier stage can take it. */
  private blame(thrown: unknown): Signal {
    if (thrown instanceof Signal) {
      if (thrown instanceof PipelineStop && thrown.stage === this.call) this.state = "over";
      return thrown;
    }
    const error = toPsError(thrown);
    this.call.claim(error.record);
    this.state = "over";
    return new PipelineStop(this.call, error);
  }
}

function tracedOutput(call: Call, next: Sink, tracer: Tracer): Sink {
  return {
    write(item) {
      tracer.output(call, item);
      next.write(item);
    },
  };
}
