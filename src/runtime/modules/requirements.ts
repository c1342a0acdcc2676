// `#requires`.
import { Source, spanText, type Span } from "../../lexer/source.ts";
import type { CommandElement, Expression } from "../../parser/ast.ts";
import { firstCodeIn } from "../../parser/data-language.ts";
import { analyze } from "../../parser/parse.ts";
import type { Frame } from "../frame.ts";
import { InvocationInfo } from "../commands/invocation-info.ts";
import { toText } from "../values/convert.ts";
import { toArray } from "../values/enumerate.ts";
import { asPsError, psError, type PsError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import type { Value } from "../values/value.ts";
import { LANGUAGE_VERSION, speaksVersion } from "./versions.ts";

type Evaluate = (node: Expression) => Value;

export function checkRequirements(comments: readonly Span[], frame: Frame, valueOf: Evaluate): void {
  for (const comment of comments) {
    const elements = elementsOf(comment);
    for (const [index, flag] of elements.entries()) {
      const operand = elements[index + 1];
      if (flag.kind !== "CommandParameter" || operand === undefined || !isData(operand)) continue;
      const is = (name: string): boolean => name.startsWith(flag.name.toLowerCase());
      if (is("version")) checkVersion(comment, spanText(operand.span).replace(/['"]/g, ""));
      else if (is("psedition")) checkEdition(comment, toText(valueOf(operand)));
      else if (is("modules")) for (const module of toArray(valueOf(operand))) importRequired(comment, module, frame);
    }
  }
}

/** Without its `#`, the comment reads as a command. */
function elementsOf(comment: Span): readonly CommandElement[] {
  const [statement] = analyze(new Source(spanText(comment).slice(1))).tree?.end?.statements ?? [];
  const elements = statement?.kind === "Pipeline" ? statement.commands[0]?.elements : undefined;
  if (elements === undefined) throw unmet(comment, "InvalidFormat", "has a #requires line that is not valid.");
  return elements;
}

function isData(element: CommandElement): element is Expression {
  return !["CommandParameter", "Splat", "Verbatim"].includes(element.kind) && firstCodeIn(element) === undefined;
}

function checkVersion(comment: Span, version: string): void {
  if (speaksVersion(version)) return;
  throw unmet(comment, "UnmatchedPSVersion", `requires PowerShell ${version}, and psl speaks ${LANGUAGE_VERSION}.`);
}

function checkEdition(comment: Span, edition: string): void {
  if (edition.toLowerCase() !== "core") {
    throw unmet(comment, "UnmatchedPSEdition", `requires the edition '${edition}', and psl speaks 'Core'.`);
  }
}

function importRequired(comment: Span, module: Value, frame: Frame): void {
  try {
    frame.engine.services.importModule(frame, module, comment.source.file);
  } catch (thrown) {
    throw unmet(comment, "MissingModules", `requires a module that is missing. ${asPsError(thrown).message}`);
  }
}

function unmet(comment: Span, id: string, reason: string): PsError {
  const name = comment.source.file?.replace(/^.*\//, "");
  const error = psError(`The script '${name}' cannot be run because it ${reason}`, {
    id: `ScriptRequires${id}`,
    type: exceptionTypes.scriptRequires,
    category: "ResourceUnavailable",
    target: name,
  });
  error.record.span = comment;
  error.record.invocation = new InvocationInfo(comment);
  return error;
}
