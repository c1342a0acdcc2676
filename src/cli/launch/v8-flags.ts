/**
 * V8 takes the sizes of its stack and heap only from the command line, so the first line of `bin/psl.js` passes
 * these. The stack holds the deepest recursion that scripts may use; the young heap suits a stream of small objects.
 */
export const STACK_KILOBYTES = 7680;
export const LAUNCH_FLAGS = [`--stack-size=${STACK_KILOBYTES}`, "--min-semi-space-size=16"];

const DEFAULT_FLAGS = ["--stack-size=984", "--min-semi-space-size=0"];

export function hasLaunchFlags(): boolean {
  return LAUNCH_FLAGS.every((flag) => process.execArgv.includes(flag));
}

/**
 * Node's own precompiled code fits only the default flags, and without it a thread starts half as fast.
 * The running thread keeps the sizes that it was given.
 */
export function restoreDefaultFlags(): void {
  setFlags(DEFAULT_FLAGS);
}

export function setFlags(flags: string[]): void {
  process.getBuiltinModule("node:v8").setFlagsFromString(flags.join(" "));
}
