import type { Parameter } from "../binding/parameter.ts";
import type { Call } from "../commands/call.ts";
import type { Value } from "../values/value.ts";

export type Step = "begin" | "process" | "end" | "clean";

/** Hears what the pipelines that start while it is the engine's tracer do. */
export interface Tracer {
  step(call: Call, step: Step, item?: Value): void;
  output(call: Call, item: Value): void;
  stopped(call: Call): void;
  bound(call: Call, parameter: Parameter, how: string, given: Value, converted: Value): void;
  notBound(call: Call, parameter: Parameter | undefined, why: string, item: Value): void;
}
