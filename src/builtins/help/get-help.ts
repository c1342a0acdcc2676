import type { Command } from "../../runtime/commands/command.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { findCommand, followAliases, visibleCommands } from "../../runtime/commands/resolve.ts";
import type { Frame } from "../../runtime/frame.ts";
import { nearest } from "../../runtime/text/nearest.ts";
import { hasWildcard, matchesAny, wildcardMatcher } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { Sink, Value } from "../../runtime/values/value.ts";
import { helpObject, parameterObject, shownAs, summaryOf } from "./help-objects.ts";
import { manualTopics, TOPIC_PREFIX, type ManualTopic } from "./manual.ts";
import { markdownLines } from "./markdown-text.ts";
import type { Extent } from "./page-text.ts";
import { pageOf, type HelpPage } from "./page.ts";

type Found = HelpPage | ManualTopic;

const isPage = (found: Found): found is HelpPage => "command" in found;

function overview(): ManualTopic {
  const topics = manualTopics().map(({ name, title }) => `| ${name} | ${title} |`);
  const markdown = [
    "# Help in psl",
    [
      "| Type | To see |",
      "| --- | --- |",
      "| `help Sort-Object` | a command's parameters and examples |",
      "| `Sort-Object -?` | the same |",
      "| `help csv` | the commands that mention a word |",
      "| `help about_commands` | a topic of the manual |",
      "| `Get-Date \\| Get-Member` | an object's properties and methods |",
    ].join("\n"),
    ["| Topic | Title |", "| --- | --- |", ...topics].join("\n"),
  ].join("\n\n");
  return { name: "default", title: "Help in psl", markdown };
}

function forwardedPage(command: Command, frame: Frame): HelpPage {
  const page = pageOf(followAliases(command, frame) ?? command);
  const target = page.forwardsTo === undefined ? undefined : findCommand(page.forwardsTo, frame);
  return target === undefined ? page : pageOf(followAliases(target, frame) ?? target);
}

/** The one command or topic that has this name. A topic comes before a command that has no help to give. */
function named(name: string, frame: Frame): Found | undefined {
  const command = findCommand(name, frame);
  const page = command && command.kind !== "Application" ? forwardedPage(command, frame) : undefined;
  if (page !== undefined && page.source !== "none") return page;
  const spellings = [name, TOPIC_PREFIX + name].map((each) => each.toLowerCase());
  return manualTopics().find((topic) => spellings.includes(topic.name)) ?? page;
}

/** A word that names nothing is looked for in names, and failing that in summaries. */
function search(name: string, frame: Frame): Found[] {
  const exact = hasWildcard(name) ? undefined : named(name, frame);
  if (exact !== undefined) return [exact];
  if (!hasWildcard(name) && findCommand(name, frame)?.kind === "Application") return [];
  const matches = wildcardMatcher(hasWildcard(name) ? name : `*${name}*`, false);
  const commands = visibleCommands(frame)
    .filter(({ kind }) => kind !== "Alias")
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const byName = [
    ...commands.filter((command) => matches(command.name)).map(pageOf),
    ...manualTopics().filter((topic) => matches(topic.name)),
  ];
  return byName.length > 0 || hasWildcard(name)
    ? byName
    : commands.map(pageOf).filter(({ synopsis }) => matches(synopsis));
}

function topicMembers({ name, title }: ManualTopic): Record<string, Value> {
  return { Name: name, Category: "HelpFile", Synopsis: title };
}

function fits(text: string | undefined, patterns: readonly string[] | undefined): boolean {
  return patterns === undefined || (text !== undefined && matchesAny(text, patterns));
}

function helpNotFound(name: string, frame: Frame): PsError {
  const error = psError(`Get-Help found no command or topic for '${name}'.`, {
    id: "HelpNotFound",
    category: "ResourceUnavailable",
    target: name,
  });
  const names = [...visibleCommands(frame), ...manualTopics()].map((each) => each.name);
  const near = nearest(name, names);
  if (findCommand(name, frame)?.kind === "Application") error.record.hint = `It is a program: try ${name} --help.`;
  else if (near !== undefined && near !== name) error.record.hint = `Did you mean ${near}?`;
  return error;
}

function matchingParameters(page: HelpPage, patterns: readonly string[]): Value[] {
  const found = page.parameters.filter(({ parameter }) => fits(parameter.name, patterns));
  if (found.length > 0) return found.map((help) => parameterObject(page, help));
  throw psError(`No parameter matches criteria ${patterns.join(", ")}.`, {
    id: "NoParmsFound",
    type: exceptionTypes.argument,
    category: "InvalidArgument",
  });
}

function extentOf({ Full, Detailed, Examples }: Record<"Full" | "Detailed" | "Examples", boolean>): Extent {
  if (Full) return "full";
  if (Detailed) return "detailed";
  return Examples ? "examples" : "usual";
}

export const getHelp = defineCommand({
  name: "Get-Help",
  aliases: ["help"],
  summary: "Shows the help of a command, a function or a script, or a topic of the manual.",
  description:
    "A function or a script gets its help from a comment with .SYNOPSIS and the like. " +
    "With no name, Get-Help lists the manual's topics. Any command also shows its help when given -?.",
  defaultSet: "AllUsersView",
  parameters: {
    Name: {
      type: arg.string,
      position: 0,
      byName: true,
      help: "A command, a script's path, a topic, a wildcard, or a word to look for.",
    },
    Category: { type: arg.strings, help: "Keeps help of these kinds, such as Cmdlet, Function or HelpFile." },
    Detailed: { type: arg.switch, sets: ["DetailedView"], help: "Adds parameters and examples to comment-based help." },
    Full: { type: arg.switch, sets: ["AllUsersView"], help: "Shows everything, with each parameter's attributes." },
    Examples: { type: arg.switch, sets: ["Examples"], help: "Shows only the examples." },
    Parameter: {
      type: arg.strings,
      sets: ["Parameters"],
      help: "Shows only the parameters that match these wildcards.",
    },
    Component: { type: arg.strings, help: "Keeps help with this .COMPONENT." },
    Functionality: { type: arg.strings, help: "Keeps help with this .FUNCTIONALITY." },
    Role: { type: arg.strings, help: "Keeps help with this .ROLE." },
  },
  outputTypes: ["MamlCommandHelpInfo"],
  examples: [
    { about: "Read about a command.", code: "Get-Help Format-Table" },
    {
      about: "Give a function its own help.",
      code: "# .SYNOPSIS\n# Says hello.\nfunction Send-Greeting { 'hello' }\n(Get-Help Send-Greeting).Synopsis",
      output: "Says hello.",
    },
  ],
  process(args, call) {
    const { Name, Category, Component, Role, Functionality } = args;
    const isFiltered = [Category, Component, Role, Functionality].some((each) => each !== undefined);
    const name = Name || (isFiltered ? "*" : undefined);
    const found = (name === undefined ? [overview()] : search(name, call.frame)).filter((each) => {
      const page = isPage(each) ? each : undefined;
      return (
        (fits(page?.command.kind ?? "HelpFile", Category) || fits("All", Category)) &&
        fits(page?.component, Component) &&
        fits(page?.role, Role) &&
        fits(page?.functionality, Functionality)
      );
    });
    const [only] = found;
    if (only === undefined) {
      if (!hasWildcard(name ?? "")) call.writeError(helpNotFound(name ?? "", call.frame));
    } else if (found.length > 1) {
      for (const each of found) {
        call.write(customObject(isPage(each) ? summaryOf(each) : topicMembers(each)).withTypeName("HelpInfoShort"));
      }
    } else if (!isPage(only)) {
      call.write(shownAs(customObject(topicMembers(only)), (look) => markdownLines(only.markdown, look)));
    } else if (args.Parameter !== undefined) call.writeEach(matchingParameters(only, args.Parameter));
    else call.write(helpObject(only, extentOf(args)));
  },
});

/** What `-?` does. */
export function showHelp(frame: Frame, command: Command, output: Sink): void {
  output.write(helpObject(forwardedPage(command, frame), "usual"));
}
