import { closeSync, fstatSync, mkdirSync, openSync, readFileSync, readSync, writeSync } from "node:fs";
import { dirname } from "node:path";
import { systemErrorCode } from "../runtime/io/descriptors.ts";

/** Every release reads every record that has a `command`, so later versions may add fields but never change that one. */
const FORMAT_VERSION = 1;

/** The commands of all sessions, in a file of one JSON record a line that is only ever appended to. */
export class HistoryStore {
  private readonly known = new Set<string>();
  private warned = false;

  /** A file that cannot be read or written is reported once, and the session keeps its history in memory. */
  constructor(
    readonly path: string,
    private readonly warn: (message: string) => void,
  ) {
    this.tolerate(() => {
      for (const line of readFileSync(path, "utf8").split("\n")) this.remember(commandIn(line));
    });
  }

  /** Oldest first, each at the place of its latest use. */
  commands(): string[] {
    return [...this.known];
  }

  /** A command that starts with a space can be recalled in this session, but is not written down. */
  add(command: string, save = true): void {
    this.remember(command);
    if (!save || command.startsWith(" ") || command.trim() === "") return;
    const record = JSON.stringify({ v: FORMAT_VERSION, time: new Date().toISOString(), command });
    this.tolerate(() => append(this.path, record));
  }

  private remember(command: string): void {
    if (command.trim() === "") return;
    this.known.delete(command);
    this.known.add(command);
  }

  private tolerate(access: () => void): void {
    try {
      access();
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      const isFirstRun = systemErrorCode(error) === "ENOENT" && this.known.size === 0;
      if (isFirstRun || this.warned) return;
      this.warned = true;
      this.warn(`History is not being saved: ${error.message}`);
    }
  }
}

/** Empty for a line that is torn or not a record. */
function commandIn(line: string): string {
  try {
    const record: unknown = JSON.parse(line.trim());
    const command = typeof record === "object" && record != null && "command" in record && record.command;
    return typeof command === "string" ? command : "";
  } catch {
    return "";
  }
}

/** One write in append mode, which the system keeps whole among other shells' writes. */
function append(path: string, record: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const file = openSync(path, "a+", 0o600);
  try {
    writeSync(file, `${endsMidLine(file) ? "\n" : ""}${record}\n`);
  } finally {
    closeSync(file);
  }
}

function endsMidLine(file: number): boolean {
  const { size } = fstatSync(file);
  const last = Buffer.alloc(1);
  return size > 0 && readSync(file, last, 0, 1, size - 1) === 1 && last.toString() !== "\n";
}
