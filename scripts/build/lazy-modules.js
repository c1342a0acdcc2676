// An esbuild plugin. Outside the engine, each module is evaluated when one of its exports is first used, and not at
// start-up. See docs/start-up.md.
import { readFile } from "node:fs/promises";
import { dirname, join, relative, resolve } from "node:path";
import { transform } from "esbuild";

const EAGER = /^src\/(lexer|parser|runtime|cli\/launch)\//;
const IMPORT = /^import (?:(\{[^}]*\}|[^"\n]+) from )?"([^"]+)"[^;]*;\n/gm;
const EXPORTS = /^export \{([^}]*)\};\n/m;
/** A module that sets something of another's as it loads cannot wait to be asked for. */
const ASSIGNS = /^[\w$]+\.[\w$.]+ = /m;

export function lazyModules(root, define) {
  const idOf = (path) => relative(root, path);
  const isLazy = (path) => /^src\/.*\.ts$/.test(idOf(path)) && !EAGER.test(idOf(path));

  async function rewrite(path) {
    const target = (specifier) => specifier.startsWith(".") && isLazy(resolve(dirname(path), specifier));
    const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };
    const source = await readFile(path, "utf8");
    const { code } = await transform(source, {
      loader: "ts",
      format: "esm",
      sourcefile: idOf(path),
      tsconfigRaw,
      define,
    });
    if (/^export (let|var|default|\*)/m.test(source)) {
      throw new Error(`${idOf(path)} has a kind of export that cannot wait.`);
    }

    // Imports from the engine stay as they are. A lazy module's only export is the object that holds its exports.
    const head = [`import { lazyModule } from ${JSON.stringify(join(root, "src/cli/launch/lazy-module.ts"))};\n`];
    const link = (specifier, name = `lazyImport${head.length}`) => {
      head.push(`import ${name} from "${specifier}";\n`);
      return name;
    };
    const exported = (EXPORTS.exec(code)?.[1] ?? "").replace(/([\w$]+) as ([\w$]+)/g, "$2: $1");
    const body = code.replace(EXPORTS, "").replace(IMPORT, (statement, names, specifier) => {
      if (specifier.startsWith("node:") && names?.startsWith("{")) return statement;
      if (!target(specifier)) head.push(statement);
      else if (names === undefined) return `lazyModule.load(${link(specifier)});\n`;
      else if (names.startsWith("* as ")) link(specifier, names.slice("* as ".length));
      else return statement;
      return "";
    });

    // As CommonJS, each use of an imported name reads it from the other module's object.
    const common = await transform(`${body}\nlazyExports({${exported}});`, { format: "cjs" });
    const linked = common.code
      .replace(/= require\("(\.[^"]+)"\)/g, (_, specifier) => `= ${link(specifier)}`)
      .replace(/^lazyExports\(/m, "return (");
    return `${head.join("")}export default lazyModule("${idOf(path)}", () => {\n${linked}}, ${ASSIGNS.test(body)});`;
  }

  return {
    name: "lazy-modules",
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) =>
        isLazy(path) ? { contents: await rewrite(path), loader: "js" } : undefined,
      ),
  };
}
