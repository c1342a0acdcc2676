import type { Span } from "../../lexer/source.ts";
import type { Block, Expression, ScriptBlockNode, Statement } from "../../parser/ast.ts";
import type { CallableBlock } from "../commands/command.ts";
import type { Frame } from "../frame.ts";
import type { Variable } from "../scopes/variable.ts";
import type { Layout } from "../scopes/variable-name.ts";
import type { Sink, Value } from "../values/value.ts";

/** A piece of generated JavaScript. It never holds anything that a user wrote: that goes through `constant`. */
export type Js = string;

/** What a block of statements compiles to. Only the code for a lone expression gives a value. */
export type Code<Result = Value> = (frame: Frame, out: Sink, slots: readonly Variable[]) => Result;

/** How the parts of the compiler reach one another, without importing one another. */
export interface Dispatch {
  expression(unit: Unit, node: Expression): Js;
  statement(unit: Unit, node: Statement, sink: Js): void;
  block(unit: Unit, node: Block, sink: Js): void;
  value(unit: Unit, node: Statement): Js;
  /** Gives the function that makes a script block of this node each time the code runs. */
  closure(node: ScriptBlockNode): (frame: Frame) => CallableBlock;
}

/** A loop or switch around the code being written, with the JavaScript labels that leave it and go on with it. */
interface LoopLabels {
  readonly label: string;
  readonly exit: Js;
  readonly next: Js;
}

/**
 * One JavaScript function being written. Every step of an expression goes into a temporary, `t0`…, so statements can stand
 * anywhere inside expressions and still run in order. In the generated code `frame`, `engine` and `scope` are the
 * surroundings, `out` is the block's output, `v0`… are variables, `k0`… are constants, and `at` indexes the span
 * that an error would be blamed on.
 */
export class Unit {
  readonly loops: LoopLabels[] = [];
  /** What is gathering output around the code being written, outermost first. */
  readonly captures: Js[] = [];
  /** Inside `try` or under a trap, where an error always leaves its statement. */
  guarded = false;
  /** In the code of a class, where `return` gives its value as it is and writes nothing. */
  inClass = false;
  /** Whether it has met a block that is too long for one function. */
  isLong = false;
  /** The error that a bare `throw` throws again. */
  handling: Js | undefined = undefined;
  private readonly lines: Js[] = [];
  private readonly preamble = new Map<Js, Js>();
  private readonly constants = new Map<unknown, Js>();
  private readonly spans: Span[] = [];
  private names = 0;
  private temporaries = 0;
  private mostTemporaries = 0;

  constructor(
    readonly layout: Layout,
    readonly dispatch: Dispatch,
  ) {}

  /** Compiles an expression, and gives a name or literal that holds its value. */
  expression(node: Expression): Js {
    return this.dispatch.expression(this, node);
  }

  /** Compiles a statement for its value, as on the right of an assignment. */
  value(node: Statement): Js {
    return this.dispatch.value(this, node);
  }

  statement(node: Statement, sink: Js): void {
    // Statements share their temporaries, which keeps stack frames small and so lets recursion go deep.
    const { temporaries } = this;
    this.dispatch.statement(this, node, sink);
    this.temporaries = temporaries;
  }

  block(node: Block, sink: Js): void {
    this.dispatch.block(this, node, sink);
  }

  constant(value: unknown): Js {
    let name = this.constants.get(value);
    if (name === undefined) this.constants.set(value, (name = `k${this.constants.size}`));
    return name;
  }

  /** A call of a runtime function. */
  call(target: (...args: never[]) => unknown, ...args: Js[]): Js {
    return `${this.constant(target)}(${args.join(", ")})`;
  }

  fresh(prefix: string): Js {
    return `${prefix}${this.names++}`;
  }

  /** Evaluates now, and gives the name of the result. */
  hold(value: Js): Js {
    const name = this.reserve();
    this.line(`${name} = ${value};`);
    return name;
  }

  /** A temporary that has no value yet. */
  reserve(): Js {
    this.mostTemporaries = Math.max(this.mostTemporaries, this.temporaries + 1);
    return `t${this.temporaries++}`;
  }

  /** Evaluates once, when the function starts. */
  hoist(value: Js): Js {
    let name = this.preamble.get(value);
    if (name === undefined) this.preamble.set(value, (name = this.fresh("v")));
    return name;
  }

  /** The current scope's place for a variable. */
  slot(spelling: string): Js {
    return this.hoist(`slots[${this.layout.add(spelling)}]`);
  }

  line(code: Js): void {
    this.lines.push(code);
  }

  nest(head: Js, body: () => void): void {
    this.line(`${head} {`);
    body();
    this.line("}");
  }

  /** From here on, an error is blamed on this span. */
  mark(span: Span): void {
    this.line(`at = ${this.spans.push(span) - 1};`);
  }

  get markedSpan(): Js {
    return `${this.constant(this.spans)}[at]`;
  }

  /** Writes code with some of the unit's settings changed. */
  with(settings: Partial<Pick<Unit, "guarded" | "handling">>, body: () => void): void {
    const { guarded, handling } = this;
    Object.assign(this, settings);
    body();
    Object.assign(this, { guarded, handling });
  }

  finish<Result = Value>(): Code<Result> {
    const source = [
      '"use strict";',
      // Each use of a `const` would check that it has been initialised.
      ...Array.from(this.constants.values(), (name, index) => `var ${name} = constants[${index}];`),
      "return (function script(frame, out, slots) {",
      "const engine = frame.engine, scope = frame.scope;",
      `var at = 0${Array.from({ length: this.mostTemporaries }, (_, index) => `, t${index}`).join("")};`,
      ...Array.from(this.preamble, ([value, name]) => `const ${name} = ${value};`),
      this.lines.join("\n"),
      "});",
    ].join("\n");
    const make = process.getBuiltinModule("node:vm").compileFunction(source, ["constants"]) as (
      constants: unknown[],
    ) => Code<Result>;
    return make([...this.constants.keys()]);
  }
}
