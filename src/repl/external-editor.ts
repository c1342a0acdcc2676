import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Engine } from "../runtime/engine.ts";
import { runStoppably } from "./aside.ts";

/** Lets the user change a command in `$VISUAL` or `$EDITOR`. If that fails, the command stays as it was. */
export function editExternally(text: string, engine: Engine): string {
  const { environment, location } = engine;
  const editor = environment.get("VISUAL") || environment.get("EDITOR") || "vi";
  let edited = text;
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(process.getBuiltinModule("node:os").tmpdir(), "psl-"));
    // Editors know PowerShell's extension, and colour the text by it.
    const file = join(folder, "command.ps1");
    writeFileSync(file, `${text}\n`);
    runStoppably(engine, () => {
      // By custom the variable holds a command for sh, such as `code --wait`.
      const { status } = spawnSync("/bin/sh", ["-c", `${editor} "$1"`, "psl", file], {
        stdio: "inherit",
        cwd: location,
        env: Object.fromEntries(environment),
      });
      if (status === 0) edited = readFileSync(file, "utf8").replaceAll("\r\n", "\n").replace(/\n+$/, "");
    });
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    engine.host.error.write(`The command could not be edited: ${error.message}\n`);
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
  return edited;
}
