// Bundles src into dist. See "Start-up" in docs/architecture.md.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

/** Exercises what most runs need, so that the code cache holds it. */
const WARM_UP = `
  function Get-Twice { [CmdletBinding()] param([Parameter(ValueFromPipeline)] [int] $Number) process { $Number * 2 } }
  $rows = foreach ($n in 1..3 | Get-Twice) { if ($n -gt 0) { [pscustomobject]@{ Id = $n; Name = "row $n".ToUpper() } } }
  $rows | Where-Object { $_.Name -like 'r*' } | Sort-Object Id | Select-Object -First 2 | Format-Table
  for ($i = 0; $i -lt 2; $i++) { $seen = @{ Text = 'a,b' -split ',' -join ';' } }
  (1..3 | ForEach-Object { $_ + 1 } | Select-Object -Last 2 | Measure-Object -Sum).Sum`;

const LIBRARY_ENTRY = `import launcher from "./launch.cjs";
export const { Session, defineCommand } = launcher.loadBundle().library;
`;

/** chalk's own test for colour loads node:tty on import. psl gives chalk the level, so the inert variant will do. */
const inertColourTest = {
  name: "inert-colour-test",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^#supports-color$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, "vendor/supports-color/browser.js"),
    })),
};

async function bundle(entry, define = {}) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    platform: "node",
    target: "node20.19",
    format: "cjs",
    write: false,
    logLevel: "error",
    minifyWhitespace: !process.env.PSL_READABLE_BUILD,
    lineLimit: 200,
    banner: { js: '"use strict";const moduleUrl=require("node:url").pathToFileURL(__filename).href;' },
    define: { "import.meta.url": "moduleUrl", ...define },
    plugins: [inertColourTest],
  });
  return outputFiles[0].text;
}

/** Pure ASCII is read without decoding. esbuild escapes everything but regular expressions. */
const toAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

async function buildFiles() {
  const [main, helper, watcher] = await Promise.all(
    ["src/cli/launch/bundle.ts", "src/threads/helper.ts", "src/threads/watcher.ts"].map((entry) => bundle(entry)),
  );
  const digest = createHash("sha256").update(main).digest("hex").slice(0, 16);
  return {
    "bundle.cjs": `(function(module,require,__filename){${toAscii(main)}\n})`,
    "helper.cjs": helper,
    "watcher.cjs": watcher,
    "worker.cjs": 'require("./launch.cjs").loadBundle().runWorker();\n',
    "index.js": LIBRARY_ENTRY,
    "launch.cjs": await bundle("src/cli/launch/launch.ts", { BUNDLE_DIGEST: JSON.stringify(digest) }),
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
spawnSync(join(root, "bin/psl.js"), ["-NoProfile", "-Command", WARM_UP], {
  stdio: "ignore",
  timeout: 20_000,
  env: { ...process.env, XDG_CACHE_HOME: dist },
});
