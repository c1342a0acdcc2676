import type { PsType } from "../../../runtime/values/type.ts";
import { guidType } from "./guid.ts";
import { semverType } from "./semver.ts";
import { hostNameType, uriKindType, uriPartialType, uriType } from "./uri.ts";
import { versionType } from "./version.ts";

export const systemTypes: readonly PsType[] = [
  guidType,
  versionType,
  semverType,
  uriType,
  uriKindType,
  uriPartialType,
  hostNameType,
];
