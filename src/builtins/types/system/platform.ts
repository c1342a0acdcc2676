import { existsSync, readFileSync } from "node:fs";
import { arg } from "../../../runtime/values/arg.ts";
import { constant, defineEnum, defineType, overload, property, tabulate } from "../../../runtime/values/define-type.ts";
import { int64 } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject } from "../../../runtime/values/value.ts";
import { Version, versionType } from "./version.ts";

export const os = (): typeof import("node:os") => process.getBuiltinModule("node:os");

/** Node's name for each system that .NET names. */
const platforms = { Linux: "linux", OSX: "darwin", Windows: "win32", FreeBSD: "freebsd" };

export const platformIdType = defineEnum("System.PlatformID", { Win32NT: 2, Unix: 4, MacOSX: 6, Other: 7 });

export const architectureType = defineEnum("System.Runtime.InteropServices.Architecture", [
  "X86",
  "X64",
  "Arm",
  "Arm64",
  "Wasm",
  "S390x",
  "LoongArch64",
  "Armv6",
  "Ppc64le",
  "RiscV64",
]);

export class OperatingSystem extends PsObject {
  readonly version = new Version(
    [
      ...(os()
        .release()
        .match(/\d{1,9}/g) ?? []),
      0,
      0,
      0,
      0,
    ]
      .slice(0, 4)
      .map(Number),
  );

  get type(): PsType {
    return operatingSystemType;
  }

  override toString(): string {
    return `Unix ${this.version.toString()}`;
  }
}

function isPlatform(name: string): boolean {
  const wanted = name.toLowerCase().replace("macos", "osx");
  return Object.entries(platforms).some(([known, node]) => known.toLowerCase() === wanted && node === process.platform);
}

export const operatingSystemType: PsType = defineType<OperatingSystem>("System.OperatingSystem", () => ({
  properties: {
    Platform: constant(platformIdType.of("Unix")),
    ServicePack: constant(""),
    Version: { type: versionType, get: (self) => self.version },
    VersionString: property(arg.string, (self) => self.toString()),
  },
  staticMethods: {
    IsOSPlatform: overload([arg.string], isPlatform),
    ...tabulate({ IsLinux: "Linux", IsMacOS: "OSX", IsWindows: "Windows", IsFreeBSD: "FreeBSD" }, (name) =>
      overload([], () => isPlatform(name)),
    ),
  },
}));

export const platformType = defineType("System.Management.Automation.Platform", () => ({
  staticProperties: {
    ...tabulate({ IsLinux: "Linux", IsMacOS: "OSX", IsWindows: "Windows", IsWindowsDesktop: "Windows" }, (name) =>
      constant(isPlatform(name)),
    ),
    IsCoreCLR: constant(true),
  },
}));

/** A platform is simply its name. */
export const osPlatformType = defineType("System.Runtime.InteropServices.OSPlatform", () => ({
  staticProperties: tabulate(platforms, (_, name) => constant(name.toUpperCase())),
  staticMethods: { Create: overload([arg.string], (name) => name) },
}));

function describeSystem(): string {
  const release = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  return /^PRETTY_NAME="?([^"\n]+)/m.exec(release)?.[1] ?? `${os().type()} ${os().release()}`;
}

export const runtimeInformationType = defineType("System.Runtime.InteropServices.RuntimeInformation", () => {
  const renamed: Record<string, string> = { ia32: "X86", loong64: "LoongArch64", ppc64: "Ppc64le" };
  const name = architectureType.findName(renamed[process.arch] ?? process.arch) ?? "X64";
  const architecture = constant(architectureType.of(name));
  return {
    staticProperties: {
      FrameworkDescription: constant(`Node.js ${process.versions.node}`),
      OSArchitecture: architecture,
      OSDescription: property(arg.string, describeSystem),
      ProcessArchitecture: architecture,
      RuntimeIdentifier: constant(`${process.platform.replace("darwin", "osx")}-${name.toLowerCase()}`),
    },
    staticMethods: { IsOSPlatform: overload([arg.string], isPlatform) },
  };
});

/** V8 collects when it sees fit, so a script's request for a collection needs no action. */
export const collectorType = defineType("System.GC", () => ({
  staticMethods: {
    Collect: overload([arg.rest(arg.value)], () => {}),
    WaitForPendingFinalizers: overload([], () => {}),
    GetTotalMemory: overload([arg.boolean], () => int64(process.memoryUsage().heapUsed)),
  },
}));
