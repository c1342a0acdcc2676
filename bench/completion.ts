// Times Tab, from the key to the drawn menu, in a session that has completed nothing before.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Source } from "../src/lexer/source.ts";
import { Editor } from "../src/repl/editor/editor.ts";
import { ShellLanguage } from "../src/repl/language.ts";
import type { Host } from "../src/runtime/host.ts";
import { Shell } from "../src/shell.ts";

const runs = 21;
const values = Array.from({ length: 3001 }, (_, index) => `'value${index}'`);

/** Each line, with a text that its menu must show. */
const workloads = [
  { name: "a set of 3,001 values", line: "pick -From ", shows: "3001 matches" },
  { name: "commands and programs", line: "g", shows: "matches" },
  { name: "columns of a 500,000-row CSV", line: "Import-Csv sales.csv | Group-Object ", shows: "Region" },
  { name: "members of $_", line: "Get-ChildItem | Where-Object { $_.L", shows: "Length" },
];

const folder = mkdtempSync(join(tmpdir(), "completion-"));
writeFileSync(join(folder, "sales.csv"), `Id,Region,Qty\n${"1,North,3\n".repeat(500_000)}`);
const output = { write(): void {}, isTerminal: true, hasColour: true };
const host: Host = { output, error: output, ownsStandardStreams: false, flush(): void {}, columns: () => 80 };
const shell = new Shell({ host, location: folder });
shell.run(new Source(`function pick { param([ValidateSet(${values.join(", ")})] $From) }`));

function timeTab(line: string, shows: string): number {
  let drawn = "";
  const surface = {
    display: () => ({ columns: 80, rows: 24, measure: (text: string) => text.length }),
    write: (text: string): void => void (drawn += text),
    editExternally: (text: string) => text,
  };
  const editor = new Editor(surface, { prompt: "> ", history: [], language: new ShellLanguage(shell) });
  editor.consume([{ kind: "paste", text: line }]);
  const started = performance.now();
  editor.consume([{ kind: "named", name: "tab" }]);
  const clock = performance.now() - started;
  if (!drawn.includes(shows)) throw new Error(`The menu for "${line}" does not show "${shows}".`);
  return clock;
}

function firstAndMedian(times: readonly number[]): string {
  return [times[0], times.toSorted((a, b) => a - b)[runs >> 1]].map((time) => time?.toFixed(0)).join(" / ");
}

try {
  for (const workload of workloads) {
    const times = Array.from({ length: runs }, () => timeTab(workload.line, workload.shows));
    console.log(`completion ${workload.name.padEnd(30)}${firstAndMedian(times)} ms (first / median)`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
