import { now, takeInterrupt } from "../../../runtime/threads/interrupt.ts";
import type { Change } from "../crossing/changes.ts";
import type { Packed } from "../crossing/packed.ts";
import { CallerLink } from "./caller-link.ts";
import { CLAIMED, type Setup, type WorkerData } from "./protocol.ts";
import { type OpenShell, WorkerSession } from "./worker-session.ts";

/** The whole life of a worker thread. */
export function serveTasks(data: WorkerData, openShell: OpenShell): never {
  const link = new CallerLink(data);
  for (;;) {
    const message = link.next();
    if (message.kind === "open") serveTask(message.setup, link, openShell);
  }
}

function serveTask(setup: Setup, link: CallerLink, openShell: OpenShell): void {
  let session: WorkerSession | undefined;
  const usingChanges: Change[][] = [];
  const closeSession = (): void => {
    usingChanges.push(session?.close() ?? []);
    session = undefined;
  };
  const runItem = (item: Packed): Change[] => {
    if (setup.sessionPerItem) closeSession();
    return (session ??= new WorkerSession(setup, link, openShell)).run(item);
  };
  for (let message = link.next(); message.kind === "batch"; message = link.next()) {
    runBatch(message.items, message.counters, link, runItem);
  }
  // A stop may have come after the last item.
  takeInterrupt();
  closeSession();
  link.endTask();
  link.post({ kind: "closed", changes: usingChanges.flat() });
}

function runBatch(
  items: readonly Packed[],
  counters: Int32Array,
  link: CallerLink,
  runItem: (item: Packed) => Change[],
): void {
  const start = now();
  const changes: Change[][] = [];
  link.counters = counters;
  for (let index = 0; index < items.length; index = Atomics.add(counters, CLAIMED, 1)) {
    changes.push(runItem(items[index]));
  }
  link.report({ milliseconds: now() - start, changes: changes.flat() });
  link.counters = undefined;
}
