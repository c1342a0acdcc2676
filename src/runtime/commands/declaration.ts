// The one declaration of a built-in command, from which its binding, help, completion and reference all come.
import type { ParameterSpec, ParameterUse, Validator } from "../binding/parameter.ts";
import type { ConfirmImpact } from "../binding/signature.ts";
import type { ArgType } from "../values/arg.ts";
import type { Call } from "./call.ts";

export interface ParameterDeclaration<T = unknown> extends Omit<ParameterUse, "set" | "helpMessage"> {
  /** One of `arg`'s, which says both what a script may pass and what the body receives. */
  readonly type: ArgType<T>;
  readonly help: string;
  readonly aliases?: readonly string[];
  /** The parameter sets that it belongs to, if not all. A record says how it differs in each. */
  readonly sets?: readonly string[] | Readonly<Record<string, ParameterUse>>;
  readonly default?: T;
  readonly validators?: readonly Validator[];
  /** The only values that it takes, in any case. The body receives them as they are spelt here. */
  readonly choices?: readonly string[];
  /** Values to offer in completion, where others are allowed too. */
  readonly suggestions?: () => readonly string[];
  readonly claims?: ParameterSpec["claims"];
  readonly allows?: ParameterSpec["allows"];
  readonly keepsSpelling?: boolean;
  readonly yieldsPrefix?: ParameterSpec["yieldsPrefix"];
}

export type ParameterDeclarations = Readonly<Record<string, ParameterDeclaration>>;

type Given<Declared extends ParameterDeclaration> = Declared extends { choices: readonly (infer Choice)[] }
  ? ReturnType<Declared["type"]["convert"]> extends readonly unknown[]
    ? Choice[]
    : Choice
  : ReturnType<Declared["type"]["convert"]>;

type AlwaysGiven =
  { default: unknown } | { mandatory: true; sets?: undefined; type: unknown } | { type: ArgType<boolean> };

/** What a body receives. A switch or Boolean that was not given is false; anything else with no default is undefined. */
export type ArgumentsOf<Parameters extends ParameterDeclarations> = {
  readonly [Name in keyof Parameters]: Parameters[Name] extends AlwaysGiven
    ? Given<Parameters[Name]>
    : Given<Parameters[Name]> | undefined;
};

export interface Example {
  /** What it shows, as one sentence. */
  readonly about: string;
  /** The tests run it in an empty folder, where it must report no error. */
  readonly code: string;
  /** What it prints, unless that differs from run to run. */
  readonly output?: string;
  /** What it cannot run without. */
  readonly needs?: "terminal" | "server";
}

/** The steps after `begin`. `args` is the same object throughout: each piped object changes it in place. */
export interface Steps {
  /** Once for each piped object, or once in all if nothing is piped. */
  process?(): void;
  end?(): void;
  /** Runs however the pipeline ends. */
  clean?(): void;
}

export interface CommandHeading<Parameters extends ParameterDeclarations = ParameterDeclarations> {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** One sentence. */
  readonly summary: string;
  readonly description?: string;
  readonly parameters: Parameters;
  readonly defaultSet?: string;
  /** Gives it -WhatIf and -Confirm, which `call.shouldProcess` obeys. */
  readonly confirmImpact?: ConfirmImpact;
  /** The names of the types that it writes; `input` if it passes on the objects that it is given. */
  readonly outputTypes?: readonly string[];
  /** PowerShell's class for it, which ends its error ids, if that is not `VerbNounCommand`. */
  readonly className?: string;
  readonly examples: readonly Example[];
}

/** A command with nothing to remember between objects has only `process`. Any other has `begin`. */
export type CommandBody<Args> =
  | { process(args: Args, call: Call): void; begin?: undefined }
  | { begin(args: Args, call: Call): Steps | void; process?: undefined };

export type CommandDeclaration<Parameters extends ParameterDeclarations> = CommandHeading<Parameters> &
  CommandBody<ArgumentsOf<Parameters>>;
