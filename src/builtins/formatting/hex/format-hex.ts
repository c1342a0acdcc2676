import { closeSync, openSync } from "node:fs";
import { validateSign } from "../../../runtime/binding/validators.ts";
import type { Call } from "../../../runtime/commands/call.ts";
import { defineCommand } from "../../../runtime/commands/define-command.ts";
import { descriptorSource } from "../../../runtime/io/descriptors.ts";
import { utf8 } from "../../../runtime/io/encodings.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { psError, type PsError } from "../../../runtime/values/error.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import { getMember } from "../../../runtime/values/members.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typeOf } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { unwrap } from "../../../runtime/values/wrapped.ts";
import { encodingParameter, warnOfObsoleteEncoding } from "../../files/encoding.ts";
import { findFiles, pathParameters } from "../../files/paths.ts";
import { inputObject } from "../../objects/input.ts";
import { ByteCollection, BYTES_IN_A_ROW } from "./byte-collection.ts";
import { bytesOf } from "./value-bytes.ts";

interface Window {
  readonly Offset: number;
  readonly Count?: number;
}

/** Writes the bytes of one file, or of one run of values, in rows. */
class Dump {
  private pending: Uint8Array = new Uint8Array();
  private seen = 0;
  private rowOffset: number;
  private readonly stop: number;

  constructor(
    private readonly call: Call,
    private readonly window: Window,
    private readonly label: string,
    private readonly path?: string,
  ) {
    this.rowOffset = window.Offset;
    this.stop = window.Offset + (window.Count ?? Infinity);
  }

  get isFull(): boolean {
    return this.seen >= this.stop;
  }

  add(chunk: Uint8Array): void {
    const wanted = chunk.subarray(Math.max(0, this.window.Offset - this.seen), Math.max(0, this.stop - this.seen));
    this.seen += chunk.length;
    this.pending = Buffer.concat([this.pending, wanted]);
    while (this.pending.length >= BYTES_IN_A_ROW) this.writeRow();
  }

  end(): void {
    if (this.pending.length > 0) this.writeRow();
  }

  private writeRow(): void {
    const row = new ByteCollection(this.pending.subarray(0, BYTES_IN_A_ROW), this.rowOffset, this.label, this.path);
    this.pending = this.pending.subarray(BYTES_IN_A_ROW);
    this.rowOffset += BYTES_IN_A_ROW;
    this.call.write(row);
  }
}

function dumpFile(call: Call, window: Window, path: string): void {
  const dump = new Dump(call, window, path, path);
  const descriptor = openSync(path, "r");
  try {
    const read = descriptorSource(descriptor);
    for (let chunk = read(); chunk !== undefined; chunk = dump.isFull ? undefined : read()) {
      call.engine.checkInterrupt();
      dump.add(chunk);
    }
  } finally {
    closeSync(descriptor);
  }
  dump.end();
}

export const formatHex = defineCommand({
  name: "Format-Hex",
  aliases: ["fhx"],
  summary: "Shows the bytes of files, strings or numbers in hexadecimal.",
  className: "FormatHex",
  defaultSet: "Path",
  parameters: {
    Path: { ...pathParameters.Path, byName: false },
    LiteralPath: { ...pathParameters.LiteralPath, byName: false },
    InputObject: { ...inputObject, sets: ["ByInputObject"], mandatory: true },
    Encoding: { ...encodingParameter, sets: ["ByInputObject"], help: "How strings become bytes, if not as UTF-8." },
    Count: { type: arg.int64, validators: [validateSign("Positive")], help: "The most bytes to show of each input." },
    Offset: { type: arg.int64, default: 0, validators: [validateSign("NonNegative")], help: "How many bytes to skip." },
  },
  outputTypes: ["Microsoft.PowerShell.Commands.ByteCollection"],
  examples: [{ about: "See how a character is encoded.", code: "('é' | Format-Hex).HexBytes", output: "C3 A9" }],
  begin(args, call) {
    warnOfObsoleteEncoding(call, args.Encoding);
    let run: { dump: Dump; type: PsType } | undefined;
    let runCount = 0;

    function endRun(): void {
      run?.dump.end();
      run = undefined;
    }

    /** Single values of one type make one dump. A string or an array makes its own. */
    function dumpValue(value: Value): void {
      const type = typeOf(value);
      const standsAlone = typeof value === "string" || Array.isArray(value);
      if (standsAlone || run?.type !== type) endRun();
      if (type.fullName === "System.IO.FileInfo") return dumpFile(call, args, toText(getMember(value, "FullName")));
      const bytes = bytesOf(value, args.Encoding ?? utf8);
      if (bytes === undefined) throw unsupported(value);
      run ??= { type, dump: new Dump(call, args, `${type.name} (${type.fullName}) <${++runCount}>`) };
      run.dump.add(bytes);
    }

    return {
      process() {
        if (call.parameterSet === "ByInputObject") call.attempt(() => dumpValue(unwrap(args.InputObject)));
        else for (const path of findFiles(call, args)) call.attempt(() => dumpFile(call, args, path));
      },
      end: endRun,
    };
  },
});

function unsupported(value: Value): PsError {
  return psError(`Cannot convert input of type '${typeOf(value).fullName}' to hexadecimal.`, {
    id: "FormatHexTypeNotSupported",
    type: exceptionTypes.argument,
    category: "InvalidArgument",
    target: value,
  });
}
