// A command's help as it is shown.
import { painted, spaces, wrap } from "../formatting/printing/cells.ts";
import { syntaxLines } from "../session/syntax.ts";
import { pipelineInputOf, type ExampleHelp, type HelpPage, type ParameterHelp } from "./page.ts";

export type Extent = "usual" | "detailed" | "full" | "examples";

export interface Look {
  readonly width: number;
  /** The escape sequence for headings. */
  readonly accent: string;
}

const STEP = 4;
/** Prose is hard to read in longer lines than this, however wide the window. */
const WIDEST_PROSE = 110;

/** Wraps text, and indents every line of it. */
export function paragraph(text: string, indent: number, width: number): string[] {
  if (text === "") return [];
  const room = Number.isFinite(width) ? Math.max(STEP, Math.min(width, WIDEST_PROSE) - indent) : width;
  return wrap(text, room).map((line) => (spaces(indent) + line).trimEnd());
}

export function spaced(blocks: readonly (readonly string[])[]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ["", ...block] : block));
}

export function pageLines(page: HelpPage, extent: Extent, { width, accent }: Look): string[] {
  const text = (body: string | undefined): string[] => paragraph(body ?? "", STEP, width);
  const isBrief = extent === "usual" && page.source === "comments";
  const isFull = extent === "full";
  const examples = spaced(page.examples.map((example) => exampleLines(example, STEP, width)));
  const opening = { NAME: text(page.name), SYNOPSIS: text(page.synopsis) };
  const sections =
    extent === "examples"
      ? { ...opening, EXAMPLES: examples }
      : {
          ...opening,
          SYNTAX: syntaxText(page, STEP, width),
          ALIASES: text(page.aliases?.join(", ")),
          DESCRIPTION: text(page.description),
          PARAMETERS: isBrief ? [] : parametersLines(page.parameters, isFull, width),
          INPUTS: isFull ? text(page.inputs?.join("\n")) : [],
          OUTPUTS: isFull ? text(page.outputs.join("\n")) : [],
          NOTES: isFull ? text(page.notes) : [],
          EXAMPLES: isBrief ? [] : examples,
          "RELATED LINKS": text(page.links?.join("\n")),
          REMARKS: isBrief ? text(`For parameters and examples, type: Get-Help ${page.command.name} -Detailed`) : [],
        };
  return spaced(
    Object.entries(sections).map(([heading, lines]) =>
      lines.length === 0 ? [] : [painted(heading, accent), ...lines],
    ),
  );
}

/** Each form of the command. A line breaks between parameters, never inside one. */
export function syntaxText(page: HelpPage, indent: number, width: number): string[] {
  return spaced(
    syntaxLines(page.name, page.command.signature).map((line) =>
      paragraph(line.replaceAll(" <", "\xa0<"), indent, width).map((part) => part.replaceAll("\xa0", " ")),
    ),
  );
}

function parametersLines(parameters: readonly ParameterHelp[], isFull: boolean, width: number): string[] {
  const blocks = parameters.map((each) => parameterLines(each, isFull, STEP, width));
  return isFull ? spaced(blocks) : blocks.flat();
}

export function valueSyntax({ parameter, choices }: ParameterHelp): string {
  if (parameter.isSwitch) return "";
  return choices.length > 0 ? `{${choices.join(" | ")}}` : `<${parameter.type.displayName.replace(/[\w.]+\./g, "")}>`;
}

export function parameterLines(help: ParameterHelp, isFull: boolean, indent: number, width: number): string[] {
  const { parameter } = help;
  const lines = [
    ...paragraph(`-${parameter.name} ${valueSyntax(help)}`, indent, width),
    ...paragraph(help.text, indent + STEP, width),
  ];
  if (!isFull) return lines;
  const facts = {
    "Required?": String(parameter.mandatoryIn !== 0),
    "Position?": help.position === undefined ? "named" : String(help.position + 1),
    "Default value": help.defaultValue,
    "Accept pipeline input?": pipelineInputOf(parameter),
    Aliases: parameter.aliases.join(", "),
    "Accept wildcard characters?": String(help.takesWildcards),
  };
  const factLines = Object.entries(facts).map(
    ([label, value]) => `${spaces(indent + STEP)}${label.padEnd(29)}${value}`,
  );
  return spaced([lines, factLines.map((line) => line.trimEnd())]);
}

/** Code is never wrapped, so that it can be copied. */
export function exampleLines({ prompt, code, remarks, output }: ExampleHelp, indent: number, width: number): string[] {
  if (prompt !== "") return spaced([paragraph(prompt + code, indent, Infinity), paragraph(remarks, indent, width)]);
  return [
    ...paragraph(remarks, indent, width),
    ...paragraph(`> ${code.replaceAll("\n", "\n  ")}`, indent + STEP, Infinity),
    ...paragraph(output ?? "", indent + STEP, Infinity),
  ];
}
