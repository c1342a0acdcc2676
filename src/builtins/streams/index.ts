import type { Topic } from "../topic.ts";
import { getError } from "./get-error.ts";
import { writeError } from "./write-error.ts";
import { writeHost, writeInformation } from "./write-information.ts";
import { writeDebug, writeVerbose, writeWarning } from "./write-messages.ts";
import { writeOutput } from "./write-output.ts";
import { writeProgress } from "./write-progress.ts";

export const streams: Topic = {
  title: "Streams",
  commands: [
    writeOutput,
    writeHost,
    writeError,
    writeWarning,
    writeVerbose,
    writeDebug,
    writeInformation,
    writeProgress,
    getError,
  ],
};
