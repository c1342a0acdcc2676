import type { Span } from "../lexer/source.ts";
import type { ArithmeticOperator, BinaryOperator, UnaryOperator } from "./operators.ts";

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

// ---- Script blocks

/** A whole script, a function's body or a `{ }` literal. The span includes the braces where there are any. */
export interface ScriptBlockNode extends Node<"ScriptBlock"> {
  readonly usings: readonly UsingStatement[];
  /** From `param( )`, or from `function f( )`. */
  readonly paramBlock?: ParamBlock;
  readonly dynamicparam?: Block;
  readonly begin?: Block;
  readonly process?: Block;
  /** A body with no named blocks lands here, or in `process` for a `filter`. */
  readonly end?: Block;
  readonly clean?: Block;
  readonly hasNamedBlocks: boolean;
  /** For a whole script, its `#requires` comments. */
  readonly requires?: readonly Span[];
  /** What `"$block"` shows: the text between the braces, after the parameters of `function f( )` as a `param( )`. */
  readonly text: string;
}

export interface ParamBlock extends Node<"ParamBlock"> {
  readonly attributes: readonly AttributeNode[];
  readonly parameters: readonly ParameterNode[];
}

export interface ParameterNode extends Node<"Parameter"> {
  readonly name: string;
  readonly attributes: readonly (AttributeNode | TypeName)[];
  readonly defaultValue?: Expression;
}

export interface AttributeNode extends Node<"Attribute"> {
  readonly type: TypeName;
  readonly positional: readonly Expression[];
  /** `Mandatory` alone has no value. */
  readonly named: readonly { readonly name: string; readonly value?: Expression; readonly span: Span }[];
}

/** `Dictionary[string, int[]][]` has the name `Dictionary`, two type arguments and the ranks `[1]`. */
export interface TypeName extends Node<"TypeName"> {
  readonly name: string;
  readonly typeArguments: readonly TypeName[];
  readonly arrayRanks: readonly number[];
}

export interface Block extends Node<"Block"> {
  readonly statements: readonly Statement[];
  readonly traps: readonly TrapStatement[];
}

// ---- Statements

export type Statement =
  | PipelineStatement
  | IfStatement
  | SwitchStatement
  | LoopStatement
  | TryStatement
  | JumpStatement
  | FunctionDefinition
  | ClassDefinition
  | EnumDefinition
  | DataStatement;

/** What may stand in parentheses and conditions. */
export type PipelineStatement = ExpressionStatement | Pipeline | Chain | Background | Assignment;
export type LoopStatement = WhileStatement | DoStatement | ForStatement | ForEachStatement;

/** An expression alone, with no pipe and no redirection. */
export interface ExpressionStatement extends Node<"ExpressionStatement"> {
  readonly expression: Expression;
}

/** `commands` is empty only for an expression with redirections. */
export interface Pipeline extends Node<"Pipeline"> {
  readonly input?: { readonly expression: Expression; readonly redirections: readonly Redirection[] };
  readonly commands: readonly CommandNode[];
}

export interface Chain extends Node<"Chain"> {
  readonly operator: "&&" | "||";
  readonly left: PipelineStatement;
  readonly right: PipelineStatement;
}

/** A trailing `&`. */
export interface Background extends Node<"Background"> {
  readonly statement: PipelineStatement;
}

export interface Assignment extends Node<"Assignment"> {
  /** A Variable, Member or Index; a Cast, Attributed or Paren around one; or an ArrayLiteral of those. */
  readonly target: Expression;
  /** What stands before the `=`, if anything. */
  readonly operator?: ArithmeticOperator | "??";
  readonly value: Statement;
}

export interface IfStatement extends Node<"If"> {
  readonly clauses: readonly { readonly condition: PipelineStatement; readonly body: Block }[];
  readonly elseBody?: Block;
}

export interface SwitchStatement extends Node<"Switch"> {
  readonly label?: string;
  readonly mode: "exact" | "regex" | "wildcard";
  readonly caseSensitive: boolean;
  /** With `-File`, the subject is the path. */
  readonly fromFile: boolean;
  readonly subject: PipelineStatement;
  readonly clauses: readonly { readonly condition: Expression; readonly body: Block }[];
  readonly defaultBody?: Block;
}

interface Loop<Kind extends string> extends Node<Kind> {
  readonly label?: string;
  readonly body: Block;
}

export interface WhileStatement extends Loop<"While"> {
  readonly condition: PipelineStatement;
}

export interface DoStatement extends Loop<"Do"> {
  readonly until: boolean;
  readonly condition: PipelineStatement;
}

export interface ForStatement extends Loop<"For"> {
  readonly initializer?: PipelineStatement;
  readonly condition?: PipelineStatement;
  readonly step?: PipelineStatement;
}

export interface ForEachStatement extends Loop<"ForEach"> {
  readonly variable: VariableExpression;
  readonly collection: PipelineStatement;
}

export interface TryStatement extends Node<"Try"> {
  readonly body: Block;
  readonly catches: readonly { readonly types: readonly TypeName[]; readonly body: Block }[];
  readonly finallyBody?: Block;
}

export interface TrapStatement extends Node<"Trap"> {
  readonly type?: TypeName;
  readonly body: Block;
}

/** For `break` and `continue` the value is the label; a bare label is a StringLiteral. */
export interface JumpStatement extends Node<"Jump"> {
  readonly keyword: "return" | "throw" | "exit" | "break" | "continue";
  readonly value?: PipelineStatement;
}

export interface FunctionDefinition extends Node<"Function"> {
  /** As written, so it may start with a scope such as `global:`. */
  readonly name: string;
  readonly isFilter: boolean;
  readonly body: ScriptBlockNode;
}

export interface ClassDefinition extends Node<"Class"> {
  readonly name: string;
  readonly attributes: readonly AttributeNode[];
  readonly bases: readonly TypeName[];
  readonly members: readonly (ClassProperty | ClassMethod)[];
}

interface ClassMember<Kind extends string> extends Node<Kind> {
  readonly name: string;
  readonly attributes: readonly AttributeNode[];
  readonly type?: TypeName;
  readonly isStatic: boolean;
  readonly isHidden: boolean;
}

export interface ClassProperty extends ClassMember<"Property"> {
  readonly initialValue?: Expression;
}

/** Its parameters are the body's `paramBlock`. */
export interface ClassMethod extends ClassMember<"Method"> {
  readonly isConstructor: boolean;
  readonly baseArguments?: readonly Expression[];
  readonly body: ScriptBlockNode;
}

export interface EnumDefinition extends Node<"Enum"> {
  readonly name: string;
  readonly attributes: readonly AttributeNode[];
  readonly underlyingType?: TypeName;
  readonly members: readonly { readonly name: string; readonly value?: Expression; readonly span: Span }[];
}

export interface DataStatement extends Node<"Data"> {
  readonly variable?: string;
  readonly supportedCommands: readonly Expression[];
  readonly body: Block;
}

export interface UsingStatement extends Node<"Using"> {
  readonly what: "namespace" | "module" | "assembly";
  readonly name: StringLiteral | HashtableExpression;
}

// ---- Commands

export interface CommandNode extends Node<"Command"> {
  readonly invocation?: "&" | ".";
  /** A bare StringLiteral or ExpandableString, or any expression after `&` or `.`. */
  readonly name: Expression;
  readonly elements: readonly CommandElement[];
  readonly redirections: readonly Redirection[];
}

export type CommandElement = Expression | CommandParameter | Splat | VerbatimArguments;

/** `-Name`, or `-Name:value`. A bare `--` has the name `-`. */
export interface CommandParameter extends Node<"CommandParameter"> {
  readonly name: string;
  readonly argument?: Expression;
}

export interface Splat extends Node<"Splat"> {
  readonly variable: VariableExpression;
}

/** The rest of the command after `--%`. */
interface VerbatimArguments extends Node<"Verbatim"> {
  readonly text: string;
}

export type StreamNumber = 1 | 2 | 3 | 4 | 5 | 6;

/** With no target, the stream merges into the output, as in `2>&1`. */
export interface Redirection extends Node<"Redirection"> {
  readonly from: StreamNumber | "*";
  readonly target?: Expression;
  readonly append: boolean;
}

// ---- Expressions

export type Expression =
  | NumberLiteral
  | StringLiteral
  | ExpandableString
  | VariableExpression
  | UsingExpression
  | ArrayLiteral
  | BlockExpression
  | ParenExpression
  | HashtableExpression
  | ScriptBlockNode
  | TypeExpression
  | CastExpression
  | AttributedExpression
  | UnaryExpression
  | IncrementExpression
  | BinaryExpression
  | TernaryExpression
  | MemberExpression
  | InvokeExpression
  | IndexExpression;

/** The text as written, with a plain `-` for its sign: `-1.5e3kb`. The runtime gives it its type and value. */
export interface NumberLiteral extends Node<"Number"> {
  readonly text: string;
}

/** A string with nothing to expand. `bare` is a word that does not start with a quote. */
export interface StringLiteral extends Node<"String"> {
  readonly value: string;
  readonly bare: boolean;
}

export interface ExpandableString extends Node<"ExpandableString"> {
  readonly parts: readonly (string | Expression)[];
  readonly bare: boolean;
}

export interface VariableExpression extends Node<"Variable"> {
  readonly name: string;
  /** The scope or drive before the colon, in lower case: `script`, `env`. */
  readonly qualifier?: string;
}

/** `$using:name`. */
export interface UsingExpression extends Node<"UsingVariable"> {
  readonly variable: VariableExpression;
}

/** `a, b` and `, a`. */
export interface ArrayLiteral extends Node<"ArrayLiteral"> {
  readonly elements: readonly Expression[];
}

/** `$( )` and `@( )`. */
export interface BlockExpression extends Node<"SubExpression" | "ArrayExpression"> {
  readonly body: Block;
}

export interface ParenExpression extends Node<"Paren"> {
  readonly statement: PipelineStatement;
}

export interface HashtableExpression extends Node<"Hashtable"> {
  readonly entries: readonly { readonly key: Expression; readonly value: Statement }[];
}

interface TypeExpression extends Node<"Type"> {
  readonly type: TypeName;
}

export interface CastExpression extends Node<"Cast"> {
  readonly type: TypeName;
  readonly operand: Expression;
}

interface AttributedExpression extends Node<"Attributed"> {
  readonly attribute: AttributeNode;
  readonly operand: Expression;
}

interface UnaryExpression extends Node<"Unary"> {
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

export interface IncrementExpression extends Node<"Increment"> {
  readonly by: 1 | -1;
  readonly prefix: boolean;
  readonly target: Expression;
}

export interface BinaryExpression extends Node<"Binary"> {
  readonly operator: BinaryOperator;
  readonly caseSensitive: boolean;
  readonly left: Expression;
  readonly right: Expression;
}

export interface TernaryExpression extends Node<"Ternary"> {
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

interface MemberAccess<Kind extends string> extends Node<Kind> {
  readonly target: Expression;
  readonly member: Expression;
  readonly isStatic: boolean;
  readonly nullConditional: boolean;
}

export type MemberExpression = MemberAccess<"Member">;

export interface InvokeExpression extends MemberAccess<"Invoke"> {
  readonly typeArguments: readonly TypeName[];
  readonly arguments: readonly Expression[];
}

export interface IndexExpression extends Node<"Index"> {
  readonly target: Expression;
  readonly index: Expression;
  readonly nullConditional: boolean;
}
