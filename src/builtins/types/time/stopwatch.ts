import { arg } from "../../../runtime/values/arg.ts";
import { constant, defineType, method, overload, property } from "../../../runtime/values/define-type.ts";
import { int64 } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject } from "../../../runtime/values/value.ts";
import { ticksArg } from "./ticked.ts";
import { TimeSpan, timeSpanArg } from "./time-span.ts";

function spanOf(nanoseconds: bigint): TimeSpan {
  return new TimeSpan(nanoseconds / 100n);
}

/** Its own ticks are nanoseconds, as in .NET on Linux. */
export class Stopwatch extends PsObject {
  private counted = 0n;
  private startedAt: bigint | undefined = undefined;

  get type(): PsType {
    return stopwatchType;
  }

  get isRunning(): boolean {
    return this.startedAt !== undefined;
  }

  get nanoseconds(): bigint {
    return this.startedAt === undefined ? this.counted : this.counted + process.hrtime.bigint() - this.startedAt;
  }

  get elapsed(): TimeSpan {
    return spanOf(this.nanoseconds);
  }

  start(): this {
    this.startedAt ??= process.hrtime.bigint();
    return this;
  }

  /** Stops, with the count at `nanoseconds`. */
  stopAt(nanoseconds: bigint): this {
    this.counted = nanoseconds;
    this.startedAt = undefined;
    return this;
  }

  override toString(): string {
    return this.elapsed.toString();
  }
}

export const stopwatchType: PsType = defineType<Stopwatch>("System.Diagnostics.Stopwatch", () => ({
  constructors: overload([], () => new Stopwatch()),
  properties: {
    IsRunning: property(arg.boolean, (self) => self.isRunning),
    Elapsed: property(timeSpanArg, (self) => self.elapsed),
    ElapsedMilliseconds: property(arg.int64, (self) => int64(self.nanoseconds / 1_000_000n)),
    ElapsedTicks: property(arg.int64, (self) => int64(self.nanoseconds)),
  },
  methods: {
    Start: method([], (self) => void self.start()),
    Stop: method([], (self) => void self.stopAt(self.nanoseconds)),
    Reset: method([], (self) => void self.stopAt(0n)),
    Restart: method([], (self) => void self.stopAt(0n).start()),
  },
  staticProperties: { Frequency: constant(int64(1e9)), IsHighResolution: constant(true) },
  staticMethods: {
    StartNew: overload([], () => new Stopwatch().start()),
    GetTimestamp: overload([], () => int64(process.hrtime.bigint())),
    GetElapsedTime: overload([ticksArg, arg.optional(ticksArg)], (start, end) =>
      spanOf((end ?? process.hrtime.bigint()) - start),
    ),
  },
}));
