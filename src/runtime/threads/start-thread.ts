import { existsSync } from "node:fs";
import type { MessagePort, Worker, WorkerOptions } from "node:worker_threads";

/** The files in `src/threads`. The build gives each a file of the same name beside the bundle. */
type ThreadName = "helper" | "watcher" | "worker";

const LOAD_TYPESCRIPT = `
  const [parent, entry] = process.argv.slice(-2);
  const load = require("node:module").createRequire(parent);
  load("tsx/cjs");
  load(entry);`;

let beforeFirstThread: (() => void) | undefined;

export function onFirstThread(prepare: () => void): void {
  beforeFirstThread = prepare;
}

/** Starts a thread that never keeps the process alive. It finds `data` in `workerData`. */
export function startThread(name: ThreadName, data: unknown, options: WorkerOptions = {}): Worker {
  beforeFirstThread?.();
  beforeFirstThread = undefined;
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  // Unless a thread has streams of its own, Node sets up process.stdout, which makes a shared pipe non-blocking.
  const streams = { stdout: true, stderr: true };
  // Node would close again, as the thread ends, the descriptors that sockets have taken over and closed.
  const settings = { workerData: data, execArgv: [], trackUnmanagedFds: false, ...streams, ...options };
  const isFromSource = import.meta.url.endsWith(".ts");
  // Each worker would take seconds to load all the source, so it always runs the build.
  const worker =
    isFromSource && name !== "worker"
      ? new Worker(LOAD_TYPESCRIPT, { ...settings, eval: true, argv: [import.meta.url, `../../threads/${name}.ts`] })
      : new Worker(builtFile(`${isFromSource ? "../../../dist/" : ""}${name}.cjs`), settings);
  worker.unref();
  return worker;
}

function builtFile(path: string): URL {
  const url = new URL(path, import.meta.url);
  if (existsSync(url)) return url;
  throw new Error(`${url.pathname} is missing: run npm run build`);
}

/** What `startThread` was given, inside the thread that it started. */
export function threadData<Data>(): Data {
  return process.getBuiltinModule("node:worker_threads").workerData as Data;
}

/** The next message on `port`, without an event loop. */
export function receive<Message>(port: MessagePort): Message | undefined {
  const received: { message: Message } | undefined = process
    .getBuiltinModule("node:worker_threads")
    .receiveMessageOnPort(port);
  return received?.message;
}
