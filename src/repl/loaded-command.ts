import { installedModules, offerOf } from "../builtins/modules/discovery.ts";
import { AliasCommand, type Command } from "../runtime/commands/command.ts";
import { findInSession } from "../runtime/commands/resolve.ts";
import { findScriptFile } from "../runtime/commands/script-file.ts";
import { findProgram } from "../runtime/external/program-command.ts";
import type { Frame } from "../runtime/frame.ts";

const MOST_ALIAS_STEPS = 10;

/** The command that a name would run. Unlike the engine's own search, this imports no module, so it runs nothing. */
export function loadedCommand(name: string, frame: Frame, steps = 0): Command | undefined {
  const found =
    findInSession(name, frame.scope, frame.engine) ?? findProgram(name, frame) ?? findScriptFile(name, frame);
  if (!(found instanceof AliasCommand)) return found;
  if (steps === MOST_ALIAS_STEPS) return undefined;
  return loadedCommand(found.target, found.home ? frame.enter(found.home) : frame, steps + 1);
}

/** The commands of installed modules, which are imported when one is first run. */
export function commandsOnOffer(frame: Frame): { name: string; module: string }[] {
  return installedModules(frame).flatMap((module) => {
    const { functions, aliases } = offerOf(module, frame);
    return [...functions, ...aliases].map((name) => ({ name, module: module.name }));
  });
}
