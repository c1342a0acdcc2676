import { Chalk } from "chalk";
import type { Span } from "../../lexer/source.ts";
import { Engine } from "../engine.ts";
import { errorDetails } from "./error-details.ts";
import { InvocationInfo, positionMessage } from "../commands/invocation-info.ts";
import { lazy } from "../lazy.ts";
import { terminalWidth } from "../text/terminal-text.ts";
import { ambient } from "../values/ambient.ts";
import { toText } from "../values/convert.ts";
import type { ErrorRecord } from "../values/error-record.ts";
import { getMember } from "../values/members.ts";

const EXCERPT_WIDTH = 100;
const palettes = { plain: lazy(() => new Chalk({ level: 0 })), colour: lazy(() => new Chalk({ level: 1 })) };

export function palette(colour: boolean): InstanceType<typeof Chalk> {
  return colour ? palettes.colour() : palettes.plain();
}

/** The function or built-in that reported an error. */
function blamed({ invocation, commandName }: ErrorRecord): string | undefined {
  const command = invocation instanceof InvocationInfo ? invocation.call?.command : undefined;
  return command?.kind === "Function" ? command.name : commandName;
}

function categoryOf(record: ErrorRecord): string {
  return toText(getMember(record, "CategoryInfo"));
}

function withCategory(record: ErrorRecord): string {
  const who = blamed(record);
  return [
    who === undefined ? record.toString() : `${who} : ${record.toString()}`,
    ...(record.span === undefined ? [] : [positionMessage(record.span)]),
    `+ CategoryInfo          : ${categoryOf(record)}`,
    `+ FullyQualifiedErrorId : ${record.fullyQualifiedId}`,
  ].join("\n");
}

/** What `$ErrorView` can ask for in place of the usual view. */
const otherViews = new Map<string, (record: ErrorRecord) => string>([
  ["CategoryView", categoryOf],
  ["NormalView", withCategory],
  ["DetailedView", errorDetails],
]);

/** An error as the user sees it: what went wrong, then the file, the line and a mark under the place. */
export function renderError(record: ErrorRecord, colour: boolean): string {
  if (record.id === "NativeCommandError" || record.id === "NativeCommandErrorMessage") return `${record.toString()}\n`;
  const paint = palette(colour);
  const view = ambient.current instanceof Engine ? toText(ambient.current.frame.scope.get("ErrorView")) : "";
  const inOtherView = otherViews.get(view)?.(record);
  if (inOtherView !== undefined) return `${paint.red(inOtherView)}\n`;
  const who = blamed(record) ?? (record.category === "ParserError" ? "Syntax error" : "Error");
  const lines = [`${paint.red.bold(`${who}:`)} ${paint.red(record.toString())}`];
  if (record.span !== undefined) lines.push(...excerpt(record.span, colour));
  if (record.hint !== undefined) lines.push(`  ${paint.yellow(record.hint)}`);
  return `${lines.join("\n")}\n`;
}

function excerpt({ source, start, end }: Span, colour: boolean): string[] {
  const paint = palette(colour);
  const { line, column } = source.locate(start);
  const text = source.line(line);
  const from = text.length > EXCERPT_WIDTH ? Math.max(0, column - 1 - EXCERPT_WIDTH / 2) : 0;
  const to = Math.min(text.length, from + EXCERPT_WIDTH);
  const markEnd = Math.min(to, column - 1 + end - start);
  const before = (from > 0 ? "…" : "") + printable(text.slice(from, column - 1));
  const marked = printable(text.slice(column - 1, markEnd));
  const after = printable(text.slice(markEnd, to)) + (to < text.length ? "…" : "");
  const where = source.file === undefined ? `line ${line}, column ${column}` : `${source.file}:${line}:${column}`;
  const number = String(line);
  const mark = " ".repeat(terminalWidth(before)) + paint.red("~".repeat(terminalWidth(marked) || 1));
  return [
    paint.dim(`  at ${where}`),
    `  ${paint.dim(`${number} |`)} ${before}${marked}${after}`,
    `  ${paint.dim(`${" ".repeat(number.length)} |`)} ${mark}`,
  ];
}

function printable(text: string): string {
  return text.replaceAll("\t", "    ").replace(/[\x00-\x1f\x7f]/g, "\ufffd");
}
