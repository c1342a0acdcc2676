import { sleep } from "../../../runtime/threads/interrupt.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { constant, defineType, overload, property } from "../../../runtime/values/define-type.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject } from "../../../runtime/values/value.ts";
import { outOfRange } from "../text/bounds.ts";
import { currentCultureProperties } from "../text/culture.ts";
import { timeSpanArg } from "./time-span.ts";

/** Scripts use the class to sleep and to choose a culture. They cannot start a thread with it. */
class CurrentThread extends PsObject {
  get type(): PsType {
    return threadType;
  }
}

function pause(milliseconds: number): void {
  if (milliseconds < -1) throw outOfRange("The time must not be negative, except -1 for ever.", "millisecondsTimeout");
  sleep(milliseconds === -1 ? Infinity : milliseconds);
}

export const threadType: PsType = defineType("System.Threading.Thread", () => ({
  properties: {
    ManagedThreadId: property(arg.int32, () => process.getBuiltinModule("node:worker_threads").threadId + 1),
    ...currentCultureProperties(),
  },
  staticProperties: { CurrentThread: constant(new CurrentThread()) },
  staticMethods: { Sleep: [overload([arg.int32], pause), overload([timeSpanArg], (span) => pause(span.milliseconds))] },
}));
