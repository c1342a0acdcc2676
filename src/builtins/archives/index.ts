import type { Topic } from "../topic.ts";
import { compressArchive, expandArchive } from "./commands.ts";
import { compressionTypes } from "./compression-streams.ts";
import { zipTypes } from "./zip-types.ts";

export const archives: Topic = {
  title: "Archives",
  commands: [compressArchive, expandArchive],
  types: [...compressionTypes, ...zipTypes],
};
