import { defineConfig } from "vitest/config";
import { caseEnvironment } from "./test/support/cases.ts";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    env: caseEnvironment,
    testTimeout: 60_000,
    // Loading the source costs more than most test files do, so the files of one worker share it.
    isolate: false,
    maxWorkers: "100%",
    // As bin/psl.js starts it, for deep recursion.
    execArgv: ["--stack-size=7000"],
  },
});
