// What a built-in writes, where that depends on its arguments or its input. For the rest, the declaration says it.
import type { Expression } from "../../parser/ast.ts";
import type { Command } from "../../runtime/commands/command.ts";
import type { Frame } from "../../runtime/frame.ts";
import { hasWildcard, wildcardMatcher } from "../../runtime/text/wildcard.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { sampleImport, sampleLines, sampleText } from "./file-samples.ts";
import { type Field, fieldsOf, type Guesses, instanceOf, listOf, propertiesOf } from "./guess.ts";
import { recordOf, resultOf, unrolled } from "./guess.ts";
import type { LooseBinding } from "./loose-binding.ts";

/** One command of a pipeline that has not run. */
export interface Stage {
  readonly command: Command;
  readonly binding: LooseBinding;
  readonly frame: Frame;
  readonly input: () => Guesses;
  /** The value of a literal or a variable. */
  readonly constant: (node: Expression | undefined) => Value;
  /** What a script block writes. */
  readonly outputOf: (node: Expression | undefined) => Guesses;
}

const rules: Readonly<Record<string, (stage: Stage) => Guesses>> = {
  "Select-Object": selected,
  "Group-Object": grouped,
  "ForEach-Object": (stage) => {
    const member = textOf(stage, "MemberName");
    if (member === undefined) return stage.outputOf(stage.binding.argument("Process"));
    return unrolled(resultOf(fieldsOf(stage.input()), member));
  },
  "Add-Member": (stage) => {
    const name = textOf(stage, "NotePropertyName") ?? textOf(stage, "Name");
    return [...stage.input(), ...(name === undefined ? [] : recordWith(name))];
  },
  "Compare-Object": () => recordWith("InputObject", "SideIndicator"),
  "Get-FileHash": () => recordWith("Algorithm", "Hash", "Path"),
  "New-Object": (stage) => instanceOf(stage.frame.engine.findType(textOf(stage, "TypeName") ?? "object")),
  "Get-Content": (stage) => [{ kind: "instance", type: types.string, file: fileOf(stage) }],
  "Import-Csv": (stage) => sampleImport(stage.command, fileOf(stage) ?? "", settingsOf(stage), stage.frame),
  "ConvertFrom-Csv": parsed,
  "ConvertFrom-Json": parsed,
  "ConvertFrom-Yaml": parsed,
};

export function outputOfBuiltin(stage: Stage): Guesses {
  return rules[stage.command.name]?.(stage) ?? declaredOutput(stage);
}

export function declaredOutput(stage: Stage): Guesses {
  const { outputTypes = [] } = stage.command.signature.spec;
  const { engine } = stage.frame;
  return outputTypes.flatMap((name) =>
    name === "input" ? stage.input() : unrolled(instanceOf(engine.findType(name))),
  );
}

function recordWith(...names: string[]): Guesses {
  return recordOf(names.map((name) => ({ name, result: () => [] })));
}

function textOf({ binding, constant }: Stage, parameter: string): string | undefined {
  const value = constant(binding.argument(parameter));
  return typeof value === "string" ? value : undefined;
}

function fileOf(stage: Stage): string | undefined {
  const path = textOf(stage, "Path") ?? textOf(stage, "LiteralPath");
  return path === undefined ? undefined : stage.frame.engine.services.resolvePath(stage.frame, path);
}

/** The arguments that decide what a file's columns are. */
function settingsOf({ binding, constant }: Stage): Record<string, Value> {
  const settings = ["Delimiter", "Header", "Encoding"].map((name) => [name, constant(binding.argument(name))] as const);
  return Object.fromEntries(settings.filter(([, value]) => value != null));
}

function parsed(stage: Stage): Guesses {
  const { command, frame } = stage;
  const input = stage.input();
  const file = input[0]?.kind === "instance" ? input[0].file : undefined;
  if (file !== undefined) return sampleText(command, file, settingsOf(stage), frame);
  const lines = input.flatMap((each) => (each.kind === "value" && typeof each.value === "string" ? each.value : []));
  return sampleLines(command, lines, settingsOf(stage), frame);
}

function listed(node: Expression | undefined): readonly Expression[] {
  if (node === undefined) return [];
  return node.kind === "ArrayLiteral" ? node.elements : [node];
}

function selected(stage: Stage): Guesses {
  const { binding, constant } = stage;
  const input = stage.input();
  const expanded = textOf(stage, "ExpandProperty");
  if (expanded !== undefined) return unrolled(resultOf(propertiesOf(input), expanded));
  if (!binding.has("Property") && !binding.has("ExcludeProperty")) return input;

  const available = propertiesOf(input);
  const named = (node: Expression): Field[] => {
    const pattern = constant(node);
    if (typeof pattern !== "string") return calculated(node, stage);
    const matches = wildcardMatcher(pattern, false);
    const found = available.filter(({ name }) => matches(name));
    return found.length > 0 || hasWildcard(pattern) ? found : [{ name: pattern, result: () => [] }];
  };
  const kept = binding.has("Property") ? listed(binding.argument("Property")).flatMap(named) : available;
  const excluded = listed(binding.argument("ExcludeProperty")).flatMap(named);
  const excludedNames = new Set(excluded.map(({ name }) => name));
  return recordOf(kept.filter(({ name }) => !excludedNames.has(name)));
}

/** `@{ Name = 'Size'; Expression = { … } }`, whose keys may be shortened. */
function calculated(node: Expression, { constant, outputOf }: Stage): Field[] {
  if (node.kind !== "Hashtable") return [];
  const entry = (...fullKeys: string[]): Expression | undefined => {
    const found = node.entries.find(({ key }) => {
      return key.kind === "String" && fullKeys.some((full) => full.startsWith(key.value.toLowerCase()));
    });
    return found?.value.kind === "ExpressionStatement" ? found.value.expression : undefined;
  };
  const name = constant(entry("name", "label") ?? entry("expression"));
  return typeof name === "string" ? [{ name, result: () => outputOf(entry("expression")) }] : [];
}

function grouped(stage: Stage): Guesses {
  if (stage.binding.has("AsHashTable")) return instanceOf(types.hashtable);
  return recordOf([
    { name: "Name", description: "string", result: () => instanceOf(types.string) },
    { name: "Count", description: "int", result: () => instanceOf(types.int32) },
    { name: "Group", description: "the objects", result: () => listOf(stage.input()) },
    { name: "Values", description: "what they share", result: () => listOf([]) },
  ]);
}
