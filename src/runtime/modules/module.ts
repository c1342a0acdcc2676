import type { TypeTable } from "../classes/script-types.ts";
import type { AliasCommand, Command } from "../commands/command.ts";
import type { SessionState } from "../scopes/scope.ts";
import type { Variable } from "../scopes/variable.ts";
import type { PsDictionary } from "../values/dictionary.ts";
import type { ScriptBlock } from "../values/script-block.ts";
import { emptyBody, PsType } from "../values/type.ts";
import { PsObject } from "../values/value.ts";

export const moduleType = new PsType("System.Management.Automation.PSModuleInfo", emptyBody, {
  accelerators: ["psmoduleinfo"],
});

/** What a module offers. Each table is keyed by the name as it is spelt. */
export class Exports {
  readonly commands = new Map<string, Command>();
  readonly aliases = new Map<string, AliasCommand>();
  readonly variables = new Map<string, Variable>();
}

/** A module, loaded or merely found on the disk. */
export class Module extends PsObject {
  /** Present once it is loaded. */
  state: SessionState | undefined = undefined;
  exports = new Exports();
  /** Whether it has called Export-ModuleMember, so that nothing is exported by default. */
  choosesExports = false;
  /** Its classes and enums, which `using module` brings. */
  readonly types: TypeTable = new Map();
  readonly nested: Module[] = [];
  readonly required: Module[] = [];
  /** The file of its code, if a manifest names one. */
  rootPath: string | undefined = undefined;
  /** Remove-Module needs -Force for a read-only module, and cannot remove a constant one. */
  accessMode: "ReadWrite" | "ReadOnly" | "Constant" = "ReadWrite";
  definition = "";
  onRemove: ScriptBlock | null = null;

  constructor(
    readonly name: string,
    /** Its manifest, or else its code. */
    readonly path: string,
    readonly manifest?: PsDictionary,
  ) {
    super();
  }

  get type(): PsType {
    return moduleType;
  }

  override toString(): string {
    return this.name;
  }
}
