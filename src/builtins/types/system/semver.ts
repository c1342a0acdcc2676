import { arg } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { defineType, overload, property } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { addMember, addTypeName, getMember, noteProperty } from "../../../runtime/values/members.ts";
import { isNumber, widths } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { MISSING, PsObject, type Value } from "../../../runtime/values/value.ts";
import { parseMethods } from "./parsing.ts";
import { Version, versionType } from "./version.ts";

const SHAPE = /^(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-([^+]+))?(?:\+(.+))?$/;
const LABEL = /^[\dA-Za-z-]+(\.[\dA-Za-z-]+)*$/;
const isDigits = (text: string): boolean => /^\d+$/.test(text);

class SemanticVersion extends PsObject {
  constructor(
    readonly major: number,
    readonly minor = 0,
    readonly patch = 0,
    readonly preRelease = "",
    readonly build = "",
  ) {
    super();
    for (const [name, part] of Object.entries({ major, minor, patch })) {
      if (part >= 0) continue;
      throw dotNetError("psArgument", `Cannot process argument because the value of "${name}" is not valid.`, name);
    }
    const isSound = [preRelease, build].every((label) => label === "" || (LABEL.test(label) && label !== "-"));
    if (!isSound || /(^|\.)0\d+(\.|$)/.test(preRelease)) throw malformed(this.toString());
  }

  static parse(text: string): SemanticVersion {
    const [, major, minor = "0", patch = "0", preRelease, build] = SHAPE.exec(text) ?? [];
    const parts = [major, minor, patch].map(Number);
    if (!parts.every((part) => widths.int32.holds(part))) throw malformed(text);
    return new SemanticVersion(Number(major), Number(minor), Number(patch), preRelease, build);
  }

  get type(): PsType {
    return semverType;
  }

  get labels(): string {
    return (this.preRelease && `-${this.preRelease}`) + (this.build && `+${this.build}`);
  }

  override toString(): string {
    return `${this.major}.${this.minor}.${this.patch}${this.labels}`;
  }

  override equals(other: Value): boolean {
    return other instanceof SemanticVersion && other.hashKey() === this.hashKey();
  }

  override hashKey(): string {
    return `${this.major}.${this.minor}.${this.patch}-${this.preRelease}`;
  }

  override compareTo(other: Value): number {
    if (!(other instanceof SemanticVersion)) return 1;
    const byNumbers = this.major - other.major || this.minor - other.minor || this.patch - other.patch;
    return Math.sign(byNumbers || comparePreReleases(this.preRelease, other.preRelease));
  }
}

function malformed(text: string): Error {
  return dotNetError("format", `'${text}' is not a semantic version, such as 1.2.3 or 1.2.3-beta.1+build.`);
}

function comparePreReleases(left: string, right: string): number {
  // A release comes after all its pre-releases.
  if (left === "" || right === "") return right.length - left.length;
  const others = right.split(".");
  const parts = left.split(".");
  for (const [index, part] of parts.entries()) {
    const other = others[index];
    if (other === undefined) break;
    if (part === other) continue;
    if (isDigits(part) !== isDigits(other)) return isDigits(part) ? -1 : 1;
    return isDigits(part) ? Number(part) - Number(other) : part < other ? -1 : 1;
  }
  return parts.length - others.length;
}

/** The labels go along as note properties, so that a cast back restores them. */
function toVersion(self: SemanticVersion): Version {
  const version = new Version([self.major, self.minor, self.patch], self.labels);
  if (self.preRelease) addMember(version, noteProperty("PSSemVerPreReleaseLabel", self.preRelease));
  if (self.build) addMember(version, noteProperty("PSSemVerBuildLabel", self.build));
  if (self.labels) addTypeName(version, "System.Version#IncludeLabel");
  return version;
}

function fromVersion(version: Version | null): SemanticVersion {
  if (version == null) throw dotNetError("psArgumentNull", "The version cannot be null.", "version");
  if (version.part(3) > 0) throw dotNetError("psArgument", "A semantic version has no revision.", "version");
  const [preRelease, build] = ["PSSemVerPreReleaseLabel", "PSSemVerBuildLabel"].map((name) =>
    version.ownMembers?.get(name) ? toText(getMember(version, name)) : "",
  );
  return new SemanticVersion(version.part(0), version.part(1), version.parts[2], preRelease, build);
}

export const semverType: PsType = defineType<SemanticVersion>(
  "System.Management.Automation.SemanticVersion",
  () => ({
    interfaces: [types.comparable],
    convertFrom: (value) => (isNumber(value) ? SemanticVersion.parse(toText(value)) : MISSING),
    convertTo: (self, type) => (type === versionType ? toVersion(self) : MISSING),
    constructors: [
      overload([arg.string], (text) => SemanticVersion.parse(text)),
      overload([arg.nullable(arg.instance<Version>(versionType, Version))], fromVersion),
      overload(
        [arg.int32, arg.optional(arg.int32), arg.optional(arg.int32)],
        (major, minor, patch) => new SemanticVersion(major, minor, patch),
      ),
      overload([arg.int32, arg.int32, arg.int32, arg.string], (major, minor, patch, labels) => {
        const [preRelease, ...build] = labels.split("+");
        return new SemanticVersion(major, minor, patch, preRelease, build.join("+"));
      }),
      overload([arg.int32, arg.int32, arg.int32, arg.string, arg.string], (...parts) => new SemanticVersion(...parts)),
    ],
    properties: {
      Major: property(arg.int32, (self) => self.major),
      Minor: property(arg.int32, (self) => self.minor),
      Patch: property(arg.int32, (self) => self.patch),
      PreReleaseLabel: property(arg.string, (self) => self.preRelease || null),
      BuildLabel: property(arg.string, (self) => self.build || null),
    },
    staticMethods: parseMethods((text) => SemanticVersion.parse(text)),
  }),
  { accelerators: ["semver"], keepsSpelling: true },
);
