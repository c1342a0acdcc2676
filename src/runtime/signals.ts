import { StacklessError, type PsError } from "./values/error.ts";

/** Flow of control that has to cross a script block. A script's `catch` never sees one; `finally` does run. */
export abstract class Signal extends StacklessError {}

export class LoopSignal extends Signal {
  constructor(
    readonly keyword: "break" | "continue",
    readonly label: string,
  ) {
    super(keyword);
  }
}

export class ExitSignal extends Signal {
  constructor(readonly status: number) {
    super("exit");
  }
}

/** Ctrl-C, or anything else that ends all that is running. */
export class InterruptSignal extends Signal {
  constructor() {
    super("interrupt");
  }
}

/** Unwinds the stages before `stage`. With a failure, the pipeline then throws that; without, it ends normally. */
export class PipelineStop extends Signal {
  constructor(
    readonly stage: object,
    readonly failure?: PsError,
  ) {
    super("stop");
  }
}
