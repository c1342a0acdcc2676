import { resolve } from "node:path";
import { spanText } from "../../lexer/source.ts";
import type { CommandElement } from "../../parser/ast.ts";
import { isFolder } from "../../runtime/drives/disk.ts";
import type { Completions } from "../editor/state.ts";
import { askBash } from "./bash.ts";
import { pathCandidates } from "./paths.ts";
import type { Argument } from "./script-completers.ts";
import { covers } from "./site.ts";
import { isBareWord, quoted, replacing, wordAt } from "./words.ts";

/** Asks bash-completion, and otherwise offers paths. */
export function completeForProgram(argument: Argument, program: string): Completions {
  const { site, inference, node, word } = argument;
  const { frame } = inference;
  const { location, environment } = frame.engine;
  const textOf = (element: CommandElement): string => {
    const isWord = element.kind === "String" || element.kind === "ExpandableString" || element.kind === "Variable";
    const value = isWord ? inference.constant(element) : undefined;
    return typeof value === "string" ? value : spanText(element.span);
  };
  const earlier = node.elements.filter((element) => !covers(element, site.cursor)).map(textOf);
  const answer = askBash([program, ...earlier, word.value], location, Object.fromEntries(environment));

  // What follows the `=` of `--file=` is a path of its own.
  const option = /^--?[\w-]+=/.exec(word.raw)?.[0].length ?? 0;
  const pathWord = option > 0 ? wordAt(site.text, word.start + option, site.cursor) : word;
  // A folder that is written with `~` or a variable stays so only in psl's own paths.
  if (!answer || (answer.areFiles && /^["']?[~$]/.test(pathWord.raw))) {
    return replacing(pathWord, pathCandidates(pathWord, frame));
  }
  const isHidden = (path: string): boolean => answer.areFiles && /(?:^|\/)\.[^/]*$/.test(path);
  const matches = answer.words.filter((match) => isHidden(word.value) || !isHidden(match));
  const candidates = matches.toSorted().map((match) => {
    const name = match.trimEnd();
    const opens = answer.areFiles && !name.endsWith("/") && isFolder(resolve(location, name));
    const value = word.value.slice(0, answer.offset) + name + (opens ? "/" : "");
    const text = quoted(value, word.quote, (each) => isBareWord(each.replace(/^-/, "/")));
    const isFinal = name !== match || !(answer.noSpace || /[/=]$/.test(value));
    const label = answer.areFiles ? value.replace(/^.*\/(?=.)/, "") : name;
    return { text, label, suffix: isFinal ? " " : "", staysOpen: !isFinal && text !== value };
  });
  return replacing(word, candidates);
}
