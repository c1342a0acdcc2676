import type { Topic } from "../topic.ts";
import { exportModuleMember, getModule, importModule, newModule, removeModule } from "./commands.ts";
import { importLocalizedData, importPowerShellDataFile } from "./data-files.ts";
import { newModuleManifest, testModuleManifest } from "./manifest-commands.ts";
import { accessModeType, moduleInfoType } from "./module-type.ts";
import { specificationType } from "./specification.ts";

export const modules: Topic = {
  title: "Modules",
  commands: [
    importModule,
    getModule,
    removeModule,
    newModule,
    exportModuleMember,
    newModuleManifest,
    testModuleManifest,
    importPowerShellDataFile,
    importLocalizedData,
  ],
  types: [moduleInfoType, accessModeType, specificationType],
};
