// Turns the parser's tree into the one that PowerShell shows to scripts.
import { spanText } from "../../../lexer/source.ts";
import type * as ast from "../../../parser/ast.ts";
import { capitalised } from "../../../runtime/text/casing.ts";
import { parseNumberLiteral } from "../../../runtime/values/numbers/literal.ts";
import { typeOf, types } from "../../../runtime/values/types.ts";
import { makeAst } from "./classes.ts";
import type { Ast } from "./node.ts";
import { pair, quotingOf, staticTypeOf, typeNameOf, variablePathOf } from "./parts.ts";
import { tokenKindOf } from "./token-kinds.ts";

const streamNames = { "*": "All", 1: "Output", 2: "Error", 3: "Warning", 4: "Verbose", 5: "Debug", 6: "Information" };

type Placed = Pick<Ast, "span">;

/** The parser keeps no place for a clause's keyword, which stands before its `first` part. */
function fromKeyword(keyword: string, first: Placed, last: Placed): Placed {
  const { source, start } = first.span;
  return { span: { ...last.span, start: source.text.slice(0, start).toLowerCase().lastIndexOf(keyword) } };
}

// ---- Script blocks

export function scriptBlockAst(node: ast.ScriptBlockNode): Ast {
  const named = (kind: "begin" | "process" | "end" | "clean" | "dynamicparam"): Ast | undefined => {
    const body = node[kind];
    const heading = { Unnamed: !node.hasNamedBlocks, BlockKind: tokenKindOf(kind) };
    return (
      body &&
      makeAst("NamedBlock", node.hasNamedBlocks ? fromKeyword(kind, body, body) : body, {
        ...heading,
        ...contentsOf(body),
      })
    );
  };
  const { paramBlock } = node;
  return makeAst("ScriptBlock", node, {
    UsingStatements: node.usings.map(using),
    ParamBlock:
      paramBlock &&
      makeAst("ParamBlock", paramBlock, {
        Attributes: paramBlock.attributes.map(attribute),
        Parameters: paramBlock.parameters.map(parameter),
      }),
    BeginBlock: named("begin"),
    ProcessBlock: named("process"),
    EndBlock: named("end"),
    CleanBlock: named("clean"),
    DynamicParamBlock: named("dynamicparam"),
  });
}

/** Parameters that stand before the braces, as in `function f($a) { }`, belong to the function. */
function parametersAndBody(body: ast.ScriptBlockNode): { Parameters: Ast[] | undefined; Body: Ast } {
  const outer =
    body.paramBlock !== undefined && body.paramBlock.span.start < body.span.start ? body.paramBlock : undefined;
  return {
    Parameters: outer?.parameters.map(parameter),
    Body: scriptBlockAst(outer ? { ...body, paramBlock: undefined } : body),
  };
}

function using(node: ast.UsingStatement): Ast {
  const what = { [node.name.kind === "String" ? "Name" : "ModuleSpecification"]: expression(node.name) };
  return makeAst("UsingStatement", node, { UsingStatementKind: capitalised(node.what), ...what });
}

function parameter(node: ast.ParameterNode): Ast {
  const { source, end } = node.span;
  const start = source.text.indexOf("$", node.attributes.at(-1)?.span.end ?? node.span.start);
  const length = /^\$(\{[^}]*\}|[^\s=,)]*)/.exec(source.text.slice(start, end))?.[0].length ?? 0;
  return makeAst("Parameter", node, {
    Attributes: node.attributes.map((each) => (each.kind === "Attribute" ? attribute(each) : constraint(each))),
    Name: variable({ kind: "Variable", name: node.name, span: { source, start, end: start + length } }),
    DefaultValue: node.defaultValue && expression(node.defaultValue),
    StaticType: staticTypeOf(node.attributes.find((each) => each.kind === "TypeName")),
  });
}

function constraint(node: ast.TypeName): Ast {
  const { source, start, end } = node.span;
  const inBrackets = source.text[start - 1] === "[" && source.text[end] === "]";
  const span = inBrackets ? { source, start: start - 1, end: end + 1 } : node.span;
  return makeAst("TypeConstraint", { span }, { TypeName: typeNameOf(node) });
}

function attribute(node: ast.AttributeNode): Ast {
  const named = node.named.map((each) =>
    makeAst("NamedAttributeArgument", each, {
      ArgumentName: each.name,
      Argument: each.value
        ? expression(each.value)
        : makeAst("ConstantExpression", each, { Value: true, StaticType: types.boolean }),
      ExpressionOmitted: each.value === undefined,
    }),
  );
  return makeAst("Attribute", node, {
    TypeName: typeNameOf(node.type),
    PositionalArguments: node.positional.map(expression),
    NamedArguments: named,
  });
}

function contentsOf({ statements, traps }: ast.Block): { Statements: Ast[]; Traps: Ast[] | undefined } {
  const trap = (node: ast.TrapStatement): Ast =>
    makeAst("TrapStatement", node, { TrapType: node.type && constraint(node.type), Body: block(node.body) });
  return { Statements: statements.map(statement), Traps: traps.length === 0 ? undefined : traps.map(trap) };
}

const block = (node: ast.Block): Ast => makeAst("StatementBlock", node, contentsOf(node));

// ---- Statements

function statement(node: ast.Statement): Ast {
  switch (node.kind) {
    case "ExpressionStatement":
    case "Pipeline":
    case "Chain":
    case "Background":
    case "Assignment":
      return pipeline(node);
    case "If":
      return makeAst("IfStatement", node, {
        Clauses: node.clauses.map(({ condition, body }) => pair(pipeline(condition), block(body))),
        ElseClause: node.elseBody && block(node.elseBody),
      });
    case "Switch":
      return makeAst("SwitchStatement", node, {
        Label: node.label,
        Condition: pipeline(node.subject),
        Clauses: node.clauses.map(({ condition, body }) => pair(expression(condition), block(body))),
        Default: node.defaultBody && block(node.defaultBody),
      });
    case "While":
    case "Do":
    case "For":
    case "ForEach":
      return loop(node);
    case "Try":
      return makeAst("TryStatement", node, {
        Body: block(node.body),
        CatchClauses: node.catches.map(catchClause),
        Finally: node.finallyBody && block(node.finallyBody),
      });
    case "Jump":
      return jump(node);
    case "Function":
      return makeAst("FunctionDefinition", node, {
        IsFilter: node.isFilter,
        Name: node.name,
        ...parametersAndBody(node.body),
      });
    case "Class":
    case "Enum":
      return typeDefinition(node);
    case "Data":
      return makeAst("DataStatement", node, {
        Variable: node.variable,
        CommandsAllowed: node.supportedCommands.map(expression),
        Body: block(node.body),
      });
  }
}

function loop(node: ast.LoopStatement): Ast {
  const condition = node.kind === "ForEach" ? node.collection : node.condition;
  const common = { Label: node.label, Condition: condition && pipeline(condition), Body: block(node.body) };
  if (node.kind === "While") return makeAst("WhileStatement", node, common);
  if (node.kind === "Do") return makeAst(node.until ? "DoUntilStatement" : "DoWhileStatement", node, common);
  if (node.kind === "ForEach") {
    return makeAst("ForEachStatement", node, { ...common, Variable: variable(node.variable) });
  }
  const { initializer, step } = node;
  return makeAst("ForStatement", node, {
    ...common,
    Initializer: initializer && pipeline(initializer),
    Iterator: step && pipeline(step),
  });
}

function catchClause({ types: caught, body }: ast.TryStatement["catches"][number]): Ast {
  return makeAst("CatchClause", fromKeyword("catch", caught[0] ?? body, body), {
    CatchTypes: caught.map(constraint),
    IsCatchAll: caught.length === 0,
    Body: block(body),
  });
}

const jumpClasses = { return: "ReturnStatement", throw: "ThrowStatement", exit: "ExitStatement" } as const;

function jump(node: ast.JumpStatement): Ast {
  const { keyword, value } = node;
  if (keyword !== "break" && keyword !== "continue") {
    return makeAst(jumpClasses[keyword], node, { Pipeline: value && pipeline(value) });
  }
  const Label = value?.kind === "ExpressionStatement" ? expression(value.expression) : undefined;
  return makeAst(keyword === "break" ? "BreakStatement" : "ContinueStatement", node, { Label });
}

function typeDefinition(node: ast.ClassDefinition | ast.EnumDefinition): Ast {
  const common = {
    Name: node.name,
    Attributes: node.attributes.map(attribute),
    IsClass: node.kind === "Class",
    IsEnum: node.kind === "Enum",
  };
  if (node.kind === "Class") {
    return makeAst("TypeDefinition", node, {
      ...common,
      BaseTypes: node.bases.map(constraint),
      Members: node.members.map(classMember),
    });
  }
  const members = node.members.map((each) =>
    makeAst("PropertyMember", each, {
      Name: each.name,
      IsStatic: true,
      IsHidden: false,
      InitialValue: each.value && expression(each.value),
    }),
  );
  return makeAst("TypeDefinition", node, {
    ...common,
    BaseTypes: node.underlyingType ? [constraint(node.underlyingType)] : [],
    Members: members,
  });
}

function classMember(node: ast.ClassProperty | ast.ClassMethod): Ast {
  const common = {
    Name: node.name,
    Attributes: node.attributes.map(attribute),
    IsStatic: node.isStatic,
    IsHidden: node.isHidden,
  };
  const type = node.type && constraint(node.type);
  return node.kind === "Property"
    ? makeAst("PropertyMember", node, {
        ...common,
        PropertyType: type,
        InitialValue: node.initialValue && expression(node.initialValue),
      })
    : makeAst("FunctionMember", node, {
        ...common,
        ReturnType: type,
        IsConstructor: node.isConstructor,
        ...parametersAndBody(node.body),
      });
}

// ---- Pipelines

function pipeline(node: ast.PipelineStatement, Background = false): Ast {
  switch (node.kind) {
    case "ExpressionStatement":
      return makeAst("Pipeline", node, { PipelineElements: [expressionStage(node.expression)], Background });
    case "Pipeline": {
      const first = node.input ? [expressionStage(node.input.expression, node.input.redirections)] : [];
      return makeAst("Pipeline", node, { PipelineElements: [...first, ...node.commands.map(commandAst)], Background });
    }
    case "Chain":
      return makeAst("PipelineChain", node, {
        LhsPipelineChain: pipeline(node.left),
        RhsPipeline: pipeline(node.right),
        Operator: tokenKindOf(node.operator),
        Background,
      });
    case "Background":
      return pipeline(node.statement, true);
    case "Assignment":
      return makeAst("AssignmentStatement", node, {
        Left: expression(node.target),
        Operator: tokenKindOf(`${node.operator ?? ""}=`),
        Right:
          node.value.kind === "ExpressionStatement" ? expressionStage(node.value.expression) : statement(node.value),
      });
  }
}

function expressionStage(node: ast.Expression, redirections: readonly ast.Redirection[] = []): Ast {
  return makeAst("CommandExpression", node, {
    Expression: expression(node),
    Redirections: redirections.map(redirection),
  });
}

export function commandAst(node: ast.CommandNode): Ast {
  return makeAst("Command", node, {
    CommandElements: [node.name, ...node.elements].map(commandElement),
    InvocationOperator: tokenKindOf(node.invocation ?? ""),
    Redirections: node.redirections.map(redirection),
  });
}

function commandElement(node: ast.CommandElement): Ast {
  if (node.kind === "Splat") return variable({ ...node.variable, span: node.span }, true);
  if (node.kind === "Verbatim") return expression({ kind: "String", span: node.span, value: node.text, bare: true });
  if (node.kind !== "CommandParameter") return expression(node);
  return makeAst("CommandParameter", node, {
    ParameterName: node.name,
    Argument: node.argument && expression(node.argument),
  });
}

function redirection(node: ast.Redirection): Ast {
  const FromStream = streamNames[node.from];
  return node.target === undefined
    ? makeAst("MergingRedirection", node, { FromStream, ToStream: streamNames[1] })
    : makeAst("FileRedirection", node, { FromStream, Location: expression(node.target), Append: node.append });
}

// ---- Expressions

function variable(node: ast.VariableExpression, Splatted = false): Ast {
  return makeAst("VariableExpression", node, { VariablePath: variablePathOf(node), Splatted });
}

function expression(node: ast.Expression): Ast {
  switch (node.kind) {
    case "Number": {
      const Value = parseNumberLiteral(node.text);
      return makeAst("ConstantExpression", node, { Value, StaticType: typeOf(Value) });
    }
    case "String":
      return makeAst("StringConstantExpression", node, {
        Value: node.value,
        StaticType: types.string,
        StringConstantType: quotingOf(node),
      });
    case "ExpandableString":
      return makeAst("ExpandableStringExpression", node, {
        Value: node.parts.map((part) => (typeof part === "string" ? part : spanText(part.span))).join(""),
        StringConstantType: quotingOf(node),
        NestedExpressions: node.parts.filter((part) => typeof part !== "string").map(expression),
      });
    case "Variable":
      return variable(node);
    case "UsingVariable":
      return makeAst("UsingExpression", node, { SubExpression: variable(node.variable) });
    case "ArrayLiteral":
      return makeAst("ArrayLiteral", node, { Elements: node.elements.map(expression) });
    case "SubExpression":
    case "ArrayExpression":
      return makeAst(node.kind, node, { SubExpression: block(node.body) });
    case "Paren":
      return makeAst("ParenExpression", node, { Pipeline: pipeline(node.statement) });
    case "Hashtable":
      return makeAst("Hashtable", node, {
        KeyValuePairs: node.entries.map(({ key, value }) => pair(expression(key), statement(value))),
      });
    case "ScriptBlock":
      return makeAst("ScriptBlockExpression", node, { ScriptBlock: scriptBlockAst(node) });
    case "Type":
      return makeAst("TypeExpression", node, { TypeName: typeNameOf(node.type) });
    case "Cast": {
      const Type = constraint(node.type);
      return makeAst("ConvertExpression", node, {
        Attribute: Type,
        Type,
        StaticType: staticTypeOf(node.type),
        Child: expression(node.operand),
      });
    }
    case "Attributed":
      return makeAst("AttributedExpression", node, {
        Attribute: attribute(node.attribute),
        Child: expression(node.operand),
      });
    case "Unary":
      return makeAst("UnaryExpression", node, {
        TokenKind: tokenKindOf(spanText(node.span).startsWith("!") ? "!" : node.operator),
        Child: expression(node.operand),
      });
    case "Increment": {
      const name = `${node.prefix ? "" : "Postfix"}${node.by === 1 ? "PlusPlus" : "MinusMinus"}`;
      return makeAst("UnaryExpression", node, { TokenKind: tokenKindOf(name), Child: expression(node.target) });
    }
    case "Binary":
      return makeAst("BinaryExpression", node, {
        Operator: tokenKindOf(node.operator, node.caseSensitive),
        Left: expression(node.left),
        Right: expression(node.right),
      });
    case "Ternary":
      return makeAst("TernaryExpression", node, {
        Condition: expression(node.condition),
        IfTrue: expression(node.whenTrue),
        IfFalse: expression(node.whenFalse),
      });
    case "Member":
    case "Invoke":
      return memberAccess(node);
    case "Index":
      return makeAst("IndexExpression", node, {
        Target: expression(node.target),
        Index: expression(node.index),
        NullConditional: node.nullConditional,
      });
  }
}

function memberAccess(node: ast.MemberExpression | ast.InvokeExpression): Ast {
  const common = {
    Expression: expression(node.target),
    Member: expression(node.member),
    Static: node.isStatic,
    NullConditional: node.nullConditional,
  };
  if (node.kind === "Member") return makeAst("MemberExpression", node, common);
  const Arguments = node.arguments.length === 0 ? undefined : node.arguments.map(expression);
  return makeAst("InvokeMemberExpression", node, { ...common, Arguments });
}
