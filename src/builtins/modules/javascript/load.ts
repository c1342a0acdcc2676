import type { BuiltinCommand } from "../../../runtime/commands/define-command.ts";
import { readTextFile } from "../../../runtime/io/text-reader.ts";
import { asPsError, psError } from "../../../runtime/values/error.ts";
import { adapt, callUserCode } from "./adapt.ts";
import type { CommandDefinition } from "./declaration.ts";

const PACKAGE = "psl-shell";
/** Takes the package's place for a file that has no copy of it within reach. */
const STAND_IN = "data:text/javascript,export const defineCommand = (definition) => definition;";

/** The step of `require` that takes a file's text. It is how loaders have always given Node changed source. */
interface CompilingModule {
  readonly exports: Readonly<Record<string, unknown>>;
  _compile(text: string, file: string, format: "module"): void;
}

const loadCounts = new Map<string, number>();

function canReachPackage(path: string): boolean {
  try {
    return Boolean(process.getBuiltinModule("node:module").createRequire(path).resolve(PACKAGE));
  } catch {
    return false;
  }
}

function exportsOf(path: string): unknown[] {
  const original = readTextFile(path);
  const text = canReachPackage(path) ? original : original.replace(/(\bfrom\s*)(["'])psl-shell\2/g, `$1"${STAND_IN}"`);
  // Node keeps each module for good under its name, so a file that is loaded again needs a new one.
  const count = loadCounts.get(path) ?? 0;
  loadCounts.set(path, count + 1);
  const name = count === 0 ? path : `${path}.${count}`;
  const module = new (process.getBuiltinModule("node:module").Module)(name) as unknown as CompilingModule;
  module._compile(text, name, "module");
  return Object.values(module.exports).flat();
}

function isDefinition(value: unknown): value is CommandDefinition {
  return (
    typeof value === "object" &&
    value != null &&
    "name" in value &&
    typeof value.name === "string" &&
    ("process" in value || "begin" in value)
  );
}

/** The commands among the exports of an ES module, alone or in arrays. */
export function loadJavaScriptCommands(path: string): BuiltinCommand[] {
  const failure = (reason: string): Error =>
    psError(`Cannot load '${path}'. ${reason}`, {
      id: "Modules_JavaScriptError",
      category: "InvalidData",
      target: path,
    });
  let definitions: CommandDefinition[];
  try {
    definitions = callUserCode(() => exportsOf(path)).filter(isDefinition);
  } catch (thrown) {
    const [reason = ""] = asPsError(thrown).message.split("\n");
    throw failure(reason.includes("top-level await") ? "A module cannot use await at its top level." : reason);
  }
  if (definitions.length === 0) throw failure("It exports no command made with defineCommand.");
  return [...new Set(definitions)].map(adapt);
}
