import type { Engine } from "../engine.ts";
import type { Value } from "../values/value.ts";

/** Tells a program's failure from an error that came after it. */
class LastProgram {
  newestError: Value;
  count = 0;
}

export function noteProgramEnded(engine: Engine): void {
  const last = engine.attached(LastProgram);
  last.newestError = engine.errors.elements[0];
  last.count++;
}

export function programsEnded(engine: Engine): number {
  return engine.attached(LastProgram).count;
}

/** The status for a last statement that failed: a program's own, and otherwise 1. */
export function failureStatus(engine: Engine): number {
  const status = engine.global.get("LASTEXITCODE");
  const isNewest = engine.attached(LastProgram).newestError === engine.errors.elements[0];
  return isNewest && typeof status === "number" && status !== 0 ? status : 1;
}
