export interface Throttled {
  /** Starts what there is room for. */
  schedule(): void;
  /** Lets its workers finish even if nobody reads their output. */
  stopHoldingBack(): void;
}

/** A limit on how many items run at once, which several tasks may share. The oldest task goes first. */
export class Throttle {
  running = 0;
  readonly tasks = new Set<Throttled>();

  constructor(public limit: number) {}

  get room(): number {
    return this.limit - this.running;
  }

  stopHoldingBack(): void {
    for (const task of this.tasks) task.stopHoldingBack();
  }

  release(): void {
    this.running--;
    for (const task of this.tasks) {
      if (this.room <= 0) return;
      task.schedule();
    }
  }
}
