/**
 * Listing the built-ins would load them all. So the build notes their names and places (scripts/build/survey.js),
 * and stand-ins made from those notes take the place of the lists.
 */
import type { GlobalVariable } from "../../builtins/topic.ts";
import { BuiltinCommand } from "../../runtime/commands/define-command.ts";
import { lazy } from "../../runtime/lazy.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { GenericType, PsType, typeExtensions } from "../../runtime/values/type.ts";
import type { TypeEntry } from "../../runtime/values/type-registry.ts";
import { generics, types } from "../../runtime/values/types.ts";
import { type Exports, lazyModule, provide } from "./lazy-module.ts";

/** A module's id, and the keys that lead from its exports to a value. */
type Place = [string, ...string[]];
type Listed = [name: string, otherNames: string[], place: Place];
type ListedVariable = [Pick<GlobalVariable, "name" | "readOnly" | "live">, hasType: boolean, place: Place];

interface Catalogue {
  /** For a type's name, the modules that give it members. */
  extensions: Record<string, string[] | undefined>;
  topics: { title: string; commands: Listed[]; variables: ListedVariable[] }[];
}

/** The build defines these around the bundle. Many runs name no type, so those are apart. */
declare const CATALOGUE_JSON: string;
declare const TYPES_JSON: string;

const engineTypes = { types, generics, exceptionTypes };

/** What the survey needs. */
export const internals = { lazyModule, PsType, GenericType, engineTypes };

function moduleNamed(id: string): Exports {
  return lazyModule.all.get(id) ?? engineTypes;
}

function at<Found>([id, ...keys]: Place): Found {
  return keys.reduce((holder, key) => holder[key] as Exports, moduleNamed(id)) as Found;
}

function command([name, aliases, place]: Listed): BuiltinCommand {
  return new BuiltinCommand(name, aliases, () => at<BuiltinCommand>(place).declaration);
}

function type([fullName, accelerators, place]: Listed): TypeEntry {
  return { fullName, accelerators, load: () => at<PsType>(place) };
}

function variable([heading, hasType, place]: ListedVariable): GlobalVariable {
  const standIn: GlobalVariable = { ...heading, value: (engine) => at<GlobalVariable>(place).value(engine) };
  return hasType ? Object.defineProperty(standIn, "type", { get: () => at<GlobalVariable>(place).type }) : standIn;
}

export function useCatalogue(): void {
  const catalogue = JSON.parse(CATALOGUE_JSON) as Catalogue;
  typeExtensions.load = ({ fullName }) => {
    if (!Object.hasOwn(catalogue.extensions, fullName)) return;
    for (const id of catalogue.extensions[fullName] ?? []) lazyModule.load(moduleNamed(id));
  };
  provide(moduleNamed("src/builtins/index.ts"), {
    allTypes: lazy(() => (JSON.parse(TYPES_JSON) as Listed[]).map(type)),
    topics: catalogue.topics.map((topic) => ({
      title: topic.title,
      commands: topic.commands.map(command),
      variables: topic.variables.map(variable),
    })),
  });
  for (const exports of lazyModule.urgent) lazyModule.load(exports);
}
