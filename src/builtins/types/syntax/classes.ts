// PowerShell's classes of syntax nodes.
import { FieldObject } from "../../../runtime/values/field-object.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toBoolean, toText } from "../../../runtime/values/convert.ts";
import { defineType, method, property, tabulate, type TypeBody } from "../../../runtime/values/define-type.ts";
import type { Callback } from "../../../runtime/values/delegate.ts";
import { hashtable } from "../../../runtime/values/dictionary.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { blockFromText } from "../automation/execution-context.ts";
import { Ast, language, nodesIn } from "./node.ts";
import { extentOf } from "./parts.ts";

/** Each class without its `Ast`: its base, then its own properties. */
// prettier-ignore
const outlines = {
  ScriptBlock: ["", "UsingStatements", "ParamBlock", "BeginBlock", "ProcessBlock", "EndBlock", "CleanBlock", "DynamicParamBlock"],
  ParamBlock: ["", "Attributes", "Parameters"],
  Parameter: ["", "Attributes", "Name", "DefaultValue", "StaticType"],
  NamedBlock: ["", "Unnamed", "BlockKind", "Statements", "Traps"],
  StatementBlock: ["", "Statements", "Traps"],
  AttributeBase: ["", "TypeName"],
  Attribute: ["AttributeBase", "PositionalArguments", "NamedArguments"],
  TypeConstraint: ["AttributeBase"],
  NamedAttributeArgument: ["", "ArgumentName", "Argument", "ExpressionOmitted"],
  CatchClause: ["", "CatchTypes", "IsCatchAll", "Body"],
  Member: ["", "Name", "Attributes", "IsStatic", "IsHidden"],
  PropertyMember: ["Member", "PropertyType", "InitialValue"],
  FunctionMember: ["Member", "ReturnType", "Parameters", "Body", "IsConstructor"],
  Redirection: ["", "FromStream"],
  FileRedirection: ["Redirection", "Location", "Append"],
  MergingRedirection: ["Redirection", "ToStream"],

  Statement: [""],
  FunctionDefinition: ["Statement", "IsFilter", "Name", "Parameters", "Body"],
  TypeDefinition: ["Statement", "Name", "Attributes", "BaseTypes", "Members", "IsClass", "IsEnum"],
  UsingStatement: ["Statement", "UsingStatementKind", "Name", "ModuleSpecification"],
  IfStatement: ["Statement", "Clauses", "ElseClause"],
  TryStatement: ["Statement", "Body", "CatchClauses", "Finally"],
  TrapStatement: ["Statement", "TrapType", "Body"],
  DataStatement: ["Statement", "Variable", "CommandsAllowed", "Body"],
  ReturnStatement: ["Statement", "Pipeline"],
  ExitStatement: ["Statement", "Pipeline"],
  ThrowStatement: ["Statement", "Pipeline"],
  BreakStatement: ["Statement", "Label"],
  ContinueStatement: ["Statement", "Label"],
  LabeledStatement: ["Statement", "Label", "Condition"],
  SwitchStatement: ["LabeledStatement", "Clauses", "Default"],
  LoopStatement: ["LabeledStatement", "Body"],
  ForEachStatement: ["LoopStatement", "Variable"],
  ForStatement: ["LoopStatement", "Initializer", "Iterator"],
  WhileStatement: ["LoopStatement"],
  DoWhileStatement: ["LoopStatement"],
  DoUntilStatement: ["LoopStatement"],
  PipelineBase: ["Statement"],
  Pipeline: ["PipelineBase", "PipelineElements", "Background"],
  PipelineChain: ["PipelineBase", "LhsPipelineChain", "RhsPipeline", "Operator", "Background"],
  AssignmentStatement: ["PipelineBase", "Left", "Operator", "Right"],
  CommandBase: ["Statement", "Redirections"],
  Command: ["CommandBase", "CommandElements", "InvocationOperator"],
  CommandExpression: ["CommandBase", "Expression"],

  CommandElement: [""],
  CommandParameter: ["CommandElement", "ParameterName", "Argument"],
  Expression: ["CommandElement"],
  ConstantExpression: ["Expression", "Value", "StaticType"],
  StringConstantExpression: ["ConstantExpression", "StringConstantType"],
  ExpandableStringExpression: ["Expression", "Value", "StringConstantType", "NestedExpressions"],
  VariableExpression: ["Expression", "VariablePath", "Splatted"],
  UsingExpression: ["Expression", "SubExpression"],
  ArrayLiteral: ["Expression", "Elements"],
  ArrayExpression: ["Expression", "SubExpression"],
  SubExpression: ["Expression", "SubExpression"],
  ParenExpression: ["Expression", "Pipeline"],
  Hashtable: ["Expression", "KeyValuePairs"],
  ScriptBlockExpression: ["Expression", "ScriptBlock"],
  TypeExpression: ["Expression", "TypeName"],
  AttributedExpression: ["Expression", "Attribute", "Child"],
  ConvertExpression: ["AttributedExpression", "Type", "StaticType"],
  UnaryExpression: ["Expression", "TokenKind", "Child"],
  BinaryExpression: ["Expression", "Operator", "Left", "Right"],
  TernaryExpression: ["Expression", "Condition", "IfTrue", "IfFalse"],
  MemberExpression: ["Expression", "Expression", "Member", "Static", "NullConditional"],
  InvokeMemberExpression: ["MemberExpression", "Arguments"],
  IndexExpression: ["Expression", "Target", "Index", "NullConditional"],
} as const;

type ClassName = keyof typeof outlines;

function* matches(root: Ast, test: Callback, searchesNested: boolean): Generator<Ast> {
  const holdsScript = ({ type }: Ast): boolean =>
    type === astClasses.ScriptBlockExpression || type === astClasses.FunctionDefinition;
  for (const node of root.descendants((each) => searchesNested || !holdsScript(each))) {
    if (toBoolean(test(node))) yield node;
  }
}

const constantVariables: Readonly<Record<string, Value>> = { true: true, false: false, null: null };

/** The value of a literal, found without running anything. */
function safeValue(node: Ast): Value {
  const { type, fields, children } = node;
  const is = (...names: ClassName[]): boolean => names.some((name) => type.isAssignableTo(astClasses[name]));
  const name = is("VariableExpression") ? toText(fields.VariablePath).toLowerCase() : "";
  if (Object.hasOwn(constantVariables, name)) return constantVariables[name];
  if (is("ConstantExpression")) return fields.Value;
  if (is("ArrayLiteral")) return children.map(safeValue);
  if (is("StatementBlock")) return children.flatMap(safeValue);
  if (is("Hashtable")) {
    const table = hashtable();
    for (let i = 0, key, value; (key = children[i]) && (value = children[i + 1]); i += 2) {
      table.set(safeValue(key), safeValue(value));
    }
    return table;
  }
  const [only, other] = children;
  if (only && !other && is("Pipeline", "CommandExpression", "ParenExpression", "ArrayExpression")) {
    return safeValue(only);
  }
  throw dotNetError("invalidOperation", `Cannot generate a value from a dynamic expression: ${node.toString()}`);
}

function scriptBlockOf(node: Ast): Value {
  return blockFromText(node.parent == null ? node.toString() : node.toString().slice(1, -1));
}

function commandName({ fields }: Ast): Value {
  const [name] = nodesIn(fields.CommandElements);
  return name?.type === astClasses.StringConstantExpression ? name.fields.Value : null;
}

function methodsOf(name: string): TypeBody<Ast>["methods"] {
  if (name === "ScriptBlock") return { GetScriptBlock: method([], scriptBlockOf) };
  return name === "Command" ? { GetCommandName: method([], commandName) } : undefined;
}

export const astType: PsType = defineType<Ast>(`${language}.Ast`, () => ({
  properties: {
    Extent: property(arg.value, ({ span }) => extentOf(span)),
    Parent: property(arg.of(astType), ({ parent }) => parent),
  },
  methods: {
    Find: method([arg.delegate, arg.boolean], (self, ...search) => {
      const [first] = matches(self, ...search);
      return first ?? null;
    }),
    FindAll: method([arg.delegate, arg.boolean], (self, ...search) => [...matches(self, ...search)]),
    SafeGetValue: method([], safeValue),
  },
}));

export const astClasses: Record<ClassName, PsType> = tabulate(outlines, ([base, ...names], name) =>
  defineType<Ast>(`${language}.${name}Ast`, () => ({
    base: base === "" ? astType : astClasses[base],
    properties: Object.fromEntries(
      names.map((each) => [each, property(arg.value, ({ fields }: FieldObject) => fields[each] ?? null)]),
    ),
    methods: methodsOf(name),
  })),
);

type Outline<Name> = Name extends ClassName ? (typeof outlines)[Name] : readonly [never];
type FieldName<Name> =
  Outline<Name> extends readonly [infer Base, ...infer Names extends string[]]
    ? Names[number] | (Base extends ClassName ? FieldName<Base> : never)
    : never;

export function makeAst<Name extends ClassName>(
  name: Name,
  { span }: Pick<Ast, "span">,
  fields: Partial<Record<FieldName<Name>, Value>>,
): Ast {
  return new Ast(astClasses[name], span, fields);
}
