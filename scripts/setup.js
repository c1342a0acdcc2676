// Installs the dependencies if they are missing, and builds if the sources are newer than the build.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const changed = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Shows nothing unless the step fails, and leaves standard input and output to psl. */
function run(program, args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: root,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (status === 0) return;
  console.error(`${program} ${args.join(" ")} failed:\n${error?.message ?? `${stdout}${stderr}`}`);
  process.exit(1);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const packages = Object.keys({ ...dependencies, ...devDependencies });
if (!packages.every((name) => existsSync(join(root, "node_modules", name)))) {
  console.error("Installing dependencies...");
  run("npm", [
    "ci",
    "--global=false",
    "--prefix",
    root,
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
  ]);
}

const sources = ["src", "scripts/build"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path)),
);
const built = changed("dist/launch.cjs");
if (
  ["src", "package.json", "package-lock.json", "scripts/build.js", ...sources].some((path) => changed(path) > built)
) {
  run(process.execPath, ["scripts/build.js"]);
}
