import { expect, test } from "vitest";
import { run } from "../support/run.ts";

function withModule(code: string, script: string) {
  return run(
    `@'\nimport { defineCommand } from "psl-shell";\n${code}\n'@ > tools.mjs\nImport-Module ./tools.mjs\n${script}`,
  );
}

const echo = `export default defineCommand({
  name: "Show-Json", aliases: ["sj"],
  parameters: { Value: { position: 0, byValue: true }, Times: { type: "int", default: 1 } },
  process({ Value, Times }, call) { call.write(JSON.stringify(Value).repeat(Times)); },
});`;

test("arguments are bound, and arrive as plain values", () => {
  const { stdout } = withModule(
    echo,
    "sj 1 -T '2'; @{ a = 1L, 2.0 }, [pscustomobject]@{ b = $null; c = [char] 'c' } | Show-Json",
  );
  expect(stdout).toBe('11\n{"a":[1,2]}\n{"b":null,"c":"c"}');
});

test("plain values become objects, and a file comes back as itself", () => {
  const code = `export const a = defineCommand({ name: "Get-It", parameters: { File: { position: 0 } },
    process({ File }, call) { call.write({ When: new Date(0), Map: new Map([["k", [1]]]), Name: File.Name, File }); } });`;
  const script =
    "$it = Get-It (Get-Item tools.mjs); $it.When.ToUniversalTime().Year; $it.Map['k']; $it.Name; $it.File.GetType().Name";
  expect(withModule(code, script).stdout).toBe("1970\n1\ntools.mjs\nFileInfo");
});

test("a later stage can stop a command, which then cleans up", () => {
  const code = `export default [defineCommand({ name: "Get-All", begin: (_, call) => ({
    process() { for (let n = 0; ; n++) call.write(n); }, clean() { call.writeWarning("cleaned"); } }) })];`;
  const { stdout, stderr } = withModule(code, "Get-All | Select-Object -First 2");
  expect([stdout, stderr]).toEqual(["0\n1", expect.stringContaining("cleaned")]);
});

test("-Force reads the file again", () => {
  const edit = "$text = Get-Content tools.mjs -Raw; $text -replace 'default: 1', 'default: 3' > tools.mjs";
  expect(withModule(echo, `${edit}; sj 1; Import-Module ./tools.mjs -Force; sj 1`).stdout).toBe("1\n111");
});

test.each([
  ['export default defineCommand({ name: "f", process() { throw new Error("mine"); } });', "mine"],
  ['export default defineCommand({ name: "f", async process() { throw 1; } });', "cannot be async"],
  [
    'export default defineCommand({ name: "f", parameters: { A: { type: "date" } }, process() {} });',
    "unknown type 'date'",
  ],
  ["export const a = 1;", "exports no command"],
  ["await 1;", "cannot use await"],
  ["export {", "Cannot load"],
])("%s is reported", (code, message) => {
  const { stderr } = withModule(code, "f");
  expect(stderr).toContain(message);
  expect(stderr).not.toContain("psl has a fault");
});
