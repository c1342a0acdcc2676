import type { Signature } from "../binding/signature.ts";
import type { CompiledBlock } from "../compiler/compiled-block.ts";
import { currentEngine } from "../engine.ts";
import type { Call } from "./call.ts";
import { Command, type Processor } from "./command.ts";
import { ScriptProcessor } from "./script-processor.ts";

/** A function, a filter, a script file, or a script block that `&` runs. */
export class ScriptCommand extends Command {
  constructor(
    name: string,
    kind: "Function" | "Filter" | "ExternalScript" | "Script",
    readonly block: CompiledBlock,
  ) {
    super(name, kind);
    this.module = block.state?.module;
  }

  override get signature(): Signature {
    return this.block.interface(currentEngine().frame).signature;
  }

  override get path(): string | undefined {
    return this.kind === "ExternalScript" ? this.block.program.node.span.source.file : undefined;
  }

  start(call: Call): Processor {
    return new ScriptProcessor(this.block, call);
  }
}
