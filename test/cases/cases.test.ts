import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseCases } from "../support/cases.ts";
import { run } from "../support/run.ts";

for (const file of readdirSync(import.meta.dirname).filter((name) => name.endsWith(".cases"))) {
  describe(file, () => {
    for (const { title, script, stdout, exit } of parseCases(readFileSync(join(import.meta.dirname, file), "utf8"))
      .cases) {
      test(title, () => {
        const result = run(script, { asFile: true });
        expect({ stdout: result.stdout, exit: result.exit }, `standard error: ${result.stderr}`).toEqual({
          stdout,
          exit,
        });
        expect(result.stderr).not.toContain("psl has a fault");
      });
    }
  });
}
