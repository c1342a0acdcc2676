// Times each workload as a whole process under psl and the peers that are installed, and checks that the answers agree.
// docs/performance.md gives the method.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { parseArgs } from "node:util";
import { writeData } from "./data.ts";

const GNU_TIME = "/usr/bin/time";
const data = join(tmpdir(), "psl-benchmark");
const psl = join(import.meta.dirname, "../bin/psl.js");
// Node reads that file of certificates at every start.
const env = { ...process.env, NO_COLOR: "1", LC_ALL: "en_US.UTF-8", NODE_EXTRA_CA_CERTS: undefined };

interface Entrant {
  readonly name: string;
  readonly program: string;
  readonly extension: string;
  command(file: string): string[];
}

interface Timing {
  readonly seconds: number;
  readonly megabytes: number;
  readonly answer: string | undefined;
}

function asPs1(file: string): string {
  const copy = join(data, `${parse(file).name}.ps1`);
  copyFileSync(file, copy);
  return copy;
}

const entrants: Entrant[] = [
  { name: "psl", program: psl, extension: "psl", command: (file) => [psl, "-NoProfile", "-File", file] },
  { name: "pwsh", program: "pwsh", extension: "psl", command: (file) => ["pwsh", "-NoProfile", "-File", asPs1(file)] },
  { name: "Nushell", program: "nu", extension: "nu", command: (file) => ["nu", "-n", file] },
  { name: "Miller", program: "mlr", extension: "mlr", command: (file) => ["sh", file] },
  { name: "jq", program: "jq", extension: "jq", command: (file) => ["sh", file] },
  { name: "JavaScript", program: "node", extension: "cjs", command: (file) => ["node", file] },
];

const { values: options, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" }, without: { type: "string", multiple: true, default: [] } },
});

const isInstalled = (program: string): boolean => spawnSync("sh", ["-c", 'command -v "$0"', program]).status === 0;
const median = (numbers: number[]): number => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN;
const present = entrants.filter(({ name, program }) => !options.without.includes(name) && isInstalled(program));
const measuresMemory = spawnSync(GNU_TIME, ["-f", "%M", "true"]).status === 0;

function timeOnce(command: string[]): Timing {
  const peakFile = join(data, "peak");
  const [program = "", ...args] = measuresMemory ? [GNU_TIME, "-f", "%M", "-o", peakFile, ...command] : command;
  const started = performance.now();
  const { status, stdout } = spawnSync(program, args, {
    cwd: data,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const seconds = (performance.now() - started) / 1000;
  const megabytes = measuresMemory ? Number(readFileSync(peakFile, "utf8").trim().split("\n").at(-1)) / 1024 : NaN;
  return { seconds, megabytes, answer: status === 0 ? stdout.replace(/ +$/gm, "").trim() : undefined };
}

/** Prints one workload's line, and gives each peer's time as a multiple of psl's. */
function measure(stem: string): Map<string, number> {
  const racing = present
    .filter(({ extension }) => existsSync(`${stem}.${extension}`))
    .map((entrant) => ({ entrant, timings: new Array<Timing>() }));
  for (let turn = 0; turn < Number(options.runs); turn++) {
    for (const { entrant, timings } of racing) timings.push(timeOnce(entrant.command(`${stem}.${entrant.extension}`)));
  }
  const reference = racing.at(-1)?.timings[0]?.answer;
  const own = median(racing[0]?.timings.map(({ seconds }) => seconds) ?? []);
  const ratios = new Map<string, number>();
  const cells = racing.map(({ entrant: { name }, timings }) => {
    const seconds = median(timings.map((timing) => timing.seconds));
    const memory = measuresMemory ? ` ${median(timings.map(({ megabytes }) => megabytes)).toFixed(0)} MB` : "";
    const agrees = reference !== undefined && timings.every(({ answer }) => answer === reference);
    if (!agrees) process.exitCode = 1;
    ratios.set(name, seconds / own);
    return `${name} ${seconds.toFixed(2)} s${memory}${name === "psl" ? "" : ` (${(seconds / own).toFixed(2)}x)`}${agrees ? "" : " WRONG ANSWER"}`;
  });
  console.log(`${parse(stem).name.padEnd(11)}${cells.join(" | ")}`);
  return ratios;
}

function runGroup(group: string): void {
  const folder = join(import.meta.dirname, group);
  const names = readdirSync(folder)
    .filter((file) => file.endsWith(".psl"))
    .map((file) => parse(file).name);
  const chosen = names.filter((name) => wanted.length === 0 || wanted.includes(group) || wanted.includes(name));
  const ratios = chosen.flatMap((name) => {
    const ratio = measure(join(folder, name)).get("pwsh");
    // How fast pwsh starts depends on how it was built.
    return ratio === undefined || name === "startup" ? [] : ratio;
  });
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  if (ratios.length > 1) {
    console.log(`${group}: ${mean.toFixed(1)} times as fast as pwsh (geometric mean of ${ratios.length})\n`);
  }
}

/** These time things inside one psl process, and print their own findings. */
function runSelfTimed(): void {
  const folder = join(import.meta.dirname, "self-timed");
  for (const file of readdirSync(folder)) {
    if (wanted.length > 0 && !wanted.includes(parse(file).name)) continue;
    const { status } = spawnSync(psl, ["-NoProfile", "-File", join(folder, file)], {
      cwd: data,
      env,
      stdio: "inherit",
    });
    if (status !== 0) process.exitCode = 1;
  }
}

writeData(data);
runGroup("workloads");
runGroup("everyday");
runSelfTimed();
if (wanted.length === 0 || wanted.includes("completion")) await import("./completion.ts");
