import { Signature } from "../binding/signature.ts";
import { lazy } from "../lazy.ts";
import type { Scope } from "../scopes/scope.ts";
import { ItemOptions } from "../scopes/variable.ts";
import { ScriptBlock } from "../values/script-block.ts";
import { emptyBody, PsType } from "../values/type.ts";
import { automation } from "../values/types.ts";
import { PsObject, type Missing, type Value } from "../values/value.ts";
import type { Call } from "./call.ts";

/** A command's work in one pipeline. */
export interface Processor {
  begin(): void;
  /** A first stage with no input gets MISSING, once. */
  process(item: Value | Missing): void;
  end(): void;
  /** Runs whatever happened, if `begin` did. */
  clean(): void;
}

export const commandInfoType = new PsType(`${automation}.CommandInfo`, emptyBody);
const infoType = (name: string, base = commandInfoType): PsType =>
  new PsType(`${automation}.${name}Info`, () => ({ base }));
const functionInfoType = infoType("Function");

/** The type that a script sees, for each of PowerShell's kinds of command. `Script` is a script block with no name. */
export const commandTypes = {
  Alias: infoType("Alias"),
  Function: functionInfoType,
  Filter: infoType("Filter", functionInfoType),
  Cmdlet: infoType("Cmdlet"),
  ExternalScript: infoType("ExternalScript"),
  Application: infoType("Application"),
  Script: infoType("Script"),
};

export type CommandKind = keyof typeof commandTypes;

const noParameters = lazy(() => new Signature({ parameters: [], advanced: false, isScript: false }));

/** Anything that can be a stage of a pipeline. It is also what Get-Command gives. */
export abstract class Command extends PsObject {
  /** ReadOnly and its like, for a function or an alias. */
  options: number = ItemOptions.None;
  description = "";
  /** The module that it was defined in or imported from. */
  module: PsObject | undefined = undefined;

  constructor(
    readonly name: string,
    readonly kind: CommandKind,
  ) {
    super();
  }

  get type(): PsType {
    return commandTypes[this.kind];
  }

  get signature(): Signature {
    return noParameters();
  }

  /** What follows the comma in the ids of its errors. */
  get errorSource(): string {
    return this.name;
  }

  /** The file of a script or a program. */
  get path(): string | undefined {
    return undefined;
  }

  /** Binds the arguments. */
  abstract start(call: Call): Processor;

  override toString(): string {
    return this.name;
  }
}

export class AliasCommand extends Command {
  constructor(
    name: string,
    public target: string,
    /** Where the target is looked for, if not where the alias is used: a module may keep the target to itself. */
    readonly home?: Scope,
  ) {
    super(name, "Alias");
  }

  start(): never {
    throw new Error(`The alias ${this.name} was not followed.`);
  }
}

/** A script block that `&` can run as a stage. */
export abstract class CallableBlock extends ScriptBlock {
  abstract asCommand(): Command;
}
