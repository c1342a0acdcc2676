// Finds out what kind of thing stands at the cursor, and asks the module that knows that kind.
import type * as ast from "../../parser/ast.ts";
import type { SyntaxNode } from "../../parser/walk.ts";
import type { Frame } from "../../runtime/frame.ts";
import { findType } from "../../runtime/type-names.ts";
import { isProperty } from "../../runtime/values/members.ts";
import { instanceMembers } from "../../runtime/values/members/tables.ts";
import { GenericType, type PsType } from "../../runtime/values/type.ts";
import type { Line } from "../editor/line.ts";
import type { Candidate, Completions } from "../editor/state.ts";
import { completeArgument } from "./arguments.ts";
import { type Field, keysOf } from "./guess.ts";
import { Inference } from "./inference.ts";
import { commandCandidates, environmentCandidates, functionCandidates, keywordCandidates } from "./names.ts";
import { typeCandidates, variableCandidates } from "./names.ts";
import { operatorCandidates } from "./operators.ts";
import { pathCandidates } from "./paths.ts";
import { locate, type Site } from "./site.ts";
import { likelyValues } from "./values.ts";
import { isIdentifier, offer, quoted, replacing, type Word, wordAt } from "./words.ts";

/** The keys of a calculated property. */
const calculatedKeys: Readonly<Record<string, readonly string[]>> = {
  "Select-Object": ["Name", "Expression"],
  "Sort-Object": ["Expression", "Ascending", "Descending"],
  "Group-Object": ["Expression"],
  "Measure-Object": ["Expression"],
  "Format-List": ["Name", "Expression", "FormatString"],
  "Format-Table": ["Name", "Expression", "FormatString", "Width", "Alignment"],
};

export function complete(line: Line, frame: Frame): Completions | undefined {
  const operators = completeOperator(line);
  if (operators) return operators;
  // Where no bare word can stand, as after `-eq` or in `$table[`, a string can.
  const site = insideQuotes(line) ?? locate(line) ?? locate(line, "'_'");
  if (site) return completeAt(site, new Inference(frame, site.root));
  const word = wordAt(line.text, line.text.slice(0, line.cursor).search(/\S*$/), line.cursor);
  return replacing(word, pathCandidates(word, frame));
}

/** Half an operator is a syntax error, so a whole one is tried in its place. */
function completeOperator({ text, cursor }: Line): Completions | undefined {
  const start = text.slice(0, cursor).search(/-[a-z]*$/i);
  if (start < 0) return undefined;
  const kind = locate({ text, cursor: start }, "-join $_")?.nodes[0]?.kind;
  if (kind !== "Binary" && kind !== "Unary") return undefined;
  const word = wordAt(text, start, cursor);
  return offer(word, operatorCandidates(kind, word.value));
}

/** Just after a closing quote, the string before it is the one to carry on. */
function insideQuotes({ text, cursor }: Line): Site | undefined {
  const site = /['"]/.test(text.charAt(cursor - 1)) ? locate({ text, cursor: cursor - 1 }) : undefined;
  const start = site?.nodes[0]?.span.start ?? cursor;
  return start < cursor - 1 && text[start] === text[cursor - 1] ? site : undefined;
}

function completeAt(site: Site, inference: Inference): Completions | undefined {
  const { frame } = inference;
  const [node, parent] = site.nodes;
  if (node?.kind === "Variable") return completeVariable(site, node, frame);
  if (node?.kind === "TypeName") return completeType(site, node, frame);
  if (node?.kind === "Attribute") {
    const word = wordAt(site.text, site.text.slice(0, site.cursor).search(/\w*$/), site.cursor);
    return offerNames(word, settableNames(findType(frame.engine, node.type)));
  }
  if (node?.kind !== "String" && node?.kind !== "ExpandableString" && node?.kind !== "CommandParameter") {
    return undefined;
  }

  const value = node.kind === "CommandParameter" ? undefined : inference.constant(node);
  const word = wordAt(
    site.text,
    node.span.start,
    site.cursor,
    typeof value === "string" ? value.slice(0, -1) : undefined,
  );
  if (parent?.kind === "Member" && parent.member === node) return completeMember(word, inference.membersAt(parent));
  if (parent?.kind === "Command" && parent.name === node) return completeCommand(word, parent, site, frame);
  if (parent?.kind === "Hashtable") return offerNames(word, keysFor(site.nodes.slice(2), inference));
  if (parent?.kind === "Index") {
    const keys = inference.valueOf(parent.target).flatMap(keysOf);
    return offerStrings(
      word,
      keys.map(({ name }) => name),
      "]",
    );
  }
  if (parent?.kind === "Binary" && (parent.operator === "eq" || parent.operator === "ne")) {
    return offerStrings(word, likelyValues(inference.valueOf(parent.left)), "");
  }
  const owner = ownerOf(site.nodes.slice(1));
  if (owner?.kind === "Command") return completeArgument({ site, inference, node: owner, word });
  const couldBePath = owner?.kind === "Redirection" || site.cursor > word.start;
  return couldBePath ? replacing(word, pathCandidates(word, frame)) : undefined;
}

/** What a word is an argument of, looking through a list and through `-Name:`. */
function ownerOf(around: readonly SyntaxNode[]): SyntaxNode | undefined {
  return around.find(({ kind }) => kind !== "ArrayLiteral" && kind !== "CommandParameter");
}

function completeCommand(word: Word, node: ast.CommandNode, site: Site, frame: Frame): Completions {
  if (/^[.~]|\//.test(word.value)) {
    const paths = pathCandidates(word, frame, { only: "runnable" });
    const callable = (path: Candidate): Candidate =>
      path.text.startsWith("'") && !node.invocation ? { ...path, text: `& ${path.text}` } : path;
    return replacing(word, paths.map(callable));
  }
  const pipeline = site.nodes[2];
  const startsStatement = pipeline?.span.start === word.start && word.value !== "";
  const commands = offer(word, [
    ...functionCandidates(site.root),
    ...commandCandidates(word.value, frame),
    ...(startsStatement ? keywordCandidates() : []),
  ]);
  if (commands.candidates.length > 0) return commands;
  const here = { ...word, raw: `./${word.raw}`, value: `./${word.value}` };
  return word.quote === "" ? completeCommand(here, node, site, frame) : commands;
}

function completeVariable(site: Site, node: ast.VariableExpression, frame: Frame): Completions {
  const { text, cursor } = site;
  const typed = node.name.slice(0, -1);
  const isBraced = text[node.span.start + 1] === "{";
  const names = node.qualifier === "env" ? environmentCandidates(frame.engine) : variableCandidates(frame, site.root);
  const drives = node.qualifier === undefined ? [{ text: "env:", description: "the environment" }] : [];
  const lead = text.charAt(node.span.start);
  const qualifier = node.qualifier === undefined ? "" : `${node.qualifier}:`;
  const candidates = [...names, ...drives]
    .filter((candidate) => candidate.text !== node.name)
    .map(({ text: label, description }) => {
      const name = qualifier + label;
      const isPlain = !isBraced && /^(?:[\p{L}\p{N}_:]+|[?^$])$/u.test(name);
      return { label, description, text: lead + (isPlain ? name : `{${name.replace(/[`{}]/g, "`$&")}}`) };
    });
  return offer(wordAt(text, node.span.start, cursor, typed), candidates);
}

function completeType({ text, cursor }: Site, node: ast.TypeName, { engine }: Frame): Completions {
  const word = wordAt(text, node.span.start, cursor);
  const candidates = typeCandidates(word.value, engine).map((candidate) => {
    const { type } = candidate;
    return { ...candidate, suffix: type instanceof GenericType ? "[" : type.name.endsWith("Attribute") ? "(" : "]" };
  });
  return replacing(word, candidates);
}

function completeMember(word: Word, fields: readonly Field[]): Completions {
  const methods = fields.filter(({ isMethod }) => isMethod);
  const candidates = [...fields.filter(({ isMethod }) => !isMethod), ...methods].map(
    ({ name, description, isMethod }) => {
      return { label: name, description, text: quoted(name, word.quote, isIdentifier), suffix: isMethod ? "(" : "" };
    },
  );
  return offer(word, candidates);
}

/** The keys that mean something in a hashtable that is cast to a type, or given to a command. */
function keysFor(around: readonly SyntaxNode[], inference: Inference): readonly string[] {
  const owner = ownerOf(around);
  if (owner?.kind === "Cast") return settableNames(findType(inference.frame.engine, owner.type));
  return (owner?.kind === "Command" && calculatedKeys[inference.commandOf(owner)?.name ?? ""]) || [];
}

function settableNames(type: PsType | undefined): string[] {
  const members = type ? [...instanceMembers(type)] : [];
  return members.filter((member) => isProperty(member) && member.set && !member.hidden).map(({ name }) => name);
}

function offerNames(word: Word, names: readonly string[]): Completions {
  return offer(
    word,
    names.map((label) => ({ label, text: quoted(label, word.quote, isIdentifier) })),
  );
}

function offerStrings(word: Word, values: readonly string[], suffix: string): Completions {
  return offer(
    word,
    values.map((label) => ({ label, suffix, text: quoted(label, word.quote || "'") })),
  );
}
