import type { Cursor } from "./cursor.ts";
import { callDepthExceeded } from "../errors/failures.ts";
import type { Frame } from "../frame.ts";
import { PipelineStop } from "../signals.ts";
import { MISSING, type Sink } from "../values/value.ts";
import { Stage, type StageSpec } from "./stage.ts";

/** A function call takes one frame, and a script block that a built-in runs for it takes one or two more. */
const DEEPEST_FRAME = 50_000;

/** The stages of one pipeline, and the order of their steps. `run` takes all the steps; a script can take them by hand. */
export class Pipeline {
  readonly stages: Stage[];
  /** The first stage that has yet to end. A stop moves it past the stages that it stops. */
  private next = 0;
  private stopped = false;

  constructor(
    specs: readonly StageSpec[],
    private readonly frame: Frame,
    output: Sink,
    hasInput: boolean,
  ) {
    if (frame.depth > DEEPEST_FRAME) throw callDepthExceeded();
    this.stages = new Array<Stage>(specs.length);
    let sink = output;
    for (let index = specs.length - 1, spec; index >= 0 && (spec = specs[index]) !== undefined; index--) {
      sink = this.stages[index] = new Stage(spec, frame, sink, hasInput || index > 0, index + 1, specs.length);
    }
  }

  /** Whether a stage has said that it wants no more input. */
  get isStopped(): boolean {
    return this.stopped;
  }

  run(input?: Cursor): void {
    try {
      this.begin();
      this.feed(input);
      this.end();
    } finally {
      input?.close();
      this.clean();
    }
  }

  begin(): void {
    try {
      for (const stage of this.stages) stage.prepare();
      for (const stage of this.stages) stage.begin();
    } catch (thrown) {
      this.absorb(thrown);
    }
  }

  /** With no input, the first stage's `process` runs once. */
  feed(input?: Cursor): void {
    const first = this.stages[0];
    if (this.stopped || first === undefined) return;
    try {
      if (input === undefined) first.write(MISSING);
      else while (input.moveNext()) if (input.current !== undefined) first.write(input.current);
    } catch (thrown) {
      this.absorb(thrown);
    }
  }

  end(): void {
    let failed = false;
    while (this.next < this.stages.length) {
      try {
        this.stages[this.next++]?.end();
      } catch (thrown) {
        this.absorb(thrown);
      }
    }
    for (const stage of this.stages) failed ||= stage.call.failed;
    this.frame.engine.succeeded = !failed;
  }

  clean(): void {
    const { succeeded } = this.frame.engine;
    for (const stage of this.stages) stage.clean();
    this.frame.engine.succeeded = succeeded;
    for (const stage of this.stages) stage.closeFiles();
  }

  /** Takes in a stop that one of these stages made, and throws anything else on. */
  private absorb(thrown: unknown): void {
    if (!(thrown instanceof PipelineStop)) throw thrown;
    const index = this.stages.findIndex(({ call }) => call === thrown.stage);
    const stage = this.stages[index];
    if (stage === undefined) throw thrown;
    if (thrown.failure !== undefined) throw thrown.failure;
    stage.call.tracer?.stopped(stage.call);
    this.stopped = true;
    this.next = Math.max(this.next, index);
  }
}

export function runPipeline(specs: readonly StageSpec[], frame: Frame, output: Sink, input?: Cursor): void {
  new Pipeline(specs, frame, output, input !== undefined).run(input);
}
