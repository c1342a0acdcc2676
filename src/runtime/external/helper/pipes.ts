/**
 * Node gives a child sockets where a shell gives pipes. With those, `/dev/stdin` cannot be opened on Linux, and a
 * writer whose reader has left may complain of a reset connection. Node cannot make a pipe, but it can open one that
 * `sh` has made, through `/proc`.
 */
import { spawn } from "node:child_process";
import { closeSync, constants, openSync } from "node:fs";

export interface Pipe {
  read: number;
  write: number;
}

const FIRST_BATCH = 4;
const LARGEST_BATCH = 32;

/** A pipeline stage that tells its process id, then holds its input pipe as descriptor 4 until the socket closes. */
const HOLD_PIPE = " | { exec 4<&0; read pid rest </proc/self/stat; echo $pid >&3; read done <&3; }";

const spare: Pipe[] = [];
let batchSize = FIRST_BATCH;
let available = process.platform === "linux";

/** Gives `count` pipes, or none where sockets must do. */
export async function takePipes(count: number): Promise<Pipe[]> {
  while (available && spare.length < count) {
    available = await borrowFromShell(Math.max(batchSize, count));
    batchSize = Math.min(batchSize * 2, LARGEST_BATCH);
  }
  return spare.length < count ? [] : spare.splice(0, count);
}

function borrowFromShell(count: number): Promise<boolean> {
  return new Promise((resolve) => {
    const shell = spawn("/bin/sh", ["-c", `:${HOLD_PIPE.repeat(count)}`], {
      stdio: ["ignore", "ignore", "ignore", "pipe"],
      cwd: "/",
      env: {},
      detached: true,
    });
    const socket = shell.stdio[3];
    let text = "";
    let opened = false;
    socket?.on("data", (chunk: Buffer) => {
      const pids = (text += chunk.toString()).split("\n").slice(0, -1);
      if (pids.length < count) return;
      opened = pids.every(openInputOf);
      socket.destroy();
    });
    shell.on("error", () => resolve(false)).on("exit", () => resolve(opened));
  });
}

function openInputOf(pid: string): boolean {
  const path = `/proc/${pid}/fd/4`;
  let read: number | undefined;
  try {
    read = openSync(path, constants.O_RDONLY);
    spare.push({ read, write: openSync(path, constants.O_WRONLY) });
    return true;
  } catch {
    if (read !== undefined) closeSync(read);
    return false;
  }
}
