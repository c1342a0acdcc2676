/** What `bin/psl.js` runs. It is built on its own, apart from the bundle that it loads. */
import { readFileSync } from "node:fs";
import { loadBundle, saveMissingCache } from "./code-cache.ts";
import { LAUNCH_FLAGS, STACK_KILOBYTES } from "./v8-flags.ts";

export { loadBundle };

/** The system's stack must also hold the arguments, the environment and Node's own frames. */
const STACK_MARGIN_KILOBYTES = 512;
const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function launch(): void {
  const stackSize = Number(process.execArgv.findLast((flag) => flag.startsWith("--stack-size="))?.split("=")[1]);
  const { soft, hard } = stackLimits();
  if (stackSize <= stackWithin(soft)) {
    process.on("exit", saveMissingCache);
    loadBundle().main();
  } else {
    relaunch(Math.min(STACK_KILOBYTES + STACK_MARGIN_KILOBYTES, hard), soft);
  }
}

/** `ulimit -s`, in kilobytes. A V8 stack larger than that would turn deep recursion into a crash. */
function stackLimits(): { soft: number; hard: number } {
  let limits = "";
  try {
    limits = readFileSync("/proc/self/limits", "utf8");
  } catch {
    // Systems without /proc give 8 MB unless told otherwise.
  }
  const [, soft, hard] = /^Max stack size +(\S+) +(\S+)/m.exec(limits) ?? [];
  const kilobytes = (bytes: string | undefined): number => Math.floor(Number(bytes) / 1024) || Infinity;
  return { soft: kilobytes(soft), hard: kilobytes(hard) };
}

/** Starts psl again with a stack that fits, and stands in for it until it ends. */
function relaunch(systemStack: number, currentLimit: number): void {
  const stackFlag = `--stack-size=${stackWithin(systemStack)}`;
  const nodeArguments = [...process.execArgv, ...LAUNCH_FLAGS, stackFlag, ...process.argv.slice(1)];
  const raiseLimit = ["-c", `ulimit -S -s ${systemStack}; exec "$@"`, "psl", process.execPath];
  const { spawn } = process.getBuiltinModule("node:child_process");
  const child =
    currentLimit < systemStack
      ? spawn("/bin/sh", [...raiseLimit, ...nodeArguments], { stdio: "inherit" })
      : spawn(process.execPath, nodeArguments, { stdio: "inherit" });
  // A terminal sends Ctrl-C to both processes, and passing it on would make it two.
  const forward = (signal: NodeJS.Signals): boolean => (signal === "SIGINT" && isAtTerminal()) || child.kill(signal);
  for (const signal of FORWARDED_SIGNALS) process.on(signal, forward);
  child.on("exit", (code, signal) => {
    for (const name of FORWARDED_SIGNALS) process.off(name, forward);
    if (signal) process.kill(process.pid, signal);
    process.exitCode = code ?? 1;
  });
}

function isAtTerminal(): boolean {
  const { isatty } = process.getBuiltinModule("node:tty");
  return [0, 1, 2].some(isatty);
}

function stackWithin(systemStack: number): number {
  return Math.max(systemStack - STACK_MARGIN_KILOBYTES, Math.floor(systemStack / 2));
}
