import { defineCommand } from "../../runtime/commands/define-command.ts";
import { exists } from "../../runtime/drives/glob.ts";
import { fileSystemPath } from "../../runtime/drives/locate.ts";
import { pathNotFound } from "../../runtime/drives/path-errors.ts";
import { FieldType } from "../../runtime/values/field-object.ts";
import { chunksOf, type ByteSource } from "../../runtime/io/descriptors.ts";
import { arg } from "../../runtime/values/arg.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { streamArg } from "../types/io/stream.ts";
import { trying } from "./failures.ts";
import { InputFile } from "./input-file.ts";
import { gather, pipedPathParameters, placesOf } from "./paths.ts";

export const fileHashType = new FieldType("Microsoft.PowerShell.Commands.FileHashInfo", () => ({
  Algorithm: types.string,
  Hash: types.string,
  Path: types.string,
}));

function hashOf(read: ByteSource, Algorithm: string, Path: string | null): Value {
  const hash = process.getBuiltinModule("node:crypto").createHash(Algorithm);
  for (const chunk of chunksOf(read)) hash.update(chunk);
  return fileHashType.make({ Algorithm, Hash: hash.digest("hex").toUpperCase(), Path });
}

export const getFileHash = defineCommand({
  name: "Get-FileHash",
  summary: "Works out the hash of a file or a stream.",
  parameters: {
    ...pipedPathParameters,
    InputStream: {
      type: streamArg,
      sets: ["Stream"],
      position: 0,
      mandatory: true,
      help: "A stream to read to its end.",
    },
    Algorithm: {
      type: arg.string,
      position: 1,
      choices: ["SHA1", "SHA256", "SHA384", "SHA512", "MD5"],
      default: "SHA256",
      help: "The hash function.",
    },
  },
  defaultSet: "Path",
  outputTypes: [fileHashType.fullName],
  examples: [
    {
      about: "Check a file against a known hash.",
      code: "Set-Content a.txt hello; (Get-FileHash a.txt -Algorithm MD5).Hash",
      output: "B1946AC92492D2347C6235B4D2611184",
    },
  ],
  process(args, call) {
    const { InputStream, Algorithm } = args;
    if (InputStream !== undefined) return call.write(hashOf(InputStream.chunks(), Algorithm, null));
    for (const place of gather(call, args, (path) => placesOf(call, path))) {
      const hash = trying(call, "UnauthorizedAccessError", () => {
        if (!exists(call.frame, place)) throw pathNotFound(place.toString(), "FileNotFound");
        const file = new InputFile(call, fileSystemPath(place));
        try {
          return hashOf(file.read, Algorithm, file.path);
        } finally {
          file.close();
        }
      });
      call.write(hash);
    }
  },
});
