/** How often a place in a script runs before code is made for it alone. Most run once, and making code takes time. */
export const RUNS_BEFORE_GENERATING = 30;

/**
 * Evaluates a function expression that sees `constants` by their names. V8 inlines those, and learns from each such
 * function apart, where closures of one source would share what it learns. Nothing that a user wrote may be in `source`.
 */
export function generate<Made>(source: string, constants: Readonly<Record<string, unknown>>): Made {
  const { compileFunction } = process.getBuiltinModule("node:vm");
  const make = compileFunction(`"use strict"; return ${source};`, Object.keys(constants));
  return Reflect.apply(make, undefined, Object.values(constants)) as Made;
}
