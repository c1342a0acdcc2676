import type { ClassMethod } from "../../parser/ast.ts";
import { rulesOf } from "../binding/attribute-rules.ts";
import { Unit, type Code, type Dispatch } from "../compiler/unit.ts";
import type { Engine } from "../engine.ts";
import { caught } from "../errors/failures.ts";
import type { Frame } from "../frame.ts";
import { Scope, type SessionState } from "../scopes/scope.ts";
import type { VariableRules } from "../scopes/variable.ts";
import { Layout } from "../scopes/variable-name.ts";
import { discard } from "../streams/sinks.ts";
import { arg, type ArgType } from "../values/arg.ts";
import type { PsType } from "../values/type.ts";
import { types } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import { memberType } from "./member-types.ts";

/** Where the code of a script block's classes runs. The state is that of the block's latest run. */
export interface ClassHome {
  readonly engine: Engine;
  readonly dispatch: Dispatch;
  state: SessionState;
}

/** `$this` is the first variable of all class code, and the parameters come next. */
const THIS_SLOT = 0;

/** Pieces of a class's code that share one scope. As in PowerShell, any error ends the piece, and output is dropped. */
export class ClassCode {
  private readonly layout = new Layout();

  constructor(
    private readonly home: ClassHome,
    parameters: readonly string[] = [],
    method?: ClassMethod,
  ) {
    this.layout.method = method;
    for (const name of ["this", ...parameters]) this.layout.add(name);
  }

  /** Every piece must be compiled before the first `enter`. */
  compile<Result = Value>(write: (unit: Unit) => void): Code<Result> {
    const unit = new Unit(this.layout, this.home.dispatch);
    unit.guarded = unit.inClass = true;
    unit.nest("try", () => write(unit));
    unit.line(`catch (thrown) { throw ${unit.call(caught, "thrown", "frame", unit.markedSpan)}; }`);
    return unit.finish();
  }

  enter(): Frame {
    const caller = this.home.engine.frame;
    const outer = caller.scopeOf(this.home.state);
    return caller.enter(new Scope(outer, this.layout, outer.state));
  }

  run<Result>(code: Code<Result>, frame: Frame, self: Value): Result {
    const { engine } = frame;
    const { frame: caller, guarded } = engine;
    const { slots } = frame.scope;
    if (self != null) slots[THIS_SLOT]?.define(self);
    engine.frame = frame;
    engine.guarded = true;
    try {
      return code(frame, discard, slots);
    } finally {
      engine.frame = caller;
      engine.guarded = guarded;
    }
  }
}

interface Pieces {
  readonly body: Code;
  readonly baseArguments: Code<Value[]> | undefined;
}

/** A method or a constructor. Its code is generated when it is first called. */
export class ScriptMethod {
  readonly names: readonly string[];
  readonly parameters: readonly ArgType<Value>[];
  readonly returns: PsType;
  private readonly rules: readonly (VariableRules | undefined)[];
  private readonly code: ClassCode;
  private pieces: Pieces | undefined = undefined;

  constructor(
    readonly node: ClassMethod,
    home: ClassHome,
  ) {
    const nodes = node.body.paramBlock?.parameters ?? [];
    const declared = nodes.map(({ attributes: [name] }) =>
      name?.kind === "TypeName" ? memberType(home.engine, name) : types.object,
    );
    this.names = nodes.map(({ name }) => name);
    this.parameters = declared.map((type) => (type === types.object ? arg.value : arg.of(type)));
    this.rules = declared.map((type) => (type === types.object ? undefined : rulesOf(type, [])));
    this.returns = node.type === undefined ? types.void : memberType(home.engine, node.type);
    this.code = new ClassCode(home, this.names, node);
  }

  /** Makes the frame of one call, from arguments that have been converted. */
  enter(args: readonly unknown[]): Frame {
    this.pieces ??= this.compile();
    const frame = this.code.enter();
    const { slots } = frame.scope;
    for (let index = 0; index < args.length; index++) {
      slots[THIS_SLOT + 1 + index]?.define((args[index] as Value) ?? null, this.rules[index]);
    }
    return frame;
  }

  baseArguments(frame: Frame, self: Value): Value[] {
    const code = this.pieces?.baseArguments;
    return code === undefined ? [] : this.code.run(code, frame, self);
  }

  runBody(frame: Frame, self: Value): Value {
    return this.pieces && this.code.run(this.pieces.body, frame, self);
  }

  private compile(): Pieces {
    const { body, baseArguments } = this.node;
    return {
      body: this.code.compile((unit) => body.end && unit.block(body.end, "out")),
      baseArguments:
        baseArguments &&
        this.code.compile((unit) =>
          unit.line(`return [${baseArguments.map((each) => unit.expression(each)).join(", ")}];`),
        ),
    };
  }
}
