// Bundles src into dist. See docs/start-up.md.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { lazyModules } from "./build/lazy-modules.js";
import { survey } from "./build/survey.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

/** Exercises what most runs need, so that the code cache holds it. */
const WARM_UP = `
  function Get-Twice { [CmdletBinding()] param([Parameter(ValueFromPipeline)] [int] $Number) process { $Number * 2 } }
  $rows = foreach ($n in 1..3 | Get-Twice) { if ($n -gt 0) { [pscustomobject]@{ Id = $n; Name = "row $n".ToUpper() } } }
  $rows | Where-Object { $_.Name -like 'r*' } | Sort-Object Id | Select-Object -First 2 | Format-Table
  for ($i = 0; $i -lt 2; $i++) { $seen = @{ Text = 'a,b' -split ',' -join ';' } }
  (1..3 | ForEach-Object { $_ + 1 } | Select-Object -Last 2 | Measure-Object -Sum).Sum`;

const BUNDLE_ROOT = `export { default as entries } from "./src/cli/entries.ts";
export { internals, useCatalogue } from "./src/cli/launch/catalogue.ts";`;

const MODULE_URL = { "import.meta.url": "moduleUrl" };

const LIBRARY_ENTRY = `import launcher from "./launch.cjs";
export const { Session, defineCommand } = launcher.loadBundle().library();
`;

/** chalk's own test for colour loads node:tty on import. psl gives chalk the level, so the inert variant will do. */
const inertColourTest = {
  name: "inert-colour-test",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^#supports-color$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, "vendor/supports-color/browser.js"),
    })),
};

async function bundle({ define, plugins = [], ...entry }) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    ...entry,
    bundle: true,
    platform: "node",
    target: "node20.19",
    format: "cjs",
    write: false,
    logLevel: "error",
    minify: !process.env.PSL_READABLE_BUILD,
    lineLimit: 200,
    banner: { js: '"use strict";const moduleUrl=require("node:url").pathToFileURL(__filename).href;' },
    define: { ...MODULE_URL, ...define },
    plugins: [inertColourTest, ...plugins],
  });
  return outputFiles[0].text;
}

/** Pure ASCII is read without decoding. esbuild escapes everything but regular expressions. */
const toAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

async function buildFiles() {
  const [code, helper, watcher] = await Promise.all([
    bundle({ stdin: { contents: BUNDLE_ROOT, resolveDir: root }, plugins: [lazyModules(root, MODULE_URL)] }),
    bundle({ entryPoints: ["src/threads/helper.ts"] }),
    bundle({ entryPoints: ["src/threads/watcher.ts"] }),
  ]);
  const wrap = (body) => `(function(module,require,__filename){${toAscii(body)}\n})`;
  const notes = Object.entries(survey(wrap(code), join(dist, "bundle.cjs")));
  const main = wrap(
    code + notes.map(([name, value]) => `var ${name}=${JSON.stringify(JSON.stringify(value))};`).join("\n"),
  );
  const define = { BUNDLE_DIGEST: JSON.stringify(createHash("sha256").update(main).digest("hex").slice(0, 16)) };
  return {
    "bundle.cjs": main,
    "helper.cjs": helper,
    "watcher.cjs": watcher,
    "worker.cjs": 'require("./launch.cjs").loadBundle().worker();\n',
    "index.js": LIBRARY_ENTRY,
    "launch.cjs": await bundle({ entryPoints: ["src/cli/launch/launch.ts"], define }),
  };
}

const files = await buildFiles().catch((error) => {
  if (!error.errors) throw error;
  process.exit(1); // esbuild has shown what is wrong.
});
mkdirSync(dist, { recursive: true });
for (const [name, text] of Object.entries(files)) {
  writeFileSync(join(dist, `${name}.new`), text);
  renameSync(join(dist, `${name}.new`), join(dist, name));
}
for (const name of readdirSync(dist)) if (name.endsWith(".cache")) rmSync(join(dist, name));

// A run that finds no code cache writes one as it ends.
const warmUpFile = join(dist, "warm-up.psl");
writeFileSync(warmUpFile, WARM_UP);
spawnSync(join(root, "bin/psl.js"), ["-NoProfile", "-Command", `& '${warmUpFile.replaceAll("'", "''")}'`], {
  stdio: "ignore",
  timeout: 20_000,
  env: { ...process.env, XDG_CACHE_HOME: dist },
});
rmSync(warmUpFile);
