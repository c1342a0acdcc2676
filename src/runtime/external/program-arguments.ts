import { spanText } from "../../lexer/source.ts";
import type { ArrayLiteral, Expression } from "../../parser/ast.ts";
import type { ArgumentForm, Arguments } from "../binding/arguments.ts";
import type { Engine } from "../engine.ts";
import { toText } from "../values/convert.ts";
import { toArray } from "../values/enumerate.ts";
import { psError } from "../values/error.ts";
import { ScriptBlock } from "../values/script-block.ts";
import type { Value } from "../values/value.ts";
import { expandWord } from "./expand-word.ts";

/** Programs that take a script block as the command to run. */
const SHELLS = /(^|\/)(psl(\.js)?|pwsh)$/;

/** The words that a program receives. No other shell sees them, so nothing needs quoting. */
export function programArguments(program: string, { forms, values }: Arguments, engine: Engine): string[] {
  let words: string[] = [];
  forms.forEach((form, index) => {
    const value = values[index];
    if (value instanceof ScriptBlock && SHELLS.test(program)) {
      if (/^-c(ommand)?$/i.test(words.at(-1) ?? "")) words.pop();
      words.push("-EncodedCommand", Buffer.from(value.toString(), "utf16le").toString("base64"));
      return;
    }
    const added = wordsOf(form, value, engine);
    // The language reads `-Da.b=c` as a parameter and a word.
    const previous = forms[index - 1];
    const continues = previous?.kind === "parameter" && form.span && previous.span?.end === form.span.start;
    if (continues) words.push(`${words.pop()}${added.shift() ?? ""}`);
    words = words.concat(added);
  });
  if (words.some((word) => word.includes("\0"))) {
    throw psError("An argument of a program cannot hold a NUL character.", { category: "InvalidArgument" });
  }
  return words;
}

function wordsOf(form: ArgumentForm, value: Value, engine: Engine): string[] {
  const { kind, name, node, span } = form;
  if (kind === "verbatim") return verbatimWords(toText(value), engine);
  if (kind === "parameter") {
    const word = span ? spanText(span) : `-${name}`;
    return /[*?[]/.test(word) ? expandWord(word, engine) : [word];
  }
  const texts = textsOf(form.spelling ?? value, node);
  if (kind === "named") {
    const isApart = span && node && /\s/.test(span.source.text.charAt(node.span.start - 1));
    return isApart || texts.length === 0 ? [`-${name}:`, ...texts] : texts.map((text) => `-${name}:${text}`);
  }
  return node && isQuoted(node) ? texts : texts.flatMap((text) => expandWord(text, engine));
}

function isQuoted(node: Expression): boolean {
  if (node.kind === "ArrayLiteral") return node.elements.some(isQuoted);
  return (node.kind === "String" || node.kind === "ExpandableString") && !node.bare;
}

/** A collection gives a word for each item, and `$null` gives none. */
function textsOf(value: Value, node: Expression | undefined): string[] {
  const items = toArray(value);
  if (node?.kind === "ArrayLiteral" && items.length === node.elements.length) return keepCommas(items, node);
  return items.filter((item) => item != null).map(textOf);
}

function textOf(item: Value): string {
  return item instanceof ScriptBlock ? `{${item.toString()}}` : toText(item);
}

/** `cut -f 1,3` is one word, although the language reads it as an array. */
function keepCommas(items: readonly Value[], { elements, span }: ArrayLiteral): string[] {
  const words = [""];
  elements.forEach((element, index) => {
    const between = span.source.text.slice(elements[index - 1]?.span.end ?? span.start, element.span.start);
    const [attached = "", ...apart] = between.includes(",") ? between.replace(/[^,]+/g, " ").split(" ") : [];
    words.push(`${words.pop()}${attached}`, ...apart);
    words.push(`${words.pop()}${textOf(items[index])}`);
  });
  return words;
}

/** After `--%`, only `%NAME%` means anything. */
function verbatimWords(text: string, { environment }: Engine): string[] {
  const expanded = text.replace(/%([^%\s]+)%/g, (whole, name: string) => environment.get(name) ?? whole);
  return expanded.split(/\s+/).filter(Boolean);
}
