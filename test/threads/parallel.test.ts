import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { processes } from "../cli/psl.ts";
import { caseEnvironment, parseCases, tidy } from "../support/cases.ts";

const { psl } = processes();
const { cases } = parseCases(readFileSync(join(import.meta.dirname, "parallel.cases"), "utf8"));

test.each(cases)("$title", async ({ script, stdout, exit }) => {
  const result = await psl(["case.psl"], { files: { "case.psl": script }, env: caseEnvironment });
  expect({ ...result, stdout: tidy(result.stdout) }).toEqual({ stdout, stderr: "", status: exit });
});
