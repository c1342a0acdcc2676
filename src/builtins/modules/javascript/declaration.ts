// The library's way to write a command. It is plain data and plain values, so any copy of the package can make one.

/** What a command receives for each name of a type. */
export interface ParameterTypes {
  string: string;
  int: number;
  number: number;
  boolean: boolean;
  switch: boolean;
  "string[]": string[];
  "int[]": number[];
  "number[]": number[];
  any: unknown;
  "any[]": unknown[];
}

export interface ParameterDefinition {
  /** The default is `any`. */
  readonly type?: keyof ParameterTypes;
  readonly help?: string;
  readonly aliases?: readonly string[];
  readonly position?: number;
  readonly mandatory?: boolean;
  /** Takes each piped object. */
  readonly byValue?: boolean;
  /** Takes the property of the same name from each piped object. */
  readonly byName?: boolean;
  /** Takes the arguments that no other parameter took. */
  readonly remaining?: boolean;
  /** The only values that it takes. */
  readonly choices?: readonly string[];
  readonly default?: unknown;
}

export type ParameterDefinitions = Readonly<Record<string, ParameterDefinition>>;

type Received<Definition> = Definition extends { type: infer Name extends keyof ParameterTypes }
  ? ParameterTypes[Name]
  : unknown;
type AlwaysThere = { mandatory: true } | { default: unknown } | { type: "switch" | "boolean" };

export type CommandArguments<Parameters extends ParameterDefinitions> = {
  readonly [Name in keyof Parameters]: Parameters[Name] extends AlwaysThere
    ? Received<Parameters[Name]>
    : Received<Parameters[Name]> | undefined;
};

export interface CommandCall {
  /** Sends one object down the pipeline, and returns when the later stages have dealt with it. */
  write(value: unknown): void;
  /** Reports an error that the command survives. To end the pipeline instead, throw. */
  writeError(message: string): void;
  writeWarning(message: string): void;
  writeVerbose(message: string): void;
  /** The absolute path that a user's path means. The shell's location is not the process's working directory. */
  resolvePath(path: string): string;
}

export interface CommandSteps {
  /** Once for each piped object, or once in all if nothing is piped. */
  process?(): void;
  end?(): void;
  /** Runs however the pipeline ends. */
  clean?(): void;
}

export interface CommandDefinition<Parameters extends ParameterDefinitions = ParameterDefinitions> {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary?: string;
  readonly description?: string;
  readonly parameters?: Parameters;
  readonly examples?: readonly { readonly about: string; readonly code: string; readonly output?: string }[];
  /** For a command with nothing to remember between objects. */
  process?(args: CommandArguments<Parameters>, call: CommandCall): void;
  /** For any other. `args` is the same object throughout: each piped object changes it in place. */
  begin?(args: CommandArguments<Parameters>, call: CommandCall): CommandSteps | void;
}

/** Declares a command for `Import-Module` to find among a module's exports. Its work must be synchronous. */
export function defineCommand<const Parameters extends ParameterDefinitions>(
  definition: CommandDefinition<Parameters>,
): CommandDefinition<Parameters> {
  return definition;
}
