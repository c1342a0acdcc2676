// Drives, providers and locations, as a script sees them.
import { statfsSync } from "node:fs";
import { type Drive, driveType, type Place, type Provider, providerType } from "../../../runtime/drives/drive.ts";
import { drivesOf, homeFolder } from "../../../runtime/drives/drives.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toChar } from "../../../runtime/values/convert.ts";
import { defineType, extendType, field, method, property } from "../../../runtime/values/define-type.ts";
import { PsList } from "../../../runtime/values/list.ts";
import { int64 } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { onDisk } from "./calls.ts";

/** What Get-Location and Resolve-Path give. */
export class PathInfo extends PsObject {
  constructor(readonly place: Place) {
    super();
  }

  get type(): PsType {
    return pathInfoType;
  }

  override toString(): string {
    return this.place.toString();
  }
}

const pathInfoType: PsType = defineType<PathInfo>("System.Management.Automation.PathInfo", () => ({
  properties: {
    Drive: { type: driveType, get: ({ place }) => (place.isQualified ? null : place.drive) },
    Provider: { type: providerType, get: ({ place }) => place.drive.provider },
    ProviderPath: property(arg.string, ({ place }) => place.path),
    Path: property(arg.string, ({ place }) => place.toString()),
  },
}));

const pathStackType = defineType<PsList>("System.Management.Automation.PathInfoStack", () => ({
  interfaces: [types.collection],
  properties: { Count: property(arg.int32, (self) => self.elements.length) },
  methods: {
    Peek: method([], (self) => self.elements[0] ?? null),
    ToArray: method([], (self) => [...self.elements]),
  },
}));

/** A copy of a stack of locations, newest first. */
export function pathStack(places: readonly Place[]): Value {
  return new PsList(pathStackType, places.map((place) => new PathInfo(place)).reverse());
}

const space = onDisk((drive: Drive, which: "used" | "free"): Value => {
  if (!drive.holdsFiles) return null;
  const { blocks, bavail, bsize } = statfsSync(drive.root);
  return int64((which === "used" ? blocks - bavail : bavail) * bsize);
});

function currentLocationOn(drive: Drive): string {
  const { location } = drivesOf(currentEngine());
  return (location.drive === drive ? location.path : drive.lastLocation).slice(drive.root.length).replace(/^\//, "");
}

function drivesIn(provider: Provider): Value {
  const engine = currentEngine();
  const visible = drivesOf(engine).visibleFrom(engine.frame.scope);
  return visible.filter((drive) => drive.provider === provider);
}

export const driveTypes = [
  pathInfoType,
  pathStackType,
  extendType<Drive>(driveType, () => ({
    properties: {
      Used: { kind: "ScriptProperty", type: types.int64, get: (self) => space(self, "used") },
      Free: { kind: "ScriptProperty", type: types.int64, get: (self) => space(self, "free") },
      CurrentLocation: property(arg.string, currentLocationOn),
      Name: property(arg.string, (self) => self.name),
      Provider: { type: providerType, get: (self) => self.provider },
      Root: property(arg.string, (self) => self.shownRoot),
      Description: field(arg.string, "description"),
    },
  })),
  extendType<Provider>(providerType, () => ({
    properties: {
      Name: property(arg.string, (self) => self.name),
      ModuleName: property(arg.string, () => "Microsoft.PowerShell.Core"),
      Capabilities: property(arg.string, ({ name }) =>
        name === "FileSystem" ? "Filter, ShouldProcess" : "ShouldProcess",
      ),
      Home: property(arg.string, ({ name }) => (name === "FileSystem" ? homeFolder(currentEngine()) : "")),
      Drives: property(arg.values, drivesIn),
      ItemSeparator: property(arg.char, () => toChar("/")),
      AltItemSeparator: property(arg.char, () => toChar("\\")),
    },
  })),
];
