import { existsSync, readdirSync, readFileSync } from "node:fs";

export interface ProcessFacts {
  id: number;
  parentId: number;
  sessionId: number;
  /** As the kernel keeps it: on Linux, the first 15 characters. */
  name: string;
  /** It has ended, and waits for its parent to notice. */
  isZombie: boolean;
  isSuspended: boolean;
  nice: number;
  userSeconds: number;
  systemSeconds: number;
  /** Seconds since it started. */
  age: number;
  residentBytes: number;
  virtualBytes: number;
}

const TICKS_PER_SECOND = 100;

/** Every process, or only the one with the given id. */
export function listProcesses(id?: number): ProcessFacts[] {
  if (!existsSync("/proc/self/stat")) return listWithPs(id);
  const uptime = parseFloat(readProcFile("uptime") ?? "0");
  const folders = id === undefined ? readdirSync("/proc").filter((name) => /^\d+$/.test(name)) : [String(id)];
  return folders.flatMap((folder) => {
    const stat = readProcFile(`${folder}/stat`);
    return stat ? [parseStat(stat, uptime)] : [];
  });
}

/** Undefined when the process has gone or is not ours to look at. */
export function readProcFile(path: string): string | undefined {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return undefined;
  }
}

let knownPageSize: number | undefined;

function pageSize(): number {
  return (knownPageSize ??= 1024 * Number(/KernelPageSize:\s*(\d+)/.exec(readProcFile("self/smaps") ?? "")?.[1] ?? 4));
}

function parseStat(stat: string, uptime: number): ProcessFacts {
  const nameEnd = stat.lastIndexOf(")");
  const fields = stat.slice(nameEnd + 2).split(" ");
  /** Numbered as in proc(5). */
  const field = (position: number): number => Number(fields[position - 3]);
  return {
    id: parseInt(stat),
    parentId: field(4),
    sessionId: field(6),
    name: stat.slice(stat.indexOf("(") + 1, nameEnd),
    isZombie: fields[0] === "Z",
    isSuspended: fields[0] === "T",
    nice: field(19),
    userSeconds: field(14) / TICKS_PER_SECOND,
    systemSeconds: field(15) / TICKS_PER_SECOND,
    age: uptime - field(22) / TICKS_PER_SECOND,
    virtualBytes: field(23),
    get residentBytes() {
      return field(24) * pageSize();
    },
  };
}

const PS_COLUMNS = ["pid", "ppid", "pgid", "state", "nice", "time", "etime", "rss", "vsz", "comm"];

function listWithPs(id?: number): ProcessFacts[] {
  const selection = id === undefined ? ["-A"] : ["-p", String(id)];
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const columns = PS_COLUMNS.flatMap((column) => ["-o", `${column}=`]);
  const { stdout } = spawnSync("ps", [...selection, ...columns], { encoding: "utf8" });
  return (stdout ?? "").split("\n").filter(Boolean).map(parsePsLine);
}

function parsePsLine(line: string): ProcessFacts {
  const [id, parentId, group, state = "", nice, time = "", age = "", resident, virtual, ...name] = line
    .trim()
    .split(/\s+/);
  return {
    id: Number(id),
    parentId: Number(parentId),
    sessionId: Number(group),
    name: name.join(" ").replace(/^.*\//, ""),
    isZombie: state.startsWith("Z"),
    isSuspended: state.startsWith("T"),
    nice: Number(nice) || 0,
    userSeconds: parseClock(time),
    systemSeconds: 0,
    age: parseClock(age),
    residentBytes: Number(resident) * 1024,
    virtualBytes: Number(virtual) * 1024,
  };
}

/** `[[days-]hours:]minutes:seconds`, in seconds. */
function parseClock(text: string): number {
  const [seconds = 0, minutes = 0, hours = 0, days = 0] = text.split(/[-:]/).map(Number).reverse();
  return seconds + 60 * (minutes + 60 * (hours + 24 * days));
}

/** The given processes, their children, and so on. */
export function withDescendants(ids: number[]): number[] {
  const processes = listProcesses();
  const family = new Set(ids);
  for (const member of family) {
    for (const { id, parentId } of processes) if (parentId === member) family.add(id);
  }
  return [...family];
}

export function signalAll(ids: number[], signal: NodeJS.Signals): void {
  for (const id of ids) {
    try {
      process.kill(id, signal);
    } catch {
      // It has ended meanwhile, or runs as another user.
    }
  }
}

export function resumeSuspended(ids: readonly (number | undefined)[]): void {
  const suspended = ids
    .flatMap((id) => (id === undefined ? [] : listProcesses(id)))
    .filter(({ isSuspended }) => isSuspended);
  if (suspended.length > 0) signalAll(withDescendants(suspended.map(({ id }) => id)), "SIGCONT");
}
