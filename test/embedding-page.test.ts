import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inEmptyFolder } from "./support/run.ts";

const root = join(import.meta.dirname, "..");
const page = readFileSync(join(root, "docs/embedding.md"), "utf8");
const blocks = (language: string) =>
  Array.from(page.matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g")), ([, code]) => code);

/** Runs a program in a project that has the built package installed. */
function inProject(file: string, code: string, program: string, args: string[]) {
  return inEmptyFolder((cwd) => {
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(root, join(cwd, "node_modules/psl-shell"));
    writeFileSync(join(cwd, file), code);
    return execFileSync(program, args, { cwd, encoding: "utf8" }).trim();
  });
}

test.each(blocks("js").filter((code) => code.includes("console.log")))(
  "program %# prints what its comment says",
  (code) => {
    expect(inProject("main.mjs", code, process.execPath, ["main.mjs"])).toBe(
      /console\.log.* \/\/ (.*)/.exec(code)?.[1],
    );
  },
);

test("the module of commands loads and runs", () => {
  const module = blocks("js").find((code) => code.startsWith("// tools.mjs")) ?? "";
  const output = inProject("tools.mjs", module, join(root, "bin/psl.js"), [
    "-NoProfile",
    "-c",
    blocks("powershell")[0],
  ]);
  expect(output).toMatch(/^Length Packed\n[- ]+\n +1000 +\d\d$/);
});
