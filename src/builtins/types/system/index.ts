import type { PsType } from "../../../runtime/values/type.ts";
import { cipherTypes } from "./ciphers.ts";
import { consoleKeyType, modifiersType } from "./console-keys.ts";
import { consoleType } from "./console.ts";
import { environmentType, folderOptionType, specialFolderType, variableTargetType } from "./environment.ts";
import { guidType } from "./guid.ts";
import { hashTypes } from "./hashes.ts";
import { addressFamilyType, dnsType, ipAddressType } from "./ip-address.ts";
import { mailAddressType } from "./mail-address.ts";
import {
  architectureType,
  collectorType,
  operatingSystemType,
  osPlatformType,
  platformIdType,
  platformType,
  runtimeInformationType,
} from "./platform.ts";
import { semverType } from "./semver.ts";
import { uriBuilderType } from "./uri-builder.ts";
import { hostNameType, uriKindType, uriPartialType, uriType } from "./uri.ts";
import { versionType } from "./version.ts";
import { httpUtilityType, namedValuesType, securityElementType, webUtilityType } from "./web-utility.ts";

// prettier-ignore
export const systemTypes: readonly PsType[] = [
  guidType, versionType, semverType,
  uriType, uriBuilderType, uriKindType, uriPartialType, hostNameType,
  webUtilityType, httpUtilityType, namedValuesType, securityElementType, mailAddressType,
  ipAddressType, addressFamilyType, dnsType,
  environmentType, variableTargetType, specialFolderType, folderOptionType,
  operatingSystemType, platformType, platformIdType, osPlatformType, architectureType, runtimeInformationType,
  consoleType, consoleKeyType, modifiersType,
  collectorType,
  ...hashTypes,
  ...cipherTypes,
];
