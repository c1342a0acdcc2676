import { readdirSync, readlinkSync } from "node:fs";
import { basename } from "node:path";
import type { Engine } from "../../runtime/engine.ts";
import { listProcesses, type ProcessFacts, readProcFile } from "../../runtime/external/process-table.ts";
import { exitStatus } from "../../runtime/external/program-errors.ts";
import type { Ending } from "../../runtime/external/protocol.ts";
import type { FieldObject } from "../../runtime/values/field-object.ts";
import { now, waitFor } from "../../runtime/threads/interrupt.ts";
import { emptyBody, PsType } from "../../runtime/values/type.ts";
import { PsObject } from "../../runtime/values/value.ts";

export const processType = new PsType("System.Diagnostics.Process", emptyBody);

/** The kernel keeps this much of a name. */
const SHORTENED_NAME_LENGTH = 15;
/** Only a parent is told when a process ends, so for any other the table is read this often. */
const POLL_MS = 25;
/** Two processes with one id that started this far apart are not the same. */
const SAME_START_MS = 2000;

/** The helper thread's side of a process that psl started. */
export interface Child {
  readonly pid: number | undefined;
  /** Those that are redirected to the script. */
  readonly streams?: Record<"In" | "Out" | "Error", PsObject | undefined>;
  poll(): Ending | undefined;
}

export interface Started {
  readonly facts: ProcessFacts;
  readonly child?: Child;
}

/** For one that has already ended, or has yet to start. */
export function factsOfNoProcess(id: number, name: string): ProcessFacts {
  const nothingUsed = { nice: 0, userSeconds: 0, systemSeconds: 0, age: 0, residentBytes: 0, virtualBytes: 0 };
  return { id, parentId: process.pid, sessionId: 0, name, isZombie: true, isSuspended: false, ...nothingUsed };
}

export class SystemProcess extends PsObject {
  facts = factsOfNoProcess(0, "");
  child: Child | undefined;
  startTime = 0;
  exitTime: number | undefined;
  startInfo: FieldObject | undefined;
  private ending: Ending | undefined;
  private knownName: string | undefined;

  /** Makes it stand for a process that is running. */
  attach({ facts, child }: Started): this {
    this.facts = facts;
    this.child = child;
    this.startTime = Date.now() - facts.age * 1000;
    this.exitTime = this.ending = this.knownName = undefined;
    return this;
  }

  static all(): SystemProcess[] {
    return listProcesses().map((facts) => new SystemProcess().attach({ facts }));
  }

  static withId(id: number): SystemProcess | undefined {
    const [facts] = id > 0 ? listProcesses(id) : [];
    return facts && new SystemProcess().attach({ facts });
  }

  get type(): PsType {
    return processType;
  }

  get id(): number {
    return this.facts.id;
  }

  get name(): string {
    const { name } = this.facts;
    if (name.length < SHORTENED_NAME_LENGTH) return name;
    return (this.knownName ??=
      this.commandWords()
        .map((word) => basename(word))
        .find((word) => word.startsWith(name)) ?? name);
  }

  /** Scripts start another shell by their own process's path, which for psl is not Node's. */
  get path(): string | undefined {
    if (this.id === process.pid && this.name === "psl") return process.argv[1];
    return orUndefined(() => readlinkSync(`/proc/${this.id}/exe`));
  }

  get openFileCount(): number {
    return orUndefined(() => readdirSync(`/proc/${this.id}/fd`).length) ?? 0;
  }

  get threadIds(): number[] {
    return orUndefined(() => readdirSync(`/proc/${this.id}/task`).map(Number)) ?? [];
  }

  get hasExited(): boolean {
    if (this.exitTime !== undefined) return true;
    const isOver = this.child ? (this.ending = this.child.poll()) !== undefined : this.currentFacts() === undefined;
    if (isOver) this.exitTime = Date.now();
    return isOver;
  }

  /** Known only for a process that psl started. */
  get exitCode(): number | undefined {
    return this.hasExited && this.ending ? exitStatus(this.ending) : undefined;
  }

  commandWords(): string[] {
    return readProcFile(`${this.id}/cmdline`)?.split("\0").slice(0, -1) ?? [];
  }

  /** A number from `/proc/ID/status`, such as `VmHWM`. */
  status(field: string): number | undefined {
    const line = readProcFile(`${this.id}/status`)
      ?.split("\n")
      .find((each) => each.startsWith(`${field}:`));
    return line === undefined ? undefined : parseInt(line.slice(field.length + 1));
  }

  refresh(): void {
    this.facts = this.currentFacts() ?? this.facts;
  }

  override toString(): string {
    return `${processType.fullName} (${this.name})`;
  }

  private currentFacts(): ProcessFacts | undefined {
    const current = SystemProcess.withId(this.id);
    const isSame = current && !current.facts.isZombie && Math.abs(current.startTime - this.startTime) < SAME_START_MS;
    return isSame ? current.facts : undefined;
  }
}

/** Gives false if the time ran out first. */
export function awaitProcesses(engine: Engine, isReady: () => boolean, timeoutMs = Infinity): boolean {
  for (const deadline = now() + timeoutMs; !isReady(); engine.checkInterrupt()) {
    if (now() >= deadline) return false;
    waitFor(() => isReady() || undefined, { timeoutMs: Math.min(POLL_MS, deadline - now()) });
  }
  return true;
}

/** The process may have gone, or be another user's. */
function orUndefined<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
