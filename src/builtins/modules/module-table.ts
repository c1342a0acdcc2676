import { dirname } from "node:path";
import { findInSession } from "../../runtime/commands/resolve.ts";
import type { Frame } from "../../runtime/frame.ts";
import { Module } from "../../runtime/modules/module.ts";
import type { Scope } from "../../runtime/scopes/scope.ts";
import { discard } from "../../runtime/streams/sinks.ts";
import { sameName } from "../../runtime/text/casing.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/value.ts";
import { builtInModule } from "./built-in-modules.ts";
import { placeExports, selectExports, type Selection } from "./exports.ts";
import { loadModule } from "./load.ts";
import { isPath, locateModule } from "./locate.ts";
import { requestOf, satisfies, type Request } from "./specification.ts";
import { manifestText } from "./manifest.ts";

interface ImportOptions {
  /** By default, the module that is importing, or else the global scope. */
  readonly scope?: Scope;
  readonly selection?: Selection;
  readonly prefix?: string;
  readonly noClobber?: boolean;
  readonly force?: boolean;
  readonly args?: readonly Value[];
  /** Where a relative path starts, if not at the current location. */
  readonly base?: string;
}

interface Entry {
  /** False while only other modules have imported it. */
  isListed: boolean;
  readonly withdrawals: (() => void)[];
}

/** The modules that one session has loaded. */
class ModuleTable {
  private readonly entries = new Map<Module, Entry>();

  all(): Module[] {
    return [...this.entries.keys()];
  }

  /** Those that were imported outside any module. */
  listed(): Module[] {
    return this.all().filter((module) => this.entries.get(module)?.isListed);
  }

  import(wanted: Request | Module, frame: Frame, options: ImportOptions = {}): Module {
    const builtIn = builtInModule(wanted.name);
    if (builtIn !== undefined) return builtIn;
    const found = wanted instanceof Module ? wanted : this.find(wanted, frame, options);
    const loaded = this.all().find(({ path }) => path === found.path);
    const isOnDisk = !(wanted instanceof Module) || wanted.state === undefined;
    const reloads = options.force && isOnDisk;
    if (loaded !== undefined && reloads) this.remove(loaded);
    const module = reloads ? found : (loaded ?? found);
    const entry = this.entries.get(module) ?? this.load(module, frame, options.args ?? []);
    const { state } = frame.scope;
    const importer = state.module instanceof Module ? state.module : undefined;
    const { scope = importer === undefined ? frame.scope.global : state.root, selection, noClobber } = options;
    const prefix = options.prefix ?? manifestText(module, "DefaultCommandPrefix");
    const isTaken = (name: string): boolean => findInSession(name, scope, frame.engine) !== undefined;
    const exports = selection ? selectExports(module.exports, selection) : module.exports;
    entry.withdrawals.push(placeExports(module, exports, { scope, prefix, noClobber }, isTaken));
    if (importer === undefined || scope.state !== state) entry.isListed = true;
    else if (importer !== module && !importer.nested.includes(module)) importer.nested.push(module);
    return module;
  }

  remove(module: Module): void {
    module.onRemove?.run({ args: [module] }, discard);
    for (const withdraw of this.entries.get(module)?.withdrawals ?? []) withdraw();
    this.entries.delete(module);
    for (const nested of module.nested) {
      const isWanted = this.entries.get(nested)?.isListed || this.all().some((other) => other.nested.includes(nested));
      if (!isWanted) this.remove(nested);
    }
  }

  private find(request: Request, frame: Frame, { force, base }: ImportOptions): Module {
    const { name } = request;
    const known = this.all().find(
      (module) => !isPath(name) && sameName(module.name, name) && satisfies(module, request),
    );
    if (known !== undefined && !force) return known;
    const found = (known && locateModule({ name: known.path }, frame)) ?? locateModule(request, frame, base);
    if (found !== undefined) return found;
    throw moduleNotFound(request);
  }

  private load(module: Module, frame: Frame, args: readonly Value[]): Entry {
    const entry: Entry = { isListed: false, withdrawals: [] };
    // It is listed before its code runs, so that modules which import each other come to an end.
    this.entries.set(module, entry);
    const require = (specification: Value, base: string): Module =>
      this.import(requestOf(specification), frame, { base, scope: frame.scope.global });
    try {
      if (module.state === undefined) loadModule(module, { frame, args, require });
    } catch (thrown) {
      this.entries.delete(module);
      module.state = undefined;
      throw thrown;
    }
    return entry;
  }
}

function moduleNotFound({ name, least, most, exactly }: Request): PsError {
  const version = exactly ?? least ?? most;
  const what = version === undefined ? `'${name}'` : `'${name}' with version '${version}'`;
  return psError(
    `The specified module ${what} was not loaded because no valid module file was found in any module directory.`,
    {
      id: version === undefined ? "Modules_ModuleNotFound" : "Modules_ModuleWithVersionNotFound",
      type: exceptionTypes.fileNotFound,
      category: "ResourceUnavailable",
      target: name,
    },
  );
}

export function modulesOf({ engine }: Frame): ModuleTable {
  return engine.attached(ModuleTable);
}

/** For `using module` and `#requires`, whose paths start at the script that holds them. */
export function importForScript(frame: Frame, specification: Value, script: string | undefined): Module {
  const request = requestOf(specification);
  const base = script && dirname(script);
  // A script means the version on the disk, even if an older one is loaded.
  return modulesOf(frame).import(locateModule(request, frame, base) ?? request, frame, { base });
}
