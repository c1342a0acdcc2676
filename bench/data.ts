// The files that the workloads read. They are the same on every machine.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

let seed = 1;
const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
const pick = <Choice>(...choices: Choice[]): Choice | undefined => choices[below(choices.length)];
const rows = <Row>(count: number, row: (id: number) => Row): Row[] => Array.from({ length: count }, (_, id) => row(id));

function sale(id: number): string {
  const fields = [id, `R${below(10)}`, `P${below(5000)}`, 1 + below(20), below(50000) / 100];
  return [...fields, pick("ok", "ok", "ok", '"late, ""again"""')].join();
}

function request(): string {
  const who = `client${below(900)} - - [09/Mar/2024:10:${10 + below(50)}:00 +0000]`;
  const what = `"${pick("GET", "GET", "POST")} /item/${below(9999)} HTTP/1.1"`;
  return `${who} ${what} ${pick(200, 200, 200, 301, 404, 500)} ${below(90000)}`;
}

function event(id: number): object {
  const level = pick("info", "info", "warn", "error");
  return {
    id,
    level,
    ms: below(1000),
    user: { name: `user${below(500)}`, admin: !below(9) },
    tags: [pick("a", "b"), "c"],
  };
}

const word = (id: number): string => `${pick("Item", "item", "Part")}${((id * 7919) % 300007).toString(36)}`;

function sentence(): string {
  const words = rows(6 + below(8), () =>
    rows(1 + below(3), () => pick("ka", "lo", "mi", "ne", "ru", "sha", "ti", "vo")).join(""),
  );
  return `${words.join(pick(" ", " ", ", "))}.`.replace(/^./, (first) => first.toUpperCase());
}

const files: Record<string, () => string[]> = {
  "sales.csv": () => ["Id,Region,Product,Qty,Price,Note", ...rows(500_000, sale)],
  "access.log": () => rows(500_000, request),
  "events.json": () => [JSON.stringify(rows(200_000, event))],
  "words.txt": () => rows(300_000, word),
  "prose.txt": () => rows(60_000, sentence),
};

export function writeData(folder: string): void {
  const finished = join(folder, "finished");
  if (existsSync(finished)) return;
  mkdirSync(folder, { recursive: true });
  for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), `${lines().join("\n")}\n`);
  for (let id = 0; id < 30_000; id++) {
    const parent = join(folder, "tree", `part${id % 30}`, `unit${id % 1000}`);
    mkdirSync(parent, { recursive: true });
    writeFileSync(join(parent, `file${id}.${pick("ts", "md", "json", "log")}`), "x".repeat(below(200)));
  }
  writeFileSync(finished, "");
}
