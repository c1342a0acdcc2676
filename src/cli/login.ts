/** The environment as a login shell has it, after /etc/profile and ~/.profile. Only `sh` can read those. */
export function loginEnvironment(): Record<string, string | undefined> {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { output } = spawnSync("/bin/sh", ["-l", "-c", "/usr/bin/env -0 >&3"], {
    stdio: ["ignore", "inherit", "inherit", "pipe"],
    encoding: "utf8",
  });
  const entries = (output?.[3] ?? "").split("\0").filter(Boolean);
  if (entries.length === 0) return process.env;
  return Object.fromEntries(
    entries.map((entry) => [entry.slice(0, entry.indexOf("=")), entry.slice(entry.indexOf("=") + 1)]),
  );
}
