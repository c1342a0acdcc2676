import type { Command } from "./commands/command.ts";
import { Frame, type Streams } from "./frame.ts";
import type { Host } from "./host.ts";
import type { Tracer } from "./pipeline/tracer.ts";
import { SessionState, type Scope } from "./scopes/scope.ts";
import { variableName } from "./scopes/variable-name.ts";
import type { Formatter, Services } from "./services.ts";
import { InterruptSignal } from "./signals.ts";
import { interruptFlag, takeInterrupt } from "./threads/interrupt.ts";
import { findTypeByText } from "./type-names.ts";
import { ambient, TypeData, type ValueContext } from "./values/ambient.ts";
import { toText } from "./values/convert.ts";
import type { ErrorRecord } from "./values/error-record.ts";
import { PsList } from "./values/list.ts";
import type { PsType } from "./values/type.ts";
import type { TypeRegistry } from "./values/type-registry.ts";
import { types } from "./values/types.ts";

const MOST_ERRORS_KEPT = 256;
const separatorName = variableName("OFS");

interface EngineOptions {
  readonly host: Host;
  readonly services: Services;
  /** Makes the streams that end at the host. */
  readonly hostStreams: (engine: Engine) => Streams;
  readonly types: TypeRegistry;
  readonly location: string;
  readonly environment: Map<string, string>;
}

/** The state of one session. */
export class Engine implements ValueContext {
  /** The frame of the code that is running. */
  frame: Frame;
  /** `$?`. */
  succeeded = true;
  /** Whether a `try` or a trap is waiting, so that an error ends more than its statement. */
  guarded = false;
  tracer: Tracer | undefined = undefined;
  /** The current folder, as a file system path. */
  location: string;
  /** Changes with `types` or `namespaces`, which ends every cached type lookup. */
  typeVersion = 0;
  /** Whether Set-StrictMode has ever been used; until then nothing needs to look. */
  everStrict = false;
  readonly host: Host;
  readonly services: Services;
  readonly environment: Map<string, string>;
  readonly global: Scope = new SessionState().root;
  readonly rootFrame: Frame;
  /** Keyed by lower-case name. */
  readonly builtins = new Map<string, Command>();
  readonly types: TypeRegistry;
  /** From `using namespace`. */
  readonly namespaces: string[] = [];
  readonly typeData = new TypeData();
  /** `$Error`, newest first. */
  readonly errors = new PsList(types.arrayList, []);
  /** Where output ends when nothing captures it. The prompt puts its own in front, to keep `$__`. */
  display: Formatter;
  /** What to do when the session ends, such as stopping its jobs. */
  readonly closers: (() => void)[] = [];
  private readonly attachments = new Map<object, unknown>();

  constructor(options: EngineOptions) {
    const { host, services } = options;
    this.host = host;
    this.services = services;
    this.types = options.types;
    this.location = options.location;
    this.environment = options.environment;
    this.frame = this.rootFrame = new Frame(this, undefined, this.global, options.hostStreams(this), undefined);
    this.display = services.createFormatter(this.rootFrame, {
      write: (text) => host.output.write(text),
      get width() {
        return host.columns();
      },
      colour: host.output.hasColour,
    });
  }

  /** Runs an action with this engine as the current one. */
  activate<Result>(action: () => Result): Result {
    const outer = ambient.current;
    ambient.current = this;
    try {
      return action();
    } finally {
      ambient.current = outer;
    }
  }

  /** Runs an action as `try` does: an error in script code that it calls comes out as a PsError. */
  guard<Result>(action: () => Result): Result {
    const { guarded } = this;
    this.guarded = true;
    try {
      return action();
    } finally {
      this.guarded = guarded;
    }
  }

  inFrame<Result>(frame: Frame, action: () => Result): Result {
    const outer = this.frame;
    this.frame = frame;
    try {
      return action();
    } finally {
      this.frame = outer;
    }
  }

  /** This session's own instance of something that built-ins keep, such as the jobs. The class is the key. */
  attached<State>(kind: new (engine: Engine) => State): State {
    const known = this.attachments.get(kind);
    if (known instanceof kind) return known;
    const made = new kind(this);
    this.attachments.set(kind, made);
    return made;
  }

  /** Call in every loop that can run long, and after every wait. */
  checkInterrupt(): void {
    if (interruptFlag[0] !== 0 && takeInterrupt()) throw new InterruptSignal();
  }

  rememberError(record: ErrorRecord): void {
    const { elements } = this.errors;
    if (elements[0] !== record && elements.unshift(record) > MOST_ERRORS_KEPT) elements.pop();
  }

  /** Writes text to the host's output, after the objects that came before it. */
  writeHost(text: string): void {
    this.display.flush();
    this.host.output.write(text);
  }

  writeHostError(text: string): void {
    this.display.flush();
    this.host.error.write(text);
  }

  /** Gives undefined when nobody can be asked, or at the end of input. */
  ask(prompt: string, options?: { secret?: boolean }): string | undefined {
    this.display.flush();
    const answer = this.host.readLine?.(prompt, options);
    this.checkInterrupt();
    return answer;
  }

  findType(name: string): PsType | undefined {
    return findTypeByText(this, name);
  }

  outputFieldSeparator(): string {
    const separator = separatorName.version === 0 ? null : this.frame.scope.find(separatorName)?.get();
    return separator == null ? " " : toText(separator);
  }

  strictVersion(): number {
    if (!this.everStrict) return 0;
    const { state } = this.frame.scope;
    for (let scope: Scope | undefined = this.frame.scope; scope?.state === state; scope = scope.parent) {
      if (scope.strictVersion !== undefined) return scope.strictVersion;
    }
    return 0;
  }
}

/** The engine that is running, for the members of types, which are given no other context. */
export function currentEngine(): Engine {
  if (ambient.current instanceof Engine) return ambient.current;
  throw new Error("No session is running.");
}
