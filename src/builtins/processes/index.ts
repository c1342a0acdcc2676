import { types } from "../../runtime/values/types.ts";
import type { Topic } from "../topic.ts";
import { getProcess, stopProcess, waitProcess } from "./manage.ts";
import { processTypes } from "./process-members.ts";
import { startProcess } from "./start-process.ts";

export const processes: Topic = {
  title: "Programs and processes",
  commands: [getProcess, startProcess, stopProcess, waitProcess],
  types: processTypes,
  variables: [
    { name: "PSNativeCommandUseErrorActionPreference", type: types.boolean, value: () => false },
    { name: "PSNativeCommandArgumentPassing", value: () => "Standard" },
  ],
};
