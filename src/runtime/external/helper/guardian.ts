/**
 * A busy engine cannot handle SIGTERM or SIGHUP, and nothing can handle SIGKILL. So a small `sh` is told which
 * programs are running, and ends them and their descendants when its input closes, however psl went.
 */
import { spawn } from "node:child_process";
import { lazy } from "../../lazy.ts";

const SCRIPT = `
  children() {
    for stat in /proc/[0-9]*/stat; do
      [ -d /proc/self ] || { pgrep -P $1; return; }
      read -r line <$stat && set -- $1 \${line##*) } && [ "$3" = $1 ] && echo \${line%% *}
    done
  }
  family() { for pid; do echo $pid; family $(children $pid); done; }
  while read -r line; do running=$line; done
  [ -n "$running" ] || exit
  doomed=$(family $running)
  kill $doomed
  sleep 1
  for pid in $doomed; do kill -0 $pid && { sleep 1; kill -9 $doomed; exit; }; done`;

const guardianInput = lazy(() => {
  const guardian = spawn("/bin/sh", ["-c", SCRIPT], {
    stdio: ["pipe", "ignore", "ignore"],
    cwd: "/",
    env: { PATH: "/usr/bin:/bin" },
    detached: true,
  });
  // Where there is no `sh`, programs run unguarded.
  guardian.on("error", () => {});
  return guardian.stdin.on("error", () => {});
});

const running = new Set<number>();

/** Returns the function to call once the process has ended. */
export function guard(pid: number): () => void {
  const report = (): boolean => guardianInput().write(`${[...running].join(" ")}\n`);
  running.add(pid);
  report();
  return () => {
    if (running.delete(pid)) report();
  };
}

/** Call before starting a program, so that there is no moment at which it runs unguarded. */
export function startGuardian(): void {
  guardianInput();
}
