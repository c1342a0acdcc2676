import { allTypes, topics } from "./builtins/index.ts";
import { defaultModulePath } from "./builtins/modules/locate.ts";
import { services } from "./builtins/services.ts";
import type { GlobalVariable } from "./builtins/topic.ts";
import { automaticVariables } from "./builtins/types/automation/variables.ts";
import { Source } from "./lexer/source.ts";
import { rulesOf } from "./runtime/binding/attribute-rules.ts";
import { AliasCommand } from "./runtime/commands/command.ts";
import { runCommand, type RunOptions } from "./runtime/commands/run-command.ts";
import { ScriptCommand } from "./runtime/commands/script-command.ts";
import { scriptFromSource } from "./runtime/commands/script-file.ts";
import { Engine } from "./runtime/engine.ts";
import { caught } from "./runtime/errors/failures.ts";
import type { Streams } from "./runtime/frame.ts";
import type { Host } from "./runtime/host.ts";
import { hostStreams } from "./runtime/streams/host-streams.ts";
import { actionPreferenceType, checkGlobalAction } from "./runtime/streams/preferences.ts";
import { ComputedVariable } from "./runtime/scopes/computed-variable.ts";
import { ItemOptions, type VariableRules } from "./runtime/scopes/variable.ts";
import { ExitSignal, InterruptSignal, Signal } from "./runtime/signals.ts";
import type { ErrorRecord } from "./runtime/values/error-record.ts";
import { exceptionTypes } from "./runtime/values/exception.ts";
import { TypeRegistry } from "./runtime/values/type-registry.ts";
import type { Sink } from "./runtime/values/value.ts";

interface ShellOptions {
  readonly host: Host;
  /** Where streams 2 to 6 end, if not as text at the host. */
  readonly streams?: Streams;
  /** The process's own, unless given. A session changes only its own copies. */
  readonly location?: string;
  readonly environment?: Readonly<Record<string, string | undefined>>;
}

interface ScriptOptions extends RunOptions {
  /** Takes the output, which is otherwise shown. */
  readonly output?: Sink;
}

/** How a piece of top-level code ended. After `finished`, `engine.succeeded` is `$?`. */
export type Outcome =
  | { readonly ending: "finished" | "interrupted" }
  | { readonly ending: "exit"; readonly status: number }
  | { readonly ending: "failed"; readonly error: ErrorRecord };

/** An engine with the built-ins in it: what the command line, the prompt, a worker and the library all drive. */
export class Shell {
  readonly engine: Engine;

  constructor({ host, streams, location = process.cwd(), environment = process.env }: ShellOptions) {
    const variables = new Map<string, string>();
    for (const name in environment) variables.set(name, environment[name] ?? "");
    if (!variables.has("PSModulePath")) variables.set("PSModulePath", defaultModulePath(variables));
    const types = new TypeRegistry(allTypes);
    const engine = (this.engine = new Engine({
      host,
      services,
      hostStreams: streams ? (): Streams => streams : hostStreams,
      types,
      location,
      environment: variables,
    }));
    for (const variable of automaticVariables) this.addVariable(variable);
    for (const { commands, variables = [] } of topics) {
      for (const command of commands) {
        engine.builtins.set(command.name.toLowerCase(), command);
        for (const alias of command.aliases) engine.global.setAlias(alias, new AliasCommand(alias, command.name));
      }
      for (const variable of variables) this.addVariable(variable);
    }
  }

  /** Runs a script in the global scope, and shows any error that ends it. */
  run(source: Source, options: ScriptOptions = {}): Outcome {
    return this.attemptAndReport(() => this.execute(source, options));
  }

  /** The work of `run`, for use inside `attempt`. */
  execute(script: Source | ScriptCommand, { output, ...options }: ScriptOptions = {}): void {
    const { engine } = this;
    try {
      const command = script instanceof Source ? scriptFromSource(script) : script;
      runCommand(command, engine.rootFrame, output ?? engine.display, { dotted: true, ...options });
    } finally {
      engine.display.finish();
    }
  }

  /** Does anything with this session as the current one. Nothing is thrown out of it, and no error is shown. */
  attempt(action: () => void): Outcome {
    const { engine } = this;
    return engine.activate((): Outcome => {
      try {
        action();
        return { ending: "finished" };
      } catch (thrown) {
        if (thrown instanceof ExitSignal) return { ending: "exit", status: thrown.status };
        if (thrown instanceof InterruptSignal) return { ending: "interrupted" };
        if (thrown instanceof Signal) return { ending: "finished" };
        const error = caught(thrown, engine.rootFrame, undefined).record;
        return error.exception.type === exceptionTypes.pipelineStopped
          ? { ending: "finished" }
          : { ending: "failed", error };
      }
    });
  }

  /** As `attempt`, but the error that ends the action is shown. */
  attemptAndReport(action: () => void): Outcome {
    const outcome = this.attempt(action);
    if (outcome.ending === "failed") this.attempt(() => this.engine.rootFrame.streams.error.write(outcome.error));
    return outcome;
  }

  /** Ends what the session started, such as its jobs. */
  close(): void {
    for (const close of this.engine.closers.splice(0)) this.attempt(close);
  }

  addVariable(declared: GlobalVariable): void {
    const { name, value, readOnly, live = false } = declared;
    const variable = new ComputedVariable(name, () => value(this.engine), live);
    if ("type" in declared) variable.rules = rulesWhenNeeded(declared);
    if (readOnly) variable.setOptions(ItemOptions.Constant | ItemOptions.AllScope);
    this.engine.global.adopt(variable);
  }
}

/** Most of these variables are never assigned, and their types need not load. */
function rulesWhenNeeded(declared: GlobalVariable): VariableRules {
  return {
    get type() {
      return declared.type;
    },
    attributes: [],
    accept(value, variable) {
      if (declared.type === actionPreferenceType) checkGlobalAction(value);
      return rulesOf(declared.type, []).accept(value, variable);
    },
  };
}
