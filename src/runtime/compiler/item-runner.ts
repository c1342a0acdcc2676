import { callVariableNames } from "../commands/call-variables.ts";
import type { Frame } from "../frame.ts";
import type { Variable } from "../scopes/variable.ts";
import { variableName } from "../scopes/variable-name.ts";
import { Capture, discard, emit } from "../streams/sinks.ts";
import { isCollection } from "../values/enumerate.ts";
import type { ItemBlock } from "../values/script-block.ts";
import type { Sink, Value } from "../values/value.ts";
import type { CompiledBlock } from "./compiled-block.ts";
import type { Code } from "./unit.ts";

const itemName = variableName("_");

/** Runs one script block for many items. All that does not depend on the item is done once. */
export class ItemRunner implements ItemBlock {
  private readonly item: Variable;
  private slots: readonly Variable[] = [];
  private writing: Code | undefined = undefined;
  private evaluating: Code | undefined = undefined;

  constructor(
    private readonly block: CompiledBlock,
    private readonly frame: Frame,
  ) {
    this.item = frame.scope.place(itemName, "_");
  }

  evaluate(item: Value): Value {
    const value = this.run(item, discard, (this.evaluating ??= this.prepareToEvaluate()));
    if (typeof value !== "object" || !isCollection(value)) return value;
    const capture = new Capture();
    emit(capture, value);
    return capture.result();
  }

  run(item: Value, output: Sink, code = (this.writing ??= this.prepareToWrite())): Value {
    const { frame } = this;
    const { engine } = frame;
    const outerFrame = engine.frame;
    const outerItem = this.item.swap(item);
    engine.frame = frame;
    try {
      return code(frame, output, this.slots);
    } finally {
      engine.frame = outerFrame;
      this.item.swap(outerItem);
    }
  }

  private prepareToWrite(): Code {
    const { block } = this;
    const { end } = block.program.clauses();
    if (end !== undefined && this.linkIfPlain()) return end;
    return (_, output) => {
      block.run({ variables: { _: this.item.get() }, inCallerScope: true }, output);
      return undefined;
    };
  }

  private prepareToEvaluate(): Code {
    const code = this.block.program.valueCode();
    if (code !== undefined && this.linkIfPlain()) return code;
    const writing = (this.writing ??= this.prepareToWrite());
    return (frame, _, slots) => {
      const capture = new Capture();
      writing(frame, capture, slots);
      // One collection among the output must stay whole when `evaluate` unrolls this.
      const result = capture.result();
      return isCollection(result) ? capture.array() : result;
    };
  }

  /** A block with parameters, named blocks, `$args` or `$input` needs the whole of a call. */
  private linkIfPlain(): boolean {
    const { node, layout } = this.block.program;
    const needsCall = layout.indexes.has(callVariableNames.args) || layout.indexes.has(callVariableNames.input);
    if (needsCall || node.paramBlock !== undefined || node.hasNamedBlocks || node.usings.length > 0) return false;
    this.block.program.prologue?.run(this.frame);
    this.slots = this.frame.scope.link(layout);
    return true;
  }
}
