// What is known about a command, whether from its declaration or from its comments.
import { spanText } from "../../lexer/source.ts";
import type { ParameterNode } from "../../parser/ast.ts";
import type { Parameter } from "../../runtime/binding/parameter.ts";
import type { Signature } from "../../runtime/binding/signature.ts";
import type { Command } from "../../runtime/commands/command.ts";
import { BuiltinCommand } from "../../runtime/commands/define-command.ts";
import { ScriptCommand } from "../../runtime/commands/script-command.ts";
import { EnumType } from "../../runtime/values/enum.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { commentHelpOf, type CommentHelp } from "./comments.ts";

export interface ParameterHelp {
  readonly parameter: Parameter;
  readonly text: string;
  readonly defaultValue: string;
  /** Counted from 0. */
  readonly position: number | undefined;
  readonly takesWildcards: boolean;
  /** The only values that it takes. */
  readonly choices: readonly string[];
}

export interface ExampleHelp {
  /** The prompt that the code is shown after. */
  readonly prompt: string;
  readonly code: string;
  readonly remarks: string;
  readonly output?: string;
}

export interface HelpPage {
  readonly command: Command;
  readonly name: string;
  /** A command with no written help has only its syntax and parameters. */
  readonly source: "declaration" | "comments" | "none";
  readonly synopsis: string;
  readonly description: string;
  readonly parameters: readonly ParameterHelp[];
  readonly examples: readonly ExampleHelp[];
  readonly aliases?: readonly string[];
  readonly inputs?: readonly string[];
  readonly outputs: readonly string[];
  readonly notes?: string;
  readonly links?: readonly string[];
  readonly component?: string;
  readonly role?: string;
  readonly functionality?: string;
  /** The command whose help to show instead. */
  readonly forwardsTo?: string;
}

export function pageOf(command: Command): HelpPage {
  if (command instanceof BuiltinCommand) return declaredPage(command);
  const node = command instanceof ScriptCommand ? command.block.program.node : undefined;
  const help = node && commentHelpOf(node);
  const sections = help?.sections ?? [];
  const all = (keyword: string): string[] =>
    sections.filter((each) => each.keyword === keyword).map(({ text }) => text);
  const { signature } = command;
  return {
    command,
    name: command.path ?? command.name,
    source: help === undefined ? "none" : "comments",
    synopsis: all("synopsis").at(-1) ?? "",
    description: all("description").at(-1) ?? "",
    parameters: signature.declared.map((parameter, index) =>
      scriptParameter(parameter, signature, node?.paramBlock?.parameters[index], help),
    ),
    examples: all("example").map(writtenExample),
    inputs: all("inputs"),
    outputs: all("outputs").length > 0 ? all("outputs") : (signature.spec.outputTypes ?? []),
    notes: all("notes").at(-1),
    links: all("link"),
    component: all("component").at(-1),
    role: all("role").at(-1),
    functionality: all("functionality").at(-1),
    forwardsTo: sections.find(({ keyword }) => keyword === "forwardhelptargetname")?.argument,
  };
}

function declaredPage(command: BuiltinCommand): HelpPage {
  const { declaration, signature } = command;
  return {
    command,
    name: command.name,
    source: "declaration",
    synopsis: declaration.summary,
    description: declaration.description ?? "",
    aliases: declaration.aliases,
    parameters: signature.declared.map((parameter) => {
      const declared = declaration.parameters[parameter.name];
      const usual = declared?.default;
      return {
        parameter,
        text: declared?.help ?? "",
        defaultValue: typeof usual === "string" || typeof usual === "number" ? String(usual) : "",
        position: positionOf(parameter, signature),
        takesWildcards: /(?<!no )wildcard/.test(declared?.help ?? ""),
        choices: declared?.choices ?? enumNames(parameter.type),
      };
    }),
    examples: declaration.examples.map(({ about, code, output }) => ({ prompt: "", code, remarks: about, output })),
    outputs: (declaration.outputTypes ?? []).map((name) => (name === "input" ? "The objects that it is given" : name)),
  };
}

function scriptParameter(
  parameter: Parameter,
  signature: Signature,
  node: ParameterNode | undefined,
  help: CommentHelp | undefined,
): ParameterHelp {
  const key = parameter.name.toLowerCase();
  const section = help?.sections.find(
    ({ keyword, argument }) => keyword === "parameter" && argument.toLowerCase() === key,
  );
  const attributes = node?.attributes.filter((each) => each.kind === "Attribute") ?? [];
  const attribute = (name: string) =>
    attributes.find(({ type }) => new RegExp(`(^|\\.)${name}(Attribute)?$`, "i").test(type.name));
  const shownDefault = attribute("PSDefaultValue")?.named[0]?.value ?? node?.defaultValue;
  const writtenDefault =
    shownDefault?.kind === "String" ? shownDefault.value : shownDefault && spanText(shownDefault.span);
  const helpMessage = parameter.spec.uses.find((use) => use.helpMessage !== undefined)?.helpMessage;
  return {
    parameter,
    text: section?.text || help?.parameterNotes.get(key) || (helpMessage ?? ""),
    defaultValue: writtenDefault ?? (parameter.isSwitch ? "False" : ""),
    position: positionOf(parameter, signature),
    takesWildcards: attribute("SupportsWildcards") !== undefined,
    choices: enumNames(parameter.type),
  };
}

function positionOf(parameter: Parameter, { positions }: Signature): number | undefined {
  const position = positions.findIndex((choices) => choices.some((choice) => choice.parameter === parameter));
  return position < 0 ? undefined : position;
}

function enumNames(type: PsType): readonly string[] {
  return type instanceof EnumType ? type.names.map(String) : [];
}

/** The code runs to the first blank line, and the rest explains it. */
function writtenExample(text: string): ExampleHelp {
  const prompt = /^(?:[A-Za-z]:\\)?PS[^>\n]*>/.exec(text)?.[0];
  const [code = "", ...rest] = text.slice(prompt?.length).split(/\n[^\S\n]*\n/);
  return { prompt: prompt ?? "PS > ", code: code.trim(), remarks: rest.join("\n\n").trim() };
}

export function pipelineInputOf({ byValueIn, byNameIn }: Parameter): string {
  const ways = [...(byValueIn ? ["ByValue"] : []), ...(byNameIn ? ["ByPropertyName"] : [])];
  return ways.length === 0 ? "false" : `true (${ways.join(", ")})`;
}
