import type * as ast from "../../parser/ast.ts";
import { callVariableNames } from "../commands/call-variables.ts";
import { statementFailed } from "../errors/failures.ts";
import type { StageSpec } from "../pipeline/stage.ts";
import { Layout } from "../scopes/variable-name.ts";
import { expectCleanUp } from "../threads/ctrl-c.ts";
import { MISSING, type Missing, type Value } from "../values/value.ts";
import { compileCommand } from "./pipelines.ts";
import { prologueOf, type Prologue } from "./prologue.ts";
import type { ScriptInterface } from "./script-interface.ts";
import { Unit, type Code, type Dispatch } from "./unit.ts";

/** The code of a script block's parts, which share one layout of variables. */
export interface Clauses {
  readonly dynamicparam?: Code;
  readonly begin?: Code;
  readonly process?: Code;
  readonly end?: Code;
  readonly clean?: Code;
  /** For each parameter, its slot and the code of its default value. */
  readonly parameters: readonly { readonly slot: number; readonly defaultValue?: Code }[];
  /** The slot of `$_` in a block with `process`, or else -1. */
  readonly itemSlot: number;
  /** The slots of `$args`, `$input` and their like, for those that the code names. */
  readonly callVariableSlots: readonly number[];
  readonly readsInput: boolean;
}

/** One script block of the source. All the closures that are made of it share its code. */
export class Program {
  readonly layout = new Layout();
  /** Its parameters, as of a version of the session's types. */
  knownInterface: { readonly typeVersion: number; readonly face: ScriptInterface } | undefined = undefined;
  private knownPrologue: Prologue | undefined | Missing = MISSING;
  private knownClauses: Clauses | undefined = undefined;
  private knownValueCode: Code | undefined = undefined;

  constructor(
    readonly node: ast.ScriptBlockNode,
    readonly dispatch: Dispatch,
  ) {}

  get prologue(): Prologue | undefined {
    if (this.knownPrologue === MISSING) this.knownPrologue = prologueOf(this.node, this.dispatch);
    return this.knownPrologue;
  }

  /** The layout is complete only after this. */
  clauses(): Clauses {
    return (this.knownClauses ??= this.compileClauses());
  }

  /** For a block that is one expression, code that gives its value without writing it anywhere. */
  valueCode(): Code | undefined {
    const only = this.onlyStatement();
    if (only?.kind !== "ExpressionStatement" || only.expression.kind === "Increment") return undefined;
    return (this.knownValueCode ??= this.compile((unit) => {
      unit.nest("try", () => {
        unit.mark(only.span);
        unit.line(`return ${unit.value(only)};`);
      });
      unit.line(`catch (thrown) { ${unit.call(statementFailed, "thrown", "frame", unit.markedSpan)}; }`);
    }));
  }

  /** For a block that is one pipeline of commands, code that gives its stages without running them. */
  stagesCode(): Code<StageSpec[]> | undefined {
    const only = this.onlyStatement();
    if (only?.kind !== "Pipeline" || only.input !== undefined) return undefined;
    return this.compile((unit) =>
      unit.line(`return [${only.commands.map((node) => compileCommand(unit, node)).join(", ")}];`),
    );
  }

  private onlyStatement(): ast.Statement | undefined {
    const { end, hasNamedBlocks } = this.node;
    return !hasNamedBlocks && end?.statements.length === 1 && end.traps.length === 0 ? end.statements[0] : undefined;
  }

  private compileClauses(): Clauses {
    const { node, layout } = this;
    if (node.clean !== undefined) expectCleanUp();
    const clause = (block: ast.Block | undefined): Code | undefined =>
      block && this.compile((unit) => unit.block(block, "out"));
    const parameters = (node.paramBlock?.parameters ?? []).map(({ name, defaultValue }) => ({
      slot: layout.add(name),
      defaultValue: defaultValue && this.compile((unit) => unit.line(`return ${unit.expression(defaultValue)};`)),
    }));
    return {
      parameters,
      dynamicparam: clause(node.dynamicparam),
      begin: clause(node.begin),
      process: clause(node.process),
      end: clause(node.end),
      clean: clause(node.clean),
      itemSlot: node.process === undefined ? -1 : layout.add("_"),
      callVariableSlots: Object.values(callVariableNames)
        .flatMap((name) => layout.indexes.get(name) ?? [])
        .filter((slot) => !parameters.some((parameter) => parameter.slot === slot)),
      readsInput: layout.indexes.has(callVariableNames.input),
    };
  }

  private compile<Result = Value>(write: (unit: Unit) => void): Code<Result> {
    const unit = new Unit(this.layout, this.dispatch);
    write(unit);
    return unit.finish();
  }
}
