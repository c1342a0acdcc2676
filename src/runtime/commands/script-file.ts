import { Source } from "../../lexer/source.ts";
import { parse } from "../../parser/parse.ts";
import { compile } from "../compiler/compile.ts";
import { CompiledBlock } from "../compiler/compiled-block.ts";
import { isFile } from "../drives/disk.ts";
import type { Engine } from "../engine.ts";
import { pathFolders } from "../external/search-path.ts";
import type { Frame } from "../frame.ts";
import { readTextFile } from "../io/text-reader.ts";
import { cached } from "../text/cache.ts";
import { ScriptCommand } from "./script-command.ts";

const extensions = [".psl", ".ps1"];

export function hasScriptExtension(name: string): boolean {
  return extensions.includes(name.slice(-4).toLowerCase());
}

export function scriptFromSource(source: Source): ScriptCommand {
  const block = compile(parse(source));
  if (source.file === undefined) return new ScriptCommand("", "Script", block);
  return new ScriptCommand(process.getBuiltinModule("node:path").basename(source.file), "ExternalScript", block);
}

const LONGEST_TEXT_KEPT = 10_000;

/** The texts that one session has run as code. */
class ScriptTexts {
  readonly programOf = cached((text) => compile(parse(new Source(text))).program);
}

/** Compiles a text once, however often a loop runs it, unless it may define types, which must be new each time. */
export function compileText(text: string, engine: Engine): CompiledBlock {
  if (text.length > LONGEST_TEXT_KEPT || /class|enum|using/i.test(text)) return compile(parse(new Source(text)));
  return new CompiledBlock(engine.attached(ScriptTexts).programOf(text), undefined);
}

/** The scripts that one session has run. A file is parsed again only when its text has changed. */
class ScriptFiles {
  private readonly known = new Map<string, ScriptCommand>();

  load(path: string): ScriptCommand {
    const text = readTextFile(path);
    let script = this.known.get(path);
    if (script?.block.program.node.span.source.text !== text) {
      this.known.set(path, (script = scriptFromSource(new Source(text, path))));
    }
    return script;
  }
}

export function loadScript(path: string, frame: Frame): ScriptCommand {
  return frame.engine.attached(ScriptFiles).load(path);
}

/** Finds a `.psl` or `.ps1` file by its path, or by its name in PATH. The extension may be left out. */
export function findScriptFile(name: string, frame: Frame): ScriptCommand | undefined {
  const { engine } = frame;
  const stems = /[\\/]/.test(name)
    ? [engine.services.resolvePath(frame, name)]
    : pathFolders(engine).map((folder) => `${folder}/${name}`);
  const candidates = hasScriptExtension(name) ? stems : stems.flatMap((stem) => extensions.map((each) => stem + each));
  const path = candidates.find(isFile);
  return path === undefined ? undefined : loadScript(path, frame);
}
