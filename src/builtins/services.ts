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
import { showHelp } from "./help/get-help.ts";

/** The built-ins' side of what the language needs. */
export const services: Services = {
  createFormatter,

  commandFinders: [findProgram, findScriptFile, findModuleCommand],
  importModule: importForScript,

  resolvePath: resolveFilePath,

  getDriveVariable,
  setDriveVariable,

  startJob: startBackgroundJob,

  explainMissing,

  showHelp,
};
