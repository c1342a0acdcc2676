import { spanText } from "../../lexer/source.ts";
import type * as ast from "../../parser/ast.ts";
import type { ArgumentForm } from "../binding/arguments.ts";
import type { Engine } from "../engine.ts";
import { Module } from "../modules/module.ts";
import { targetInModule } from "../modules/module-call.ts";
import { CommandSite, inlineStage } from "../pipeline/command-site.ts";
import { LoneCallSite } from "../pipeline/direct-call.ts";
import { Pipeline } from "../pipeline/pipeline.ts";
import { invalidOperation } from "../values/error.ts";
import { MISSING, type Value } from "../values/value.ts";
import { compileCursor } from "./loops.ts";
import { expressionAsStatement, splattedExpression, statementAsScript } from "./synthetic.ts";
import type { Js, Unit } from "./unit.ts";

export function compilePipeline(unit: Unit, { input, commands }: ast.Pipeline, sink: Js): void {
  const stages: Js[] = [];
  let cursor = "undefined";
  if (input !== undefined) {
    const statement = expressionAsStatement(input.expression);
    if (input.redirections.length === 0) cursor = compileCursor(unit, statement);
    else {
      // What the expression itself runs has to see the redirections, so it becomes a stage.
      const block = unit.call(unit.dispatch.closure(statementAsScript(statement)), "frame");
      stages.push(unit.hold(unit.call(inlineStage, block, compileRedirections(unit, input.redirections))));
    }
  }
  for (const command of commands) stages.push(compileCommand(unit, command));
  const [first] = stages;
  if (first !== undefined && input === undefined && commands.length === 1 && commands[0]?.redirections.length === 0) {
    return unit.line(`${unit.constant(new LoneCallSite())}.runnerFor(${first}, frame).run(${first}, frame, ${sink});`);
  }
  const hasInput = cursor !== "undefined";
  unit.line(`new ${unit.constant(Pipeline)}([${stages.join(", ")}], frame, ${sink}, ${hasInput}).run(${cursor});`);
}

const makesVariables = /^((New|Remove|Set)-Variable|[nrs]v|set)$/i;

/** `Get-Sum(1, 2)`, which passes one array. */
function looksLikeMethodCall({ name, elements: [only, second] }: ast.CommandNode): boolean {
  if (only?.kind !== "Paren" || second !== undefined || only.span.start !== name.span.end) return false;
  return only.statement.kind === "ExpressionStatement" && only.statement.expression.kind === "ArrayLiteral";
}

function refuseMethodStyle(engine: Engine): void {
  if (engine.strictVersion() < 2) return;
  throw invalidOperation(
    "StrictModeFunctionCallWithParens",
    "The function or command was called as if it were a method. Parameters should be separated by spaces.",
  );
}

/** Gives a StageSpec. */
export function compileCommand(unit: Unit, node: ast.CommandNode): Js {
  const isNamed = node.name.kind === "String" && makesVariables.test(node.name.value);
  if (isNamed || node.invocation === ".") unit.layout.isOpen = true;
  if (looksLikeMethodCall(node)) unit.line(`${unit.call(refuseMethodStyle, "engine")};`);
  const name = unit.expression(node.name);
  const values = node.elements.map((element) => compileElement(unit, element));
  const site = new CommandSite(node, node.elements.map(formOf));
  const redirections = compileRedirections(unit, node.redirections);
  const stage = (at: CommandSite, target: Js, args: Js[]): Js =>
    `${unit.constant(at)}.stage(frame, ${target}, [${args.join(", ")}], ${redirections})`;
  const [first, ...rest] = values;
  if (
    first === undefined ||
    node.invocation === undefined ||
    node.name.kind === "String" ||
    node.name.kind === "ScriptBlock"
  ) {
    return unit.hold(stage(site, name, values));
  }
  // In `& $module { }`, the first argument is what runs.
  const inModule = stage(
    new CommandSite(node, node.elements.slice(1).map(formOf)),
    unit.call(targetInModule, name, first, "frame"),
    rest,
  );
  return unit.hold(`${name} instanceof ${unit.constant(Module)} ? ${inModule} : ${stage(site, name, values)}`);
}

function compileElement(unit: Unit, element: ast.CommandElement): Js {
  switch (element.kind) {
    case "CommandParameter":
      return element.argument === undefined ? "null" : unit.expression(element.argument);
    case "Splat":
      return unit.expression(splattedExpression(element));
    case "Verbatim":
      return unit.constant(element.text);
    default:
      return unit.expression(element);
  }
}

function formOf(element: ast.CommandElement): ArgumentForm {
  const { span } = element;
  if (element.kind === "Splat") return { kind: "splat", name: "", span };
  if (element.kind === "Verbatim") return { kind: "verbatim", name: "", span };
  if (element.kind !== "CommandParameter") return { kind: "value", name: "", span, ...howWritten(element) };
  const { name, argument } = element;
  return argument === undefined
    ? { kind: "parameter", name, span }
    : { kind: "named", name, span, ...howWritten(argument) };
}

function howWritten(node: ast.Expression): Pick<ArgumentForm, "node" | "spelling"> {
  return { node, spelling: spellingOf(node) };
}

function spellingOf(node: ast.Expression): Value {
  if (node.kind === "Number") return spanText(node.span);
  if (node.kind !== "ArrayLiteral" || !node.elements.some(({ kind }) => kind === "Number")) return undefined;
  const texts = node.elements.map((element) => (element.kind === "String" ? element.value : spellingOf(element)));
  return texts.includes(undefined) ? undefined : texts;
}

function compileRedirections(unit: Unit, nodes: readonly ast.Redirection[]): Js {
  const redirections = nodes.map(({ from, target, append }) => {
    const value = target === undefined ? unit.constant(MISSING) : unit.expression(target);
    return `{ from: ${unit.constant(from)}, target: ${value}, append: ${append} }`;
  });
  return nodes.length === 0 ? "undefined" : `[${redirections.join(", ")}]`;
}

export function compileChain(unit: Unit, { operator, left, right }: ast.Chain, sink: Js): void {
  unit.statement(left, sink);
  unit.nest(`if (${operator === "&&" ? "" : "!"}engine.succeeded)`, () => unit.statement(right, sink));
}

export function compileBackground(unit: Unit, { statement }: ast.Background, sink: Js): void {
  const block = unit.call(unit.dispatch.closure(statementAsScript(statement)), "frame");
  unit.line(`${sink}.write(engine.services.startJob(frame, ${block}));`);
}
