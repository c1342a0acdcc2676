import type * as ast from "../../parser/ast.ts";
import { childrenOf, type SyntaxNode, walk } from "../../parser/walk.ts";
import type { Command } from "../../runtime/commands/command.ts";
import { BuiltinCommand } from "../../runtime/commands/define-command.ts";
import { ScriptCommand } from "../../runtime/commands/script-command.ts";
import { compile } from "../../runtime/compiler/compile.ts";
import type { Frame } from "../../runtime/frame.ts";
import { sameName } from "../../runtime/text/casing.ts";
import { findType } from "../../runtime/type-names.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { loadedCommand } from "../loaded-command.ts";
import { declaredOutput, outputOfBuiltin, type Stage } from "./command-output.ts";
import { type Field, fieldsOf, type Guesses, instanceOf, keysOf, known, listOf, recordOf } from "./guess.ts";
import { resultOf, staticFieldsOf, unrolled } from "./guess.ts";
import { LooseBinding } from "./loose-binding.ts";

/** Works out what the parts of a command line would give, from declarations and variables. It runs none of them. */
export class Inference {
  private readonly parents = new Map<SyntaxNode, SyntaxNode>();
  /** Also ends recursion: a node that is being worked out gives nothing. */
  private readonly outputs = new Map<SyntaxNode, Guesses>();

  constructor(
    readonly frame: Frame,
    root: SyntaxNode,
  ) {
    this.adopt(root);
  }

  /** The command that a node would run, which may be a function from earlier in the line. */
  commandOf(node: ast.CommandNode): Command | undefined {
    const name = this.constant(node.name);
    if (typeof name !== "string") return undefined;
    const defined = this.latest(node, (each) => each.kind === "Function" && sameName(each.name, name));
    if (defined?.kind === "Function") return new ScriptCommand(defined.name, "Function", compile(defined.body));
    return loadedCommand(name, this.frame);
  }

  /** The objects that are piped into a command. */
  inputOf(node: ast.CommandNode): Guesses {
    const pipeline = this.parents.get(node);
    if (pipeline?.kind !== "Pipeline") return [];
    const previous = pipeline.commands[pipeline.commands.indexOf(node) - 1];
    if (previous) return this.outputOf(previous);
    return pipeline.input ? unrolled(this.valueOf(pipeline.input.expression)) : [];
  }

  /** The value of a literal, a variable, or a text made of those. Otherwise undefined. */
  constant(node: ast.Expression | undefined): Value {
    if (node?.kind === "String") return node.value;
    if (node?.kind === "Number") return node.text;
    if (node?.kind === "ArrayLiteral") return node.elements.map((element) => this.constant(element));
    if (node?.kind === "ExpandableString") {
      const parts = node.parts.map((part) => (typeof part === "string" ? part : this.textOf(part)));
      return parts.includes(undefined) ? undefined : parts.join("");
    }
    const [only, other] = node?.kind === "Variable" || node?.kind === "Member" ? this.valueOf(node) : [];
    return only?.kind === "value" && other?.kind !== "value" ? only.value : undefined;
  }

  /** The members that may follow the dot or the colons. */
  membersAt({ target, isStatic }: ast.MemberExpression | ast.InvokeExpression): Field[] {
    return (isStatic ? staticFieldsOf : fieldsOf)(this.valueOf(target));
  }

  valueOf(node: ast.Expression): Guesses {
    switch (node.kind) {
      case "String":
        return known(node.value);
      case "ExpandableString":
        return instanceOf(types.string);
      case "Number":
        return instanceOf(/^-?\d+$/.test(node.text) ? types.int32 : types.double);
      case "ScriptBlock":
        return instanceOf(types.scriptBlock);
      case "Variable":
        return this.variable(node);
      case "UsingVariable":
        return this.variable(node.variable);
      case "Type":
        return known(findType(this.frame.engine, node.type));
      case "Cast":
        return this.cast(node);
      case "Hashtable":
        return recordOf(this.entriesOf(node), types.hashtable);
      case "ArrayLiteral":
        return listOf(node.elements.flatMap((element) => this.valueOf(element)));
      case "ArrayExpression":
        return listOf(this.outputOf(node.body));
      case "SubExpression":
        return this.outputOf(node.body);
      case "Paren":
        return this.captured(node.statement);
      case "Member":
      case "Invoke":
        return this.member(node);
      case "Index":
        return this.element(node);
      case "Ternary":
        return [...this.valueOf(node.whenTrue), ...this.valueOf(node.whenFalse)];
      case "Binary":
        return this.operation(node);
      default:
        return [];
    }
  }

  /** The objects that a statement, a block or a command writes. */
  private outputOf(node: SyntaxNode | undefined): Guesses {
    if (!node) return [];
    let output = this.outputs.get(node);
    if (!output) {
      this.outputs.set(node, []);
      this.outputs.set(node, (output = this.written(node)));
    }
    return output;
  }

  private written(node: SyntaxNode): Guesses {
    switch (node.kind) {
      case "ExpressionStatement":
        return unrolled(this.valueOf(node.expression));
      case "Pipeline":
        return this.outputOf(node.commands.at(-1));
      case "Command":
        return this.commandOutput(node);
      case "Jump":
        return node.keyword === "return" ? this.outputOf(node.value) : [];
      case "Block":
        return node.statements.flatMap((statement) => this.outputOf(statement));
      case "Function":
      case "Assignment":
        return [];
      default:
        return childrenOf(node).flatMap((child) => (child.kind === "Block" ? this.outputOf(child) : []));
    }
  }

  private commandOutput(node: ast.CommandNode): Guesses {
    if (node.name.kind === "ScriptBlock") return this.outputOf(node.name);
    const command = this.commandOf(node);
    if (!command) return [];
    const stage: Stage = {
      command,
      frame: this.frame,
      binding: new LooseBinding(node, command.signature),
      input: () => this.inputOf(node),
      constant: (expression) => this.constant(expression),
      outputOf: (expression) => this.outputOf(expression),
    };
    if (command instanceof BuiltinCommand) return outputOfBuiltin(stage);
    if (!(command instanceof ScriptCommand)) return instanceOf(types.string);
    const declared = declaredOutput(stage);
    return declared.length > 0 ? declared : this.outputOf(this.adopt(command.block.program.node));
  }

  /** A statement's value, in which a lone collection stays whole. */
  private captured(node: ast.Statement): Guesses {
    if (node.kind === "Assignment") return this.captured(node.value);
    return node.kind === "ExpressionStatement" ? this.valueOf(node.expression) : this.outputOf(node);
  }

  private variable(node: ast.VariableExpression): Guesses {
    const { engine, scope } = this.frame;
    const { name, qualifier } = node;
    if (qualifier === "env") return known(engine.environment.get(name));
    if (name === "_" || sameName(name, "PSItem")) return this.currentItem(node);
    const setter = this.latest(node, (each) => nameSetBy(each, node)?.toLowerCase() === name.toLowerCase());
    if (setter?.kind === "ForEach") return this.outputOf(setter.collection);
    if (setter?.kind === "Assignment") {
      return setter.target.kind === "Cast" ? this.instance(setter.target.type) : this.captured(setter.value);
    }
    if (setter?.kind !== "Parameter") return known(scope.get(name));
    return setter.attributes.flatMap((each) => (each.kind === "TypeName" ? this.instance(each) : []));
  }

  /** `$_` is set by the nearest pipeline stage, `.Where` or `.ForEach`, `switch` or error handler around it. */
  private currentItem(node: SyntaxNode): Guesses {
    let inBlock = false;
    for (let inner = node, outer; (outer = this.parents.get(inner)); inner = outer) {
      inBlock ||= inner.kind === "ScriptBlock";
      if (outer.kind === "Command" && inBlock && this.isPiped(outer)) return this.inputOf(outer);
      if (outer.kind === "Invoke" && inner.kind === "ScriptBlock") return unrolled(this.valueOf(outer.target));
      if (outer.kind === "Switch" && inner !== outer.subject) return this.outputOf(outer.subject);
      if (outer.kind === "Trap" || (outer.kind === "Try" && outer.catches.some(({ body }) => body === inner))) {
        return instanceOf(this.frame.engine.findType("System.Management.Automation.ErrorRecord"));
      }
    }
    return [];
  }

  private isPiped(node: ast.CommandNode): boolean {
    const pipeline = this.parents.get(node);
    return pipeline?.kind === "Pipeline" && (pipeline.input !== undefined || pipeline.commands[0] !== node);
  }

  private cast({ type, operand }: ast.CastExpression): Guesses {
    const isRecord = sameName(type.name, "pscustomobject") || sameName(type.name, "ordered");
    if (!isRecord) return this.instance(type);
    return sameName(type.name, "ordered") ? this.valueOf(operand) : recordOf(this.valueOf(operand).flatMap(keysOf));
  }

  private member(node: ast.MemberExpression | ast.InvokeExpression): Guesses {
    const name = this.textOf(node.member) ?? "";
    if (node.kind === "Invoke" && sameName(name, "Where")) return listOf(unrolled(this.valueOf(node.target)));
    if (node.kind === "Invoke" && sameName(name, "ForEach")) return listOf(this.outputOf(node.arguments[0]));
    const keys = sameName(name, "GetEnumerator") ? this.valueOf(node.target).flatMap(keysOf) : [];
    return keys.length > 0 ? listOf(entryOf(keys)) : resultOf(this.membersAt(node), name);
  }

  private element({ target, index }: ast.IndexExpression): Guesses {
    const collections = this.valueOf(target);
    const keys = collections.flatMap(keysOf);
    return keys.length > 0 ? resultOf(keys, this.textOf(index) ?? "") : unrolled(collections);
  }

  private operation({ operator, left, right }: ast.BinaryExpression): Guesses {
    if (operator === "..") return listOf(instanceOf(types.int32));
    if (operator === "split") return listOf(instanceOf(types.string));
    if (operator === "as") return right.kind === "Type" ? this.instance(right.type) : [];
    if (operator === "join" || operator === "f" || operator === "replace") return instanceOf(types.string);
    return ["+", "*", "/", "%", "??"].includes(operator) ? this.valueOf(left) : [];
  }

  private entriesOf({ entries }: ast.HashtableExpression): Field[] {
    return entries.flatMap(({ key, value }) => {
      return key.kind === "String" ? { name: key.value, result: () => this.captured(value) } : [];
    });
  }

  private instance(name: ast.TypeName): Guesses {
    return instanceOf(findType(this.frame.engine, name));
  }

  /** Only strings are taken as text, since turning an object into one may run its own code. */
  private textOf(node: ast.Expression): string | undefined {
    const value = this.constant(node);
    if (node.kind === "Variable" && sameName(node.name, "PWD")) return this.frame.engine.location;
    return typeof value === "string" ? value : undefined;
  }

  /** The last node that passes a test, of those that start before `place` in its own script. */
  private latest(place: SyntaxNode, test: (node: SyntaxNode) => boolean): SyntaxNode | undefined {
    let top = place;
    for (let parent; (parent = this.parents.get(top));) top = parent;
    let found: SyntaxNode | undefined;
    walk(top, (node) => {
      if (node.span.start >= place.span.start) return false;
      if (test(node)) found = node;
      return true;
    });
    return found;
  }

  private adopt(root: SyntaxNode): SyntaxNode {
    walk(root, (node) => {
      for (const child of childrenOf(node)) this.parents.set(child, node);
    });
    return root;
  }
}

/** What enumerating a table with these keys gives. */
function entryOf(keys: readonly Field[]): Guesses {
  const key = (name: string): Field => ({ name, result: () => instanceOf(types.string) });
  return recordOf([key("Name"), key("Key"), { name: "Value", result: () => keys[0]?.result() ?? [] }]);
}

/** The variable that a node has given a value to by the time `reader` is reached. */
function nameSetBy(node: SyntaxNode, reader: SyntaxNode): string | undefined {
  if (node.kind === "ForEach") return node.collection.span.end <= reader.span.start ? node.variable.name : undefined;
  if (node.span.end > reader.span.start) return undefined;
  if (node.kind === "Parameter") return node.name;
  if (node.kind !== "Assignment" || node.operator !== undefined) return undefined;
  const target = node.target.kind === "Cast" ? node.target.operand : node.target;
  return target.kind === "Variable" ? target.name : undefined;
}
