import { mkdirSync } from "node:fs";
import { basename, extname } from "node:path";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { entryStats } from "../../runtime/drives/disk.ts";
import { fileSystemPath } from "../../runtime/drives/locate.ts";
import { arg } from "../../runtime/values/arg.ts";
import { argumentError, ioError, opening, trying } from "../files/failures.ts";
import { existingPlacesOf, pipedPathParameters, singleFile } from "../files/paths.ts";
import { FileItem } from "../types/io/file-item.ts";
import { compressionLevelType } from "./codecs.ts";
import { destinationIn, extractEntry, isFolderEntry, loadZip, saveZip, sourcesUnder } from "./zip-files.ts";

export const compressArchive = defineCommand({
  name: "Compress-Archive",
  summary: "Packs files and folders into a zip file. Hidden ones inside a folder are left out.",
  parameters: {
    ...pipedPathParameters,
    DestinationPath: {
      type: arg.string,
      position: 1,
      mandatory: true,
      help: "The zip file. A name with no extension gets `.zip`.",
    },
    CompressionLevel: { type: arg.enum(compressionLevelType), help: "How hard to compress." },
    Update: { type: arg.switch, help: "Adds to an existing archive, replacing entries of the same name." },
    Force: { type: arg.switch, help: "Replaces an existing archive." },
    PassThru: { type: arg.switch, help: "Gives the zip file." },
  },
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Pack a file.",
      code: "Set-Content a.txt hello; (Compress-Archive a.txt notes -PassThru).Name",
      output: "notes.zip",
    },
  ],
  begin(args, call) {
    const { DestinationPath, CompressionLevel = "Optimal", Update, Force, PassThru } = args;
    const archive = call.resolvePath(extname(DestinationPath) === "" ? `${DestinationPath}.zip` : DestinationPath);
    const paths = new Set<string>();
    return {
      process() {
        const { Path = [], LiteralPath } = args;
        for (const text of LiteralPath ?? Path) {
          const places = existingPlacesOf(call, { text, isLiteral: LiteralPath !== undefined });
          for (const place of places) paths.add(fileSystemPath(place));
        }
      },
      end() {
        const exists = entryStats(archive) !== undefined;
        if (exists && !Update && !Force) {
          const message = `The archive file ${archive} already exists. Use -Update to add to it, or -Force to overwrite it.`;
          throw ioError("ArchiveFileExists", "InvalidArgument", archive, message);
        }
        if (paths.size === 0 || !call.shouldProcess(archive)) return;
        opening(() => {
          const sources = [...paths].flatMap((path) => sourcesUnder(path, basename(path), false));
          saveZip(archive, sources, CompressionLevel, exists && Update ? loadZip(archive) : []);
        });
        if (PassThru) call.write(FileItem.at(archive, false));
      },
    };
  },
});

export const expandArchive = defineCommand({
  name: "Expand-Archive",
  summary: "Unpacks a zip file into a folder.",
  parameters: {
    Path: { ...pipedPathParameters.Path, type: arg.string, help: "The zip file." },
    LiteralPath: { ...pipedPathParameters.LiteralPath, type: arg.string, help: "The zip file, with no wildcards." },
    DestinationPath: { type: arg.string, position: 1, help: "The folder. By default it is named after the archive." },
    Force: { type: arg.switch, help: "Replaces existing files." },
    PassThru: { type: arg.switch, help: "Gives what was unpacked." },
  },
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Unpack into a new folder.",
      code: "Set-Content a.txt hello; Compress-Archive a.txt a.zip; Expand-Archive a.zip out; Get-Content out/a.txt",
      output: "hello",
    },
  ],
  process({ Path = "", LiteralPath, DestinationPath, Force, PassThru }, call) {
    const archive = singleFile(call, LiteralPath ?? Path, LiteralPath !== undefined);
    if (entryStats(archive) === undefined) {
      const message = `The path '${LiteralPath ?? Path}' either does not exist or is not a valid file system path.`;
      throw argumentError(message, "ArchiveCmdletPathNotFound");
    }
    const folder = call.resolvePath(DestinationPath ?? `./${basename(archive, extname(archive))}`);
    // Every name is checked before anything is written.
    const plan = opening(() => loadZip(archive)).map((entry) => ({ entry, path: destinationIn(folder, entry) }));
    if (!call.shouldProcess(archive)) return;
    opening(() => mkdirSync(folder, { recursive: true }));
    for (const { entry, path } of plan) {
      const item = trying(call, "ExpandArchiveFailed", () => {
        if (!Force && !isFolderEntry(entry) && entryStats(path) !== undefined) {
          const message = `The file '${path}' already exists. Use -Force to overwrite it.`;
          throw ioError("ExpandArchiveFileExists", "InvalidOperation", path, message);
        }
        extractEntry(entry, path, true);
        return FileItem.at(path, isFolderEntry(entry));
      });
      if (PassThru) call.write(item);
    }
  },
});
