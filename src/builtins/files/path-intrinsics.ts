// The `Path`, `Provider` and `Drive` of `$ExecutionContext.SessionState`.
import type { Place } from "../../runtime/drives/drive.ts";
import { drivesOf } from "../../runtime/drives/drives.ts";
import { exists, expand } from "../../runtime/drives/glob.ts";
import { locate, qualifierOf } from "../../runtime/drives/locate.ts";
import { pathNotFound } from "../../runtime/drives/path-errors.ts";
import { isAbsolutePath, joinPaths, splitPath } from "../../runtime/drives/path-text.ts";
import { currentEngine } from "../../runtime/engine.ts";
import type { Frame } from "../../runtime/frame.ts";
import { arg } from "../../runtime/values/arg.ts";
import { defineType, extendType, method, property, tabulate } from "../../runtime/values/define-type.ts";
import { resultCollection } from "../../runtime/values/members/views.ts";
import type { Value } from "../../runtime/values/value.ts";
import { commandIntrinsicsType, sessionStateType, SessionView } from "../types/automation/execution-context.ts";
import { PathInfo, pathStack } from "../types/io/drives.ts";
import { locationIn, locationsOf } from "./locations.ts";
import { relativePath, withWrittenSlash } from "./resolve-path.ts";

function existing(frame: Frame, path: string): Place[] {
  const places = expand(frame, path);
  const missing = places.find((place) => !exists(frame, place));
  if (missing !== undefined) throw pathNotFound(missing.toString());
  return places.map((place) => withWrittenSlash(place, path));
}

function currentLocation({ frame }: SessionView): Value {
  return new PathInfo(drivesOf(frame.engine).location);
}

export const pathIntrinsicsType = defineType<SessionView>("System.Management.Automation.PathIntrinsics", () => {
  const text = arg.string;
  const optionalText = arg.optional(arg.string);
  const result = arg.optional(arg.reference);
  return {
    properties: {
      CurrentLocation: property(arg.value, currentLocation),
      CurrentFileSystemLocation: property(arg.value, ({ frame }) => new PathInfo(drivesOf(frame.engine).folder)),
    },
    methods: {
      CurrentProviderLocation: method([text], ({ frame }, name) => new PathInfo(locationIn(frame.engine, name))),
      GetUnresolvedProviderPathFromPSPath: method([text, result, result], ({ frame }, path, provider, drive) => {
        const place = withWrittenSlash(locate(frame, path), path);
        provider?.set(place.drive.provider);
        drive?.set(place.drive);
        return place.path;
      }),
      GetResolvedProviderPathFromPSPath: method([text, arg.reference], ({ frame }, path, provider) => {
        provider.set(locate(frame, path).drive.provider);
        return resultCollection(existing(frame, path).map((place) => place.path));
      }),
      GetResolvedProviderPathFromProviderPath: method([text, text], ({ frame }, path, provider) =>
        resultCollection(existing(frame, `${provider}::${path}`).map((place) => place.path)),
      ),
      GetResolvedPSPathFromPSPath: method([text], ({ frame }, path) =>
        resultCollection(existing(frame, path).map((place) => new PathInfo(place))),
      ),
      Combine: method([text, text], (_, parent, child) => joinPaths(parent, child)),
      ParseParent: method([text, text], (_, path, root) => (path === root ? "" : splitPath(path).parent)),
      ParseChildName: method([text], (_, path) => splitPath(path).leaf),
      NormalizeRelativePath: method([text, text], ({ frame }, path, base) =>
        relativePath(locate(frame, base), locate(frame, path)).replace(/^\.\//, ""),
      ),
      IsValid: method([text], (_, path) => path !== "" && !path.includes("\0")),
      IsProviderQualified: method([text], (_, path) => qualifierOf(path).endsWith("::")),
      IsPSAbsolute: method([text, arg.reference], (_, path, drive) => {
        drive.set(isAbsolutePath(path) ? qualifierOf(path).replace(/:+$/, "") || "/" : null);
        return isAbsolutePath(path);
      }),
      SetLocation: method([text], (self, path) => {
        locationsOf(self.frame.engine).goTo(locate(self.frame, path));
        return currentLocation(self);
      }),
      PushCurrentLocation: method([optionalText], ({ frame }, stack) => {
        const locations = locationsOf(frame.engine);
        locations.push(locations.current, stack);
      }),
      PopLocation: method([optionalText], (self, stack) => {
        locationsOf(self.frame.engine).pop(stack);
        return currentLocation(self);
      }),
      LocationStack: method([optionalText], ({ frame }, stack) => pathStack(locationsOf(frame.engine).stack(stack))),
      SetDefaultLocationStack: method([optionalText], ({ frame }, stack) => locationsOf(frame.engine).useStack(stack)),
    },
  };
});

function providerNamed({ frame }: SessionView, name: string): Value {
  return locationIn(frame.engine, name).drive.provider;
}

const providersType = defineType<SessionView>(
  "System.Management.Automation.CmdletProviderManagementIntrinsics",
  () => ({
    methods: {
      Get: method([arg.string], (self, name) => resultCollection([providerNamed(self, name)])),
      GetOne: method([arg.string], providerNamed),
      GetAll: method([], ({ frame }) => resultCollection(drivesOf(frame.engine).providers)),
    },
  }),
);

const drivesType = defineType<SessionView>("System.Management.Automation.DriveManagementIntrinsics", () => ({
  properties: { Current: property(arg.value, ({ frame }) => drivesOf(frame.engine).location.drive) },
  methods: {
    Get: method([arg.string], ({ frame }, name) => drivesOf(frame.engine).named(name, frame.scope)),
    GetAll: method([], ({ frame }) => resultCollection(drivesOf(frame.engine).visibleFrom(frame.scope))),
  },
}));

extendType<SessionView>(sessionStateType, () => ({
  properties: tabulate({ Path: pathIntrinsicsType, Provider: providersType, Drive: drivesType }, (type) => ({
    type,
    get: ({ frame }: SessionView) => new SessionView(frame, type),
  })),
}));

extendType(commandIntrinsicsType, () => ({
  properties: {
    LocationChangedAction: property(
      arg.nullable(arg.scriptBlock),
      () => locationsOf(currentEngine()).changedAction,
      (_, action) => (locationsOf(currentEngine()).changedAction = action),
    ),
  },
}));
