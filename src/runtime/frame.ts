import type { Call } from "./commands/call.ts";
import type { Engine } from "./engine.ts";
import type { Scope, SessionState } from "./scopes/scope.ts";
import { variableName } from "./scopes/variable-name.ts";
import type { Variable } from "./scopes/variable.ts";
import type { PsDictionary } from "./values/dictionary.ts";
import type { PsList } from "./values/list.ts";
import type { Sink } from "./values/value.ts";

/** Streams 2 to 6, in order. */
export const streamNames = ["error", "warning", "verbose", "debug", "information"] as const;
export type StreamName = (typeof streamNames)[number];

/** Where the streams other than output go. What a command calls inherits them. */
export interface Streams extends Readonly<Record<StreamName, Sink>> {
  /** Whether information goes on whatever the preference says, because it ends somewhere other than the screen. */
  readonly showsAllInformation?: boolean;
  /** The lists of -ErrorVariable and its like, which also get what a preference silences. */
  readonly lists: readonly { readonly stream: StreamName; readonly list: PsList }[];
}

const matches = variableName("Matches");

/** What running code needs to know of its surroundings. Moving between stages only swaps `engine.frame`. */
export class Frame {
  readonly depth: number;
  private matchesPlace: Variable | undefined = undefined;

  constructor(
    readonly engine: Engine,
    readonly caller: Frame | undefined,
    readonly scope: Scope,
    readonly streams: Streams,
    /** The command that this code runs for. */
    readonly call: Call | undefined,
  ) {
    this.depth = caller === undefined ? 0 : caller.depth + 1;
  }

  /** A frame under this one, for code that runs in another scope. */
  enter(scope: Scope): Frame {
    return new Frame(this.engine, this, scope, this.streams, this.call);
  }

  /** The scope that code of a module or closure runs under when it is called from here. */
  scopeOf(state: SessionState | undefined): Scope {
    if (state === undefined || this.scope.state === state) return this.scope;
    for (let frame = this.caller; frame !== undefined; frame = frame.caller) {
      if (frame.scope.state === state) return frame.scope;
    }
    return state.root;
  }

  setMatches(table: PsDictionary): void {
    (this.matchesPlace ??= this.scope.place(matches, "Matches")).define(table);
  }
}
