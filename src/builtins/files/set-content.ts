import type { Call } from "../../runtime/commands/call.ts";
import { type ArgumentsOf, defineCommand, type Steps } from "../../runtime/commands/define-command.ts";
import { isFolder } from "../../runtime/drives/disk.ts";
import type { Place } from "../../runtime/drives/drive.ts";
import { nameTableOf } from "../../runtime/drives/name-tables.ts";
import { CHUNK_SIZE } from "../../runtime/io/descriptors.ts";
import { arg } from "../../runtime/values/arg.ts";
import { itemText } from "../../runtime/values/convert.ts";
import { collapse, itemsOf, toArray } from "../../runtime/values/enumerate.ts";
import { formatValue } from "../../runtime/values/format.ts";
import { isNumber } from "../../runtime/values/numbers.ts";
import { PsObject, type Value } from "../../runtime/values/value.ts";
import { checkEncoding, encodingParameter } from "./encoding.ts";
import { argumentError, notSupportedOn, refusal, trying } from "./failures.ts";
import { FileOutput } from "./file-output.ts";
import { findPlaces, gather, pathParameters, placesOf, selectionParameters, someOf } from "./paths.ts";

const forceParameter = { type: arg.switch, help: "Writes even a read-only file." } as const;

const parameters = {
  ...pathParameters,
  Value: {
    type: arg.value,
    position: 1,
    mandatory: true,
    byValue: true,
    allows: ["null", "emptyString", "emptyCollection"],
    help: "What to write, one line for each object.",
  },
  PassThru: { type: arg.switch, help: "Also passes the content on." },
  ...selectionParameters,
  Force: forceParameter,
  NoNewline: { type: arg.switch, help: "Puts no line break after each object." },
  Encoding: encodingParameter,
  AsByteStream: { type: arg.switch, help: "Writes bytes instead of lines." },
} as const;

type Arguments = ArgumentsOf<typeof parameters>;

/** One item that is being written. */
interface Target {
  write(value: Value): void;
  close(): void;
  clean(): void;
}

/** A Double keeps all its digits, and a date follows the culture, unlike in `"$value"`. */
function contentText(value: Value): string {
  const isFormattable = typeof value === "number" || (value instanceof PsObject && value.format !== undefined);
  return isFormattable ? formatValue(value, "") : itemText(value);
}

function textTarget(file: FileOutput, ending: string): Target {
  function write(value: Value, depth = 0): void {
    if (typeof value === "string") return file.write(value + ending);
    const items = depth < 2 ? itemsOf(value) : undefined;
    if (items !== undefined) for (const item of items) write(item, depth + 1);
    else if (value != null) file.write(contentText(value) + ending);
  }
  return { write, close: () => file.close(), clean: () => file.clean() };
}

function byteTarget(file: FileOutput): Target {
  const buffer = new Uint8Array(CHUNK_SIZE);
  let filled = 0;
  function flush(): void {
    file.writer.writeBytes(buffer.subarray(0, filled));
    filled = 0;
  }
  function write(value: Value): void {
    if (isNumber(value)) {
      buffer[filled++] = arg.byte.convert(value);
      if (filled === buffer.length) flush();
    } else if (value != null) {
      const items = itemsOf(value);
      if (!items) {
        throw argumentError("Cannot proceed with byte encoding. With -AsByteStream the content must be bytes.");
      }
      for (const item of items) write(item);
    }
  }
  return {
    write,
    close() {
      flush();
      file.close();
    },
    clean: () => file.clean(),
  };
}

function nameTarget(call: Call, { drive, path }: Place, args: Arguments): Target {
  const values: Value[] = [];
  return {
    write: (value) => void values.push(...toArray(value)),
    close: () => call.attempt(() => nameTableOf(drive, call.frame).set(path, collapse(values), args)),
    clean() {},
  };
}

function openTarget(call: Call, place: Place, args: Arguments, appends: boolean): Target | undefined {
  const { drive, path } = place;
  if (!drive.holdsFiles && appends) throw notSupportedOn(call, place);
  if (!call.shouldProcess(`Path: ${path}`, appends ? "Add Content" : "Set Content")) return undefined;
  if (!drive.holdsFiles) return nameTarget(call, place, args);
  return trying(call, "GetContentWriter*Error", () => {
    if (isFolder(path)) {
      throw refusal(`Unable to write content because it is a directory: '${path}'.`, "WriteContainerContentException");
    }
    const file = new FileOutput(call, path, args, appends ? "append" : "replace", "GetContentWriter*Error");
    return args.AsByteStream ? byteTarget(file) : textTarget(file, args.NoNewline ? "" : "\n");
  });
}

function writeContent(args: Arguments, call: Call, appends: boolean): Steps {
  checkEncoding(call, args);
  const targets: Target[] = [];
  /** Piped objects may each name their own file. */
  let openPaths: readonly string[] | undefined;

  function end(): void {
    for (const target of targets) target.close();
    clean();
  }

  function clean(): void {
    for (const target of targets.splice(0)) target.clean();
  }

  function open(): void {
    end();
    for (const place of gather(call, args, (path) => someOf(call, path, placesOf(call, path, args)))) {
      const target = openTarget(call, place, args, appends);
      if (target !== undefined) targets.push(target);
    }
  }

  function process(): void {
    const paths = args.LiteralPath ?? args.Path;
    if (paths !== openPaths && paths?.join("\0") !== openPaths?.join("\0")) open();
    openPaths = paths;
    for (const target of targets) target.write(args.Value);
    if (!args.PassThru || targets.length === 0) return;
    // A later stage may stop this one, which must not undo content that is complete.
    if (!call.expectsInput) end();
    call.write(args.Value);
  }

  return { process, end, clean };
}

export const setContent = defineCommand({
  name: "Set-Content",
  summary: "Replaces the content of a file.",
  description:
    "The old content stays until the new is complete, so a pipeline can read the file that it writes, and one that fails loses nothing.",
  parameters,
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Edit a file in place.",
      code: "Set-Content a.txt cat; Get-Content a.txt | ForEach-Object ToUpper | Set-Content a.txt; Get-Content a.txt",
      output: "CAT",
    },
  ],
  begin: (args, call) => writeContent(args, call, false),
});

export const addContent = defineCommand({
  name: "Add-Content",
  summary: "Adds lines to the end of a file, in the file's own encoding.",
  parameters,
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Keep a log.",
      code: "Add-Content log.txt started; Add-Content log.txt done; Get-Content log.txt",
      output: "started\ndone",
    },
  ],
  begin: (args, call) => writeContent(args, call, true),
});

export const clearContent = defineCommand({
  name: "Clear-Content",
  aliases: ["clc"],
  summary: "Empties a file.",
  parameters: { ...pathParameters, ...selectionParameters, Force: forceParameter },
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    { about: "Empty a log.", code: "Set-Content a.log x; Clear-Content a.log; (Get-Item a.log).Length", output: "0" },
  ],
  process(args, call) {
    for (const place of findPlaces(call, args)) {
      const { drive, path } = place;
      if (!drive.holdsFiles) throw notSupportedOn(call, place);
      if (!call.shouldProcess(`Item: ${path}`, "Clear Content")) continue;
      call.attempt(() => {
        if (isFolder(path)) {
          throw refusal(`Unable to clear content of '${path}' because it is a directory.`, "ClearDirectoryContent");
        }
        new FileOutput(call, path, args, "overwrite", "ClearContent*Error").clean();
      });
    }
  },
});
