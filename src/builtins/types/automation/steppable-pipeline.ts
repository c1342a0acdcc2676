import type { Call } from "../../../runtime/commands/call.ts";
import { Cmdlet, cmdletType } from "../../../runtime/commands/cmdlet.ts";
import type { CompiledBlock } from "../../../runtime/compiler/compiled-block.ts";
import { cursorOver } from "../../../runtime/pipeline/cursor.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import type { Frame } from "../../../runtime/frame.ts";
import { Pipeline } from "../../../runtime/pipeline/pipeline.ts";
import type { StageSpec } from "../../../runtime/pipeline/stage.ts";
import { Capture, discard } from "../../../runtime/streams/sinks.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { defineType, method } from "../../../runtime/values/define-type.ts";
import { dotNetError, PsError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";

/** A pipeline whose steps a script takes by hand, usually to wrap a command in a function. */
export class SteppablePipeline extends PsObject {
  private readonly frame: Frame;
  private readonly specs: StageSpec[];
  private pipeline: Pipeline | undefined;
  /** The function whose output this joins. Without one, each step gives what it made. */
  private owner: Call | undefined;
  private made = new Capture();
  private expectsInput = false;

  constructor(block: CompiledBlock) {
    super();
    const stages = block.program.stagesCode();
    if (stages === undefined) {
      throw dotNetError(
        "psInvalidOperation",
        "Only a script block that is exactly one pipeline of commands can be converted.",
      );
    }
    const frame = (this.frame = block.frameUnder(currentEngine().frame));
    this.specs = stages(frame, discard, frame.scope.link(block.program.layout));
  }

  get type(): PsType {
    return steppablePipelineType;
  }

  begin(expectsInput: boolean, owner?: Call): void {
    this.owner = owner;
    this.expectsInput = expectsInput;
    const output = { write: (value: Value): void => (owner?.output ?? this.made).write(value) };
    this.pipeline = new Pipeline(this.specs, this.frame, output, expectsInput);
    if (owner !== undefined) (owner.leftOpen ??= []).push(this);
    this.step((pipeline) => pipeline.begin());
  }

  process(item: Value): Value {
    const pipeline = this.step((each) => each.feed(this.expectsInput ? cursorOver([item]) : undefined));
    // A wrapped `Select-Object -First` stops what feeds the wrapper.
    if (pipeline.isStopped && this.owner?.expectsInput) this.owner.stopUpstream();
    return this.takeOutput();
  }

  end(): Value {
    this.step((pipeline) => pipeline.end()).clean();
    return this.takeOutput();
  }

  clean(): void {
    this.pipeline?.clean();
  }

  private step(take: (pipeline: Pipeline) => void): Pipeline {
    const { pipeline } = this;
    if (pipeline === undefined) {
      throw dotNetError("psInvalidOperation", "The pipeline has not begun: call Begin first.");
    }
    try {
      take(pipeline);
      return pipeline;
    } catch (thrown) {
      if (thrown instanceof PsError) pipeline.clean();
      throw thrown;
    }
  }

  private takeOutput(): Value[] {
    const output = this.made.array();
    this.made = new Capture();
    return output;
  }
}

/** An error of a stage comes out as it is. */
const unwrapped = { isScript: true };

export const steppablePipelineType: PsType = defineType<SteppablePipeline>(
  "System.Management.Automation.SteppablePipeline",
  () => ({
    methods: {
      Begin: [
        method([arg.instance(cmdletType, Cmdlet)], (self, { call }) => self.begin(call.expectsInput, call), unwrapped),
        method([arg.boolean], (self, expectsInput) => self.begin(expectsInput), unwrapped),
        method(
          [arg.boolean, arg.value],
          (self, expectsInput) => self.begin(expectsInput, currentEngine().frame.call),
          unwrapped,
        ),
      ],
      Process: method([arg.optional(arg.value)], (self, item) => self.process(item), unwrapped),
      End: method([], (self) => self.end(), unwrapped),
      Clean: method([], (self) => self.clean(), unwrapped),
      Dispose: method([], (self) => self.clean(), unwrapped),
    },
  }),
);
