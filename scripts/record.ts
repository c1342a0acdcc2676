// Fills in the answers that .cases files lack, by running their scripts in PowerShell. With --all it asks again for every one.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { caseEnvironment, parseCases, printCase, tidy, type Case } from "../test/support/cases.ts";

const TIMEOUT_MS = 180_000;
const scratch = mkdtempSync(join(tmpdir(), "record-"));

function saveInEmptyFolder({ script }: Case): string {
  const file = join(mkdtempSync(join(scratch, "case-")), "case.ps1");
  writeFileSync(file, script);
  return file;
}

function pwsh(file: string, args: string[] = []): SpawnSyncReturns<string> {
  return spawnSync("pwsh", ["-NoProfile", "-NonInteractive", "-File", file, ...args], {
    cwd: dirname(file),
    env: { ...process.env, ...caseEnvironment },
    encoding: "utf8",
    timeout: TIMEOUT_MS,
    maxBuffer: 1 << 26,
  });
}

function accept(one: Case, stdout: string, stderr: string, exit: number): void {
  Object.assign(one, { stdout: tidy(stdout), exit });
  if (stderr !== "") console.log(`"${one.title}" reported errors:\n${stderr}`);
}

function recordAlone(one: Case): void {
  const { status, stdout, stderr, error } = pwsh(saveInEmptyFolder(one));
  if (status == null) console.log(`"${one.title}" did not end: ${error?.message}`);
  else accept(one, stdout, stderr, status);
}

/** Gives back the cases that did not run to their end, since only a process of their own has an exit status. */
function recordTogether(cases: Case[]): Case[] {
  if (cases.length === 0) return [];
  const parts = pwsh(join(import.meta.dirname, "record.ps1"), cases.map(saveInEmptyFolder)).stdout?.split("\0") ?? [];
  return cases.filter((one) => {
    const [stdout = "", ending, stderr = ""] = parts.splice(0, 3);
    if (ending === "finished") accept(one, stdout, stderr, 0);
    return ending !== "finished";
  });
}

const needsOwnProcess = ({ script }: Case): boolean => /\bexit\b|\$PSStyle|`0/.test(script);

const { values, positionals } = parseArgs({ allowPositionals: true, options: { all: { type: "boolean" } } });
for (const file of positionals) {
  const { preamble, cases } = parseCases(readFileSync(file, "utf8"));
  const waiting = cases.filter(
    ({ title, stdout }) => !title.endsWith("(psl only)") && (values.all || stdout === undefined),
  );
  console.log(`${file}: recording ${waiting.length} of ${cases.length} cases`);
  const unfinished = recordTogether(waiting.filter((one) => !needsOwnProcess(one)));
  for (const one of [...unfinished, ...waiting.filter(needsOwnProcess)]) recordAlone(one);
  writeFileSync(file, preamble + cases.map(printCase).join("\n"));
}
rmSync(scratch, { recursive: true, force: true });
