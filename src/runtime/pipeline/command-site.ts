import type { CommandNode } from "../../parser/ast.ts";
import { argumentsOf, expandSplats, type ArgumentForm } from "../binding/arguments.ts";
import type { Call } from "../commands/call.ts";
import { CallableBlock, Command, type Processor } from "../commands/command.ts";
import { commandNotFound, followAliases, resolveCommand } from "../commands/resolve.ts";
import type { Frame } from "../frame.ts";
import { currentCommandVersion, type Scope } from "../scopes/scope.ts";
import { toText } from "../values/convert.ts";
import { invalidOperation, PsError } from "../values/error.ts";
import type { Value } from "../values/value.ts";
import type { Redirection } from "./redirection.ts";
import type { StageSpec } from "./stage.ts";

/** One place in a script that calls a command. It remembers what its name meant last time. */
export class CommandSite {
  private readonly hasSplat: boolean;
  private readonly asksForHelp: boolean;
  private readonly dotted: boolean;
  private known: Command | undefined = undefined;
  private knownName = "";
  private knownHome: Scope | undefined = undefined;
  private knownVersion = -1;

  constructor(
    private readonly node: CommandNode,
    private readonly forms: readonly ArgumentForm[],
  ) {
    this.hasSplat = forms.some(({ kind }) => kind === "splat");
    this.asksForHelp = forms.some(({ kind, name }) => kind === "parameter" && name === "?");
    this.dotted = node.invocation === ".";
  }

  stage(frame: Frame, target: Value, values: readonly Value[], redirections?: readonly Redirection[]): StageSpec {
    const { forms, node, dotted } = this;
    const isKnown =
      target === this.knownName &&
      this.knownVersion === currentCommandVersion() &&
      this.knownHome === frame.scope.commandHome();
    const found = isKnown && this.known !== undefined ? this.known : this.resolve(frame, target);
    const command = this.asksForHelp && found.kind !== "Application" ? new HelpFor(found) : found;
    const name = node.invocation ?? (typeof target === "string" ? target : command.name);
    const args = this.hasSplat ? expandSplats({ forms, values }) : { forms, values };
    return { command, name, args, dotted, span: node.span, redirections, lazyInput: undefined };
  }

  private resolve(frame: Frame, target: Value): Command {
    try {
      if (target instanceof CallableBlock) return target.asCommand();
      if (target instanceof Command) return followAliases(target, frame) ?? unresolved(target, frame);
      const name = toText(target);
      if (name === "") throw notACommand(this.node.invocation ?? "&");
      return this.remember(frame, name, resolveCommand(name, frame));
    } catch (error) {
      if (error instanceof PsError) error.record.span ??= this.node.name.span;
      throw error;
    }
  }

  private remember(frame: Frame, name: string, command: Command): Command {
    // What a file's name means depends on PATH, the current folder and the disk.
    if (command.path !== undefined || name.includes(":")) return command;
    this.knownName = name;
    this.knownHome = frame.scope.commandHome();
    this.knownVersion = currentCommandVersion();
    return (this.known = command);
  }
}

function unresolved({ name }: Command, frame: Frame): never {
  throw commandNotFound(name, frame);
}

function notACommand(operator: string): PsError {
  return invalidOperation(
    "BadExpression",
    `The expression after '${operator}' in a pipeline element produced an object that was not valid. It must result in a command name, a script block, or a CommandInfo object.`,
  );
}

/** What runs in place of a command that was given `-?`. */
class HelpFor extends Command {
  constructor(private readonly subject: Command) {
    super("Get-Help", "Cmdlet");
  }

  start(call: Call): Processor {
    const end = (): void => call.engine.services.showHelp(call.frame, this.subject, call.output);
    return { begin() {}, process() {}, end, clean() {} };
  }
}

/** An expression with redirections, as a stage. */
export function inlineStage(block: CallableBlock, redirections: readonly Redirection[]): StageSpec {
  return { command: block.asCommand(), name: "", args: argumentsOf([]), dotted: true, isInline: true, redirections };
}
