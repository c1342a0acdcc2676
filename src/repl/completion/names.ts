// Candidates that come from the session's tables of names.
import { basename } from "node:path";
import { statementKeywords } from "../../lexer/keywords.ts";
import { Reserved } from "../../lexer/tokens.ts";
import { type SyntaxNode, walk } from "../../parser/walk.ts";
import { AliasCommand, type Command } from "../../runtime/commands/command.ts";
import { BuiltinCommand } from "../../runtime/commands/define-command.ts";
import { visibleCommands } from "../../runtime/commands/resolve.ts";
import type { Engine } from "../../runtime/engine.ts";
import { listPrograms } from "../../runtime/external/search-path.ts";
import type { Frame } from "../../runtime/frame.ts";
import { GenericType, type PsType } from "../../runtime/values/type.ts";
import { typeOf } from "../../runtime/values/types.ts";
import { MISSING } from "../../runtime/values/value.ts";
import type { Candidate } from "../editor/state.ts";
import { commandsOnOffer } from "../loaded-command.ts";
import { distinct, matching, sortedBy } from "./words.ts";

const byText = ({ text }: Candidate): string => text;

/** The shell's own commands come before programs. */
export function commandCandidates(typed: string, frame: Frame): Candidate[] {
  const own = visibleCommands(frame).map((command) => ({ text: command.name, description: describe(command) }));
  const offered = commandsOnOffer(frame).map(({ name, module }) => ({ text: name, description: `from ${module}` }));
  const wanted = typed.toLowerCase();
  const programs = typed === "" ? [] : listPrograms(frame.engine, (name) => name.toLowerCase().startsWith(wanted));
  const all = [
    ...sortedBy([...own, ...offered], byText),
    ...sortedBy(programs, basename).map((path) => ({ text: basename(path), description: path })),
  ];
  return distinct(all, byText).map((candidate) => ({ ...candidate, suffix: " " }));
}

function describe(command: Command): string {
  if (command instanceof AliasCommand) return `alias for ${command.target}`;
  return command instanceof BuiltinCommand ? command.declaration.summary : command.description || "function";
}

/** The functions that the line itself defines. */
export function functionCandidates(line: SyntaxNode): Candidate[] {
  const found: Candidate[] = [];
  walk(line, (node) => {
    if (node.kind === "Function") found.push({ text: node.name, description: "function", suffix: " " });
  });
  return found;
}

export function keywordCandidates(): Candidate[] {
  const keywords = Object.keys(statementKeywords).filter((keyword) => statementKeywords[keyword] !== Reserved);
  return keywords.map((text) => ({ text, description: "keyword", suffix: " " }));
}

/** Without their `$`. Those that the line itself sets count too. */
export function variableCandidates({ scope }: Frame, line?: SyntaxNode): Candidate[] {
  const found: Candidate[] = scope.variables().map(({ spelling, value }) => {
    return { text: spelling, description: value === MISSING || value == null ? undefined : typeOf(value).displayName };
  });
  const add = (node: SyntaxNode): void => {
    if (node.kind === "Variable" || node.kind === "Parameter") found.push({ text: node.name });
    if (node.kind === "Cast") add(node.operand);
  };
  if (line) {
    walk(line, (node) => {
      if (node.kind === "Assignment") add(node.target);
      if (node.kind === "ForEach") add(node.variable);
      if (node.kind === "Parameter") add(node);
    });
  }
  return distinct(sortedBy(found, byText), ({ text }) => text.toLowerCase());
}

export function environmentCandidates({ environment }: Engine): Candidate[] {
  return sortedBy([...environment.keys()], String).map((text) => ({ text }));
}

/** A type is found by an accelerator, its own name or its full one, and is written as briefly as will work. */
export function typeCandidates(typed: string, engine: Engine): (Candidate & { readonly type: PsType })[] {
  const isQualified = typed.includes(".");
  const candidates = engine.types.all().flatMap((type) => {
    const fullName = type.fullName.replace(/`\d+$/, "");
    const shortName = fullName.replace(/^.*\./, "");
    const isShortEnough = !(type instanceof GenericType) && engine.findType(shortName) === type;
    const names = isQualified ? [fullName, fullName.replace(/^System\./, "")] : [...type.accelerators, shortName];
    return names.map((label) => {
      const text = label === shortName && !isShortEnough ? fullName : label;
      return { type, label, text, description: isQualified ? undefined : fullName };
    });
  });
  const found = matching(candidates, typed, ({ label }) => label);
  return distinct(
    sortedBy(found, ({ label }) => label),
    ({ text }) => text.toLowerCase(),
  );
}
