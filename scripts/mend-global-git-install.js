// `npm install -g GIT-URL` builds in a temporary clone, with an `npm install` that is global too. That puts a link to the
// clone in place of the package's folder, and the clone is then deleted. This puts the folder back, with its dependencies.
import { cpSync, existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { npm_config_global_prefix: prefix = "", _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
const { name, packages } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
const installed = join(prefix, "lib/node_modules", name);

const isLinkedHere = existsSync(installed) && lstatSync(installed).isSymbolicLink() && realpathSync(installed) === root;
if (isLinkedHere && !isInnerInstall && basename(root).startsWith("git-clone")) {
  unlinkSync(installed);
  mkdirSync(installed);
  for (const [path, { dev }] of Object.entries(packages)) {
    if (path !== "" && !dev && existsSync(join(root, path))) {
      cpSync(join(root, path), join(installed, path), { recursive: true });
    }
  }
}
