import { findScriptFile } from "../runtime/commands/script-file.ts";
import { findProgram } from "../runtime/external/program-command.ts";
import { getDriveVariable, setDriveVariable } from "../runtime/drives/drive-variables.ts";
import { resolveFilePath } from "../runtime/drives/locate.ts";
import type { Services } from "../runtime/services.ts";
import { findModuleCommand } from "./modules/discovery.ts";
import { importForScript } from "./modules/module-table.ts";
import { startBackgroundJob } from "./parallel/jobs/start.ts";
import { explainMissing } from "./session/missing.ts";
import { createFormatter } from "./formatting/formatter.ts";
import { Style } from "./formatting/style/style.ts";
import { showHelp } from "./help/get-help.ts";

/** The built-ins' side of what the language needs. Behind an arrow, a module is loaded only when it is called. */
export const services: Services = {
  createFormatter,
  allowsColour: (engine, byDefault) => engine.attached(Style).allowsColour(byDefault),

  commandFinders: [findProgram, findScriptFile, (...args) => findModuleCommand(...args)],
  importModule: (...args) => importForScript(...args),

  resolvePath: resolveFilePath,

  getDriveVariable,
  setDriveVariable,

  startJob: (...args) => startBackgroundJob(...args),

  explainMissing: (...args) => explainMissing(...args),

  showHelp: (...args) => showHelp(...args),
};
