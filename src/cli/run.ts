import { parseFlags, usage, UsageError } from "./flags.ts";
import { StandardOutput } from "./standard-output.ts";

const USAGE_STATUS = 64;

export function runCli(): void {
  const output = new StandardOutput();
  try {
    if (parseFlags(process.argv.slice(2)).task.kind === "help") output.write(usage());
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    output.writeError(`psl: ${error.message}\n`);
    process.exitCode = USAGE_STATUS;
  }
  output.flush();
}
