// The reference pages as Markdown: every command and every type, from their declarations.
import { pageOf, type ExampleHelp, type ParameterHelp } from "../src/builtins/help/page.ts";
import { valueSyntax } from "../src/builtins/help/page-text.ts";
import { topics } from "../src/builtins/index.ts";
import { builtinTypes } from "../src/builtins/types/index.ts";
import type { BuiltinCommand } from "../src/runtime/commands/define-command.ts";
import { EnumType } from "../src/runtime/values/enum.ts";
import type { TypeBody } from "../src/runtime/values/type-body.ts";
import { GenericType, type PsType } from "../src/runtime/values/type.ts";
import { types } from "../src/runtime/values/types.ts";

const NOTICE = "<!-- Made from the declarations by `npm run docs`. -->";

const code = (text: string): string => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
const page = (blocks: readonly string[]): string => `${blocks.filter(Boolean).join("\n\n")}\n`;

/** Help text as Markdown. What it has in backquotes is code already. */
function prose(text: string): string {
  return text.replace(/`[^`]*`|[*<]/g, (found) => (found.startsWith("`") ? found : `\\${found}`));
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", " ")).join(" | ")} |`;
  return rows.length === 0 ? "" : [header, header.map(() => "---"), ...rows].map(line).join("\n");
}

function parameterRow(help: ParameterHelp): string[] {
  const { parameter, position, defaultValue } = help;
  const { mandatoryIn, sets } = parameter;
  const facts = [
    mandatoryIn !== 0 && (mandatoryIn === -1 ? "required" : mandatoryIn === sets && "required in its set"),
    position !== undefined && `position ${position + 1}`,
    parameter.byValueIn !== 0 && "piped",
    parameter.byNameIn !== 0 && "piped by name",
    defaultValue !== "" && `default ${code(JSON.stringify(defaultValue).slice(1, -1))}`,
  ];
  return [code(`-${parameter.name} ${valueSyntax(help)}`.trim()), prose(help.text), facts.filter(Boolean).join(", ")];
}

function exampleText({ remarks, code, output }: ExampleHelp): string {
  const shown = output ? output.trimEnd().replace(/^/gm, "# ").replace(/ +$/gm, "") : "";
  return `${prose(remarks)}\n\n\`\`\`powershell\n${[code.trim(), shown].filter(Boolean).join("\n")}\n\`\`\``;
}

function commandSection(command: BuiltinCommand): string[] {
  const { name, synopsis, description, aliases = [], parameters, examples } = pageOf(command);
  const facts = [
    aliases.length > 0 ? `Also ${aliases.map(code).join(", ")}.` : "",
    command.declaration.confirmImpact === undefined ? "" : "Takes `-WhatIf` and `-Confirm`.",
  ];
  return [
    `### ${name}`,
    [prose(synopsis), prose(description), ...facts].filter(Boolean).join(" "),
    table(["Parameter", "Meaning", "Binding"], parameters.map(parameterRow)),
    ...examples.map(exampleText),
  ];
}

function commandsPage(): string {
  const link = ({ name }: BuiltinCommand): string => `[${name}](#${name.toLowerCase()})`;
  return page([
    "# Commands",
    NOTICE,
    "`help NAME` shows the same for one command, with its parameter sets. Every command also takes the common parameters, such as `-ErrorAction` and `-OutVariable`. In the examples, output follows `#`.",
    table(
      ["Topic", "Commands"],
      topics.map(({ title, commands }) => [title, commands.map(link).join(", ")]),
    ),
    ...topics.flatMap(({ title, commands }) => [`## ${title}`, ...commands.flatMap(commandSection)]),
  ]);
}

function memberNames(
  bodies: readonly TypeBody[],
  properties: "properties" | "staticProperties",
  methods: "methods" | "staticMethods",
): string {
  const visible = bodies.flatMap((body) => Object.entries(body[properties] ?? {})).filter(([, { hidden }]) => !hidden);
  const callable = bodies.flatMap((body) => Object.keys(body[methods] ?? {}));
  return [...new Set([...visible.map(([name]) => name).sort(), ...callable.sort().map((name) => `${name}()`)])].join(
    ", ",
  );
}

function typeRow(type: PsType): string[] {
  const open = type instanceof GenericType ? type.of(...new Array<PsType>(type.arity).fill(types.object)) : type;
  const { bodies, base } = open;
  const names = [type.name, ...type.accelerators.filter((name) => name !== type.name.toLowerCase())]
    .map(code)
    .join(", ");
  if (type instanceof EnumType) return [names, type.names.join(", "), ""];
  const canBeMade = bodies.some((body) => body.constructors !== undefined);
  const statics = [canBeMade ? "new()" : "", memberNames(bodies, "staticProperties", "staticMethods")];
  const inherited =
    base === undefined || base === types.object || base === types.valueType ? "" : `those of ${code(base.name)}`;
  const members = [memberNames(bodies, "properties", "methods"), inherited];
  return [names, statics.filter(Boolean).join(", "), members.filter(Boolean).join("; ")];
}

/** Types with no members of their own, such as interfaces and most exceptions, are only named. */
function namespaceSection(members: readonly PsType[]): string[] {
  const rows = members.toSorted((a, b) => (a.fullName < b.fullName ? -1 : 1)).map(typeRow);
  const isBare = ([, statics, own = ""]: readonly string[]): boolean => statics === "" && /^(those of|$)/.test(own);
  const bare = rows.filter(isBare).map(([names]) => names);
  return [
    table(
      ["Type", "Static members", "Members"],
      rows.filter((row) => !isBare(row)),
    ),
    bare.length === 0 ? "" : `With no members of their own: ${bare.join(", ")}.`,
  ];
}

function typesPage(): string {
  const all = [...new Set([...builtinTypes, ...topics.flatMap((topic) => topic.types ?? [])])];
  const namespaces = [...new Set(all.map(({ namespace }) => namespace))].sort();
  return page([
    "# Types",
    NOTICE,
    "The .NET-shaped types that a script can name, with their members. `System.` may be left off a name. `Get-Member` shows an object's members in full, and a method without its parentheses, such as `[Math]::Round`, shows its overloads.",
    ...namespaces.flatMap((namespace) => [
      `## ${namespace}`,
      ...namespaceSection(all.filter((type) => type.namespace === namespace)),
    ]),
  ]);
}

/** The text of each page, by its name in docs/. */
export function referencePages(): Record<string, string> {
  return { "commands.md": commandsPage(), "types.md": typesPage() };
}
