import { spanText } from "../../../lexer/source.ts";
import { comparisonOperators } from "../../../parser/operators.ts";
import type { RoleToken, TokenRole } from "../../../parser/parse.ts";
import { lazy } from "../../../runtime/lazy.ts";
import { defineEnum } from "../../../runtime/values/define-type.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { language } from "./node.ts";

// prettier-ignore
export const tokenKindType = defineEnum<string>(`${language}.TokenKind`, [
  "Unknown", "Variable", "SplattedVariable", "Parameter", "Number", "Label", "Identifier", "Generic", "NewLine",
  "LineContinuation", "Comment", "EndOfInput", "StringLiteral", "StringExpandable", "HereStringLiteral",
  "HereStringExpandable", "LParen", "RParen", "LCurly", "RCurly", "LBracket", "RBracket", "AtParen", "AtCurly",
  "DollarParen", "Semi", "AndAnd", "OrOr", "Ampersand", "Pipe", "Comma", "MinusMinus", "PlusPlus", "DotDot",
  "ColonColon", "Dot", "Exclaim", "Multiply", "Divide", "Rem", "Plus", "Minus", "Equals", "PlusEquals", "MinusEquals",
  "MultiplyEquals", "DivideEquals", "RemainderEquals", "Redirection", "RedirectInStd", "Format", "Not", "Bnot", "And",
  "Or", "Xor", "Band", "Bor", "Bxor", "Join", "Ieq", "Ine", "Ige", "Igt", "Ilt", "Ile", "Ilike", "Inotlike", "Imatch",
  "Inotmatch", "Ireplace", "Icontains", "Inotcontains", "Iin", "Inotin", "Isplit", "Ceq", "Cne", "Cge", "Cgt", "Clt",
  "Cle", "Clike", "Cnotlike", "Cmatch", "Cnotmatch", "Creplace", "Ccontains", "Cnotcontains", "Cin", "Cnotin", "Csplit",
  "Is", "IsNot", "As", "PostfixPlusPlus", "PostfixMinusMinus", "Shl", "Shr", "Colon", "QuestionMark",
  "QuestionQuestionEquals", "QuestionQuestion", "QuestionDot", "QuestionLBracket",
  "Begin", "Break", "Catch", "Class", "Continue", "Data", "Do", "Dynamicparam", "Else", "ElseIf", "End", "Exit",
  "Filter", "Finally", "For", "Foreach", "Function", "If", "In", "Param", "Process", "Return", "Switch", "Throw", "Trap",
  "Try", "Until", "Using", "While", "Static", "Enum", "Namespace", "Module", "Assembly", "Hidden", "Base", "Default",
  "Clean",
]);

// prettier-ignore
const symbolNames = lazy(() => new Map(Object.entries({
  "\n": "NewLine", "\r\n": "NewLine", "(": "LParen", ")": "RParen", "{": "LCurly", "}": "RCurly", "[": "LBracket", "]": "RBracket", "@(": "AtParen",
  "@{": "AtCurly", "$(": "DollarParen", ";": "Semi", "&&": "AndAnd", "||": "OrOr", "&": "Ampersand", "|": "Pipe",
  ",": "Comma", "--": "MinusMinus", "++": "PlusPlus", "..": "DotDot", "::": "ColonColon", ".": "Dot", "!": "Exclaim",
  "*": "Multiply", "/": "Divide", "%": "Rem", "+": "Plus", "-": "Minus", "=": "Equals", "+=": "PlusEquals",
  "-=": "MinusEquals", "*=": "MultiplyEquals", "/=": "DivideEquals", "%=": "RemainderEquals", ":": "Colon",
  "?": "QuestionMark", "??=": "QuestionQuestionEquals", "??": "QuestionQuestion", "?.": "QuestionDot",
  "?[": "QuestionLBracket", f: "Format",
})));

/** The kind of a symbol, a keyword, or an operator's name without its dash. */
export function tokenKindOf(text: string, caseSensitive = false): Value {
  const word = text.toLowerCase();
  const prefix = comparisonOperators.some((name) => name === word) ? (caseSensitive ? "c" : "i") : "";
  return tokenKindType.of(symbolNames().get(word) ?? tokenKindType.findName(prefix + word) ?? "Unknown");
}

const kindOfRole: Partial<Record<TokenRole, string>> = {
  parameter: "Parameter",
  number: "Number",
  label: "Label",
  comment: "Comment",
  member: "Identifier",
  type: "Identifier",
};

export function kindOfToken({ role, span }: RoleToken): Value {
  const text = spanText(span);
  switch (role) {
    case "command":
    case "argument":
      return tokenKindType.of(/^\w+$/.test(text) ? "Identifier" : "Generic");
    case "variable":
      return tokenKindType.of(text.startsWith("@") ? "SplattedVariable" : "Variable");
    case "string":
      return tokenKindType.of(
        `${text.startsWith("@") ? "Here" : ""}String${/^@?'/.test(text) ? "Literal" : "Expandable"}`,
      );
    default:
      return tokenKindOf(kindOfRole[role] ?? text.replace(/^-(?=\w)/, ""));
  }
}
