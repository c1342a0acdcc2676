import { lazy } from "../runtime/lazy.ts";
import type { TypeEntry } from "../runtime/values/type-registry.ts";
import { builtinTypes } from "./types/index.ts";
import { archives } from "./archives/index.ts";
import { formatting } from "./formatting/index.ts";
import { help } from "./help/index.ts";
import { data } from "./data/index.ts";
import { interactive } from "./interactive/index.ts";
import { modules } from "./modules/index.ts";
import { files } from "./files/index.ts";
import { objects } from "./objects/index.ts";
import { parallel } from "./parallel/index.ts";
import { pipeline } from "./pipeline/index.ts";
import { processes } from "./processes/index.ts";
import { session } from "./session/index.ts";
import { streams } from "./streams/index.ts";
import { text } from "./text/index.ts";
import type { Topic } from "./topic.ts";
import { utility } from "./utility/index.ts";
import { web } from "./web/index.ts";

/** Every folder of commands, in the order of the command reference. */
// prettier-ignore
export const topics: readonly Topic[] = [
  objects,
  pipeline,
  session,
  modules,
  streams,
  files,
  archives,
  formatting,
  help,
  data,
  processes,
  parallel,
  interactive,
  text,
  utility,
  web,
];

/** Every type that a script can name. */
export const allTypes = lazy((): readonly TypeEntry[] => [
  ...builtinTypes,
  ...topics.flatMap(({ types = [] }) => types),
]);
