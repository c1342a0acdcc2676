import type { ParameterSpec, ParameterUse } from "../binding/parameter.ts";
import { Signature } from "../binding/signature.ts";
import { validateSet } from "../binding/validators.ts";
import { BuiltinProcessor, type UntypedArguments } from "./builtin-processor.ts";
import type { Call } from "./call.ts";
import { Command, type Processor } from "./command.ts";
import type {
  CommandBody,
  CommandDeclaration,
  CommandHeading,
  ParameterDeclaration,
  ParameterDeclarations,
} from "./declaration.ts";

export type { ArgumentsOf, ParameterDeclaration, Steps } from "./declaration.ts";

type Declaration = CommandHeading & CommandBody<UntypedArguments>;

/** A command written in TypeScript. It holds no state, so every session shares it. */
export class BuiltinCommand extends Command {
  private knownSignature: Signature | undefined;
  private knownDeclaration: Declaration | undefined;

  /** A session can list it by its names before its code has loaded. */
  constructor(
    name: string,
    readonly aliases: readonly string[],
    private readonly declare: () => Declaration,
  ) {
    super(name, "Cmdlet");
  }

  static of(declaration: Declaration): BuiltinCommand {
    return new BuiltinCommand(declaration.name, declaration.aliases ?? [], () => declaration);
  }

  get declaration(): Declaration {
    return (this.knownDeclaration ??= this.declare());
  }

  override get signature(): Signature {
    const { parameters, defaultSet, confirmImpact, outputTypes } = this.declaration;
    return (this.knownSignature ??= new Signature({
      parameters: Object.entries(parameters).map(([name, declared]) => specOf(name, declared)),
      advanced: true,
      isScript: false,
      defaultSet,
      confirmImpact,
      outputTypes,
    }));
  }

  override get errorSource(): string {
    return `Microsoft.PowerShell.Commands.${this.declaration.className ?? `${this.name.replace("-", "")}Command`}`;
  }

  start(call: Call): Processor {
    return new BuiltinProcessor(this.declaration, call);
  }
}

export function defineCommand<const Parameters extends ParameterDeclarations>(
  declaration: CommandDeclaration<Parameters>,
): BuiltinCommand {
  return BuiltinCommand.of(declaration);
}

function specOf(name: string, declared: ParameterDeclaration): ParameterSpec {
  const { type, aliases, help, allows, claims, keepsSpelling, yieldsPrefix, choices, suggestions } = declared;
  const validators =
    choices === undefined ? declared.validators : [validateSet(() => choices), ...(declared.validators ?? [])];
  const offered = choices === undefined ? suggestions : (): readonly string[] => choices;
  return {
    name,
    type: type.type,
    uses: usesOf(declared),
    aliases,
    help,
    allows,
    claims,
    keepsSpelling,
    yieldsPrefix,
    validators,
    choices: offered,
  };
}

function usesOf({ sets, position, mandatory, byValue, byName, remaining }: ParameterDeclaration): ParameterUse[] {
  const use = { position, mandatory, byValue, byName, remaining };
  if (sets === undefined) return [use];
  if (isList(sets)) return sets.map((set) => ({ ...use, set }));
  return Object.entries(sets).map(([set, differences]) => ({ ...use, ...differences, set }));
}

const isList = (sets: object): sets is readonly string[] => Array.isArray(sets);
