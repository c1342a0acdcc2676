// Writes the library's type declarations into dist/types.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Only these are public, and their declarations name no others. */
const PUBLIC_FILES = ["index", "library/session", "library/script-error", "builtins/modules/javascript/declaration"];

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "psl-types-"));
const flags = [
  "--noEmit",
  "false",
  "--declaration",
  "--emitDeclarationOnly",
  "--noCheck",
  "--rootDir",
  ".",
  "--outDir",
  scratch,
];
try {
  execFileSync(join(root, "node_modules/.bin/tsc"), flags, { cwd: root, stdio: "inherit" });
  for (const file of PUBLIC_FILES) {
    cpSync(join(scratch, "src", `${file}.d.ts`), join(root, "dist/types", `${file}.d.ts`));
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
