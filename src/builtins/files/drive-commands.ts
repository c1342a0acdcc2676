import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { isFolder } from "../../runtime/drives/disk.ts";
import { Drive, Place, providerNames } from "../../runtime/drives/drive.ts";
import { drivesOf } from "../../runtime/drives/drives.ts";
import { driveNotFound, providerNotFound } from "../../runtime/drives/path-errors.ts";
import { inclusionMatcher } from "../../runtime/drives/selection.ts";
import { sortedByName } from "../../runtime/text/collation.ts";
import { escapeWildcard, hasWildcard, matchesAny } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { chosenScope, scopeParameter } from "../session/scope-parameter.ts";
import { argumentError, ioError, refusal, trying } from "./failures.ts";

const suggestions = (): readonly string[] => providerNames;

const choiceParameters = {
  Name: { type: arg.strings, sets: ["Name"], position: 0, byName: true, help: "The drives, by name or wildcard." },
  LiteralName: { type: arg.strings, sets: ["LiteralName"], mandatory: true, help: "The drives, with no wildcards." },
  PSProvider: { type: arg.strings, suggestions, help: "Keeps the drives of these providers." },
  Scope: scopeParameter,
} as const;

interface Choice {
  readonly Name?: readonly string[];
  readonly LiteralName?: readonly string[];
  readonly PSProvider?: readonly string[];
  readonly Scope?: string;
}

function chosenDrives(
  call: Call,
  { Name = ["*"], LiteralName, PSProvider, Scope }: Choice,
  missingId: string,
): Drive[] {
  const drives = drivesOf(call.engine);
  const all = Scope ? [...drives.ownedBy(chosenScope(call, Scope)).values()] : drives.visibleFrom(call.scope);
  const hasProvider = inclusionMatcher({ Include: PSProvider });
  const candidates = sortedByName(all, ({ name }) => name).filter(({ provider }) => hasProvider(provider.name));
  return (LiteralName?.map(escapeWildcard) ?? Name).flatMap((pattern) => {
    const found = candidates.filter(({ name }) => matchesAny(name, [pattern]));
    if (found.length === 0 && !hasWildcard(pattern)) call.writeError(driveNotFound(pattern, missingId));
    return found;
  });
}

export const getDrive = defineCommand({
  name: "Get-PSDrive",
  aliases: ["gdr"],
  summary: "Lists the session's drives.",
  parameters: choiceParameters,
  defaultSet: "Name",
  outputTypes: ["System.Management.Automation.PSDriveInfo"],
  examples: [
    { about: "List the drives of files.", code: "(Get-PSDrive -PSProvider FileSystem).Name", output: "/\nTemp" },
  ],
  process(args, call) {
    const missingId = args.Scope ? "GetDriveNoMatchingDrive" : "GetLocationNoMatchingDrive";
    for (const drive of chosenDrives(call, args, missingId)) call.write(drive);
  },
});

export const newDrive = defineCommand({
  name: "New-PSDrive",
  aliases: ["ndr"],
  summary: "Gives a folder a short name, until the current scope ends.",
  parameters: {
    Name: { type: arg.string, position: 0, mandatory: true, byName: true, help: "The name, with no colon." },
    PSProvider: {
      type: arg.string,
      position: 1,
      mandatory: true,
      byName: true,
      suggestions,
      help: "FileSystem, for a folder.",
    },
    Root: {
      type: arg.string,
      position: 2,
      mandatory: true,
      byName: true,
      allows: ["emptyString"],
      help: "The folder.",
    },
    Description: { type: arg.string, byName: true, help: "What the drive is for." },
    Scope: scopeParameter,
  },
  confirmImpact: "Low",
  outputTypes: ["System.Management.Automation.PSDriveInfo"],
  examples: [
    {
      about: "Reach a folder from anywhere.",
      code: "$null = New-PSDrive Here FileSystem .; Set-Content Here:/a.txt hi; Get-Content a.txt",
      output: "hi",
    },
  ],
  process({ Name, PSProvider, Root, Description, Scope }, call) {
    const drives = drivesOf(call.engine);
    const owned = drives.ownedBy(chosenScope(call, Scope));
    const model = drives.ofProvider(PSProvider);
    if (model === undefined) return call.writeError(providerNotFound(PSProvider));
    if (!call.shouldProcess(`Name: ${Name} Provider: ${model.provider.toString()} Root: ${Root}`, "New drive")) return;
    const drive = trying(call, "DriveRootError", () => {
      if (/[;~/\\.:]/.test(Name)) throw argumentError("A drive's name cannot have any of these in it: ; ~ / \\ . :");
      if (owned.has(Name.toLowerCase())) throw driveExists(Name);
      if (!model.holdsFiles) return new Drive(Name, model.provider, "", Description);
      const root = call.resolvePath(Root);
      if (isFolder(root)) return new Drive(Name, model.provider, root, Description);
      const message = `The specified drive root "${Root}" either does not exist, or it is not a folder.`;
      throw ioError("DriveRootError", "ReadError", Root, message);
    });
    if (drive !== undefined) owned.set(Name.toLowerCase(), drive);
    call.write(drive);
  },
});

function driveExists(name: string): Error {
  return psError(`A drive with the name '${name}' already exists.`, {
    id: "DriveAlreadyExists",
    type: exceptionTypes.sessionState,
    category: "ResourceExists",
    target: name,
  });
}

export const removeDrive = defineCommand({
  name: "Remove-PSDrive",
  aliases: ["rdr"],
  summary: "Forgets a drive, and leaves its files as they are.",
  parameters: {
    ...choiceParameters,
    Name: { ...choiceParameters.Name, mandatory: true },
    Force: { type: arg.switch, help: "Removes even the drive that the session is on." },
  },
  defaultSet: "Name",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Remove a drive.",
      code: "$null = New-PSDrive Here FileSystem .; Remove-PSDrive Here; Test-Path Here:",
      output: "False",
    },
  ],
  process(args, call) {
    const drives = drivesOf(call.engine);
    for (const drive of chosenDrives(call, args, "DriveNotFound")) {
      const { name, provider, shownRoot } = drive;
      if (!call.shouldProcess(`Name: ${name} Provider: ${provider.toString()} Root: ${shownRoot}`, "Remove Drive")) {
        continue;
      }
      if (drive === drives.location.drive) {
        if (!args.Force || drive === drives.root) {
          call.writeError(refusal(`Cannot remove drive '${name}' because it is in use.`));
          continue;
        }
        drives.location = new Place(drives.root, call.engine.location);
      }
      const owner = args.Scope ? chosenScope(call, args.Scope) : drives.ownerOf(name, call.scope);
      if (owner !== undefined) drives.ownedBy(owner).delete(name.toLowerCase());
    }
  },
});

export const getProvider = defineCommand({
  name: "Get-PSProvider",
  summary: "Lists the kinds of drive.",
  parameters: {
    PSProvider: {
      type: arg.strings,
      position: 0,
      byName: true,
      suggestions,
      help: "The providers, by name or wildcard.",
    },
  },
  outputTypes: ["System.Management.Automation.ProviderInfo"],
  examples: [{ about: "Find a provider's drives.", code: "(Get-PSProvider Environment).Drives.Name", output: "Env" }],
  process({ PSProvider = ["*"] }, call) {
    for (const pattern of PSProvider) {
      const found = drivesOf(call.engine).providers.filter(
        (each) => matchesAny(each.name, [pattern]) || each.toString() === pattern,
      );
      if (found.length === 0 && !hasWildcard(pattern)) call.writeError(providerNotFound(pattern));
      for (const provider of found) call.write(provider);
    }
  },
});
