import { validateRange } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import { type ArgumentsOf, defineCommand } from "../../runtime/commands/define-command.ts";
import { isFolder } from "../../runtime/drives/disk.ts";
import type { Place } from "../../runtime/drives/drive.ts";
import { nameTableOf } from "../../runtime/drives/name-tables.ts";
import type { ByteSource } from "../../runtime/io/descriptors.ts";
import type { TextEncoding } from "../../runtime/io/encodings.ts";
import { detectFileEncoding, type TextReader } from "../../runtime/io/text-reader.ts";
import { arg } from "../../runtime/values/arg.ts";
import { byte, byteArray } from "../../runtime/values/bytes.ts";
import { checkArrayLength } from "../../runtime/values/limits.ts";
import type { Value } from "../../runtime/values/value.ts";
import { checkEncoding, encodingParameter } from "./encoding.ts";
import { refusal, trying } from "./failures.ts";
import { InputFile } from "./input-file.ts";
import { type CurrentLine, numberingLines } from "./line-numbers.ts";
import { existingPlacesOf, gather, pathParameters, selectionParameters, someOf } from "./paths.ts";

const count = { type: arg.int64, validators: [validateRange(0, Number.MAX_SAFE_INTEGER)] } as const;

const parameters = {
  ReadCount: { type: arg.int64, default: 1, help: "Writes arrays of this many lines; 0 writes all as one." },
  TotalCount: { ...count, aliases: ["First", "Head"], help: "Reads only this many lines." },
  Tail: { ...count, aliases: ["Last"], help: "Reads only this many lines from the end." },
  ...pathParameters,
  ...selectionParameters,
  Force: { type: arg.switch, help: "Lets wildcards match hidden files." },
  Delimiter: { type: arg.string, help: "Cuts the text here, instead of at line breaks." },
  Wait: { type: arg.switch, help: "Goes on to write what is added to the file, until it is stopped." },
  Raw: { type: arg.switch, help: "Writes the whole file as one string, or one array of bytes." },
  Encoding: encodingParameter,
  AsByteStream: { type: arg.switch, help: "Reads bytes instead of lines." },
} as const;

type Arguments = ArgumentsOf<typeof parameters>;

/** Gives the next line, piece or byte, or undefined at the end. */
type Pieces = () => Value;

export const getContent = defineCommand({
  name: "Get-Content",
  aliases: ["gc", "type"],
  summary: "Reads a file line by line, or the value of an item on another drive.",
  parameters,
  defaultSet: "Path",
  outputTypes: ["System.String", "System.Byte"],
  examples: [
    {
      about: "Read the last two lines.",
      code: "Set-Content log.txt one, two, three; Get-Content log.txt -Tail 2",
      output: "two\nthree",
    },
    {
      about: "Read a file as one string.",
      code: "Set-Content a.txt a, b; (Get-Content a.txt -Raw).Length",
      output: "4",
    },
  ],
  begin(args, call) {
    checkEncoding(call, args);
    return {
      process() {
        if (args.Tail !== undefined && args.TotalCount !== undefined) {
          const message =
            "The parameters TotalCount and Tail cannot be used together. Please specify only one parameter.";
          return call.writeError(refusal(message, "TailAndHeadCannotCoexist"));
        }
        const clash = args.Raw && ["TotalCount", "Tail", "Wait", "Delimiter"].find((name) => call.has(name));
        if (clash) throw refusal(`The 'Raw' and '${clash}' parameters cannot be specified in the same command.`);
        for (const place of gather(call, args, (path) => someOf(call, path, existingPlacesOf(call, path, args)))) {
          if (place.drive.holdsFiles) readFile(call, place.path, args);
          else readName(call, place, args);
        }
      },
    };
  },
});

function readName(call: Call, { drive, path }: Place, { Tail }: Arguments): void {
  if (Tail === undefined) call.writeEach(nameTableOf(drive, call.frame).content(path));
  else call.writeError(refusal("The Tail parameter is supported only for files.", "TailNotSupported"));
}

function open(call: Call, path: string): InputFile {
  try {
    return new InputFile(call, path);
  } catch (thrown) {
    if (!isFolder(path)) throw thrown;
    const message = `Unable to get content because it is a directory: '${path}'. Please use 'Get-ChildItem' instead.`;
    throw refusal(message, "GetContainerContentException");
  }
}

function readFile(call: Call, path: string, args: Arguments): void {
  const file = trying(call, "GetContentReader*Error", () => open(call, path));
  if (file === undefined) return;
  try {
    if (args.Raw) return call.write(args.AsByteStream ? allBytes(file) : allText(file, args.Encoding));
    let pieces = piecesOf(file, file.read, args, args.Encoding);
    if (args.Tail !== undefined) {
      skipToTail(file, args.Tail, args);
      pieces = lastOf(pieces, args.Tail);
    }
    numberingLines((line) => {
      writePieces(call, pieces, line, args.TotalCount, args.ReadCount);
      if (!args.Wait) return;
      const added = piecesOf(file, file.follow, args, args.Encoding ?? wideEncodingOf(path));
      writePieces(call, added, line, args.TotalCount, Math.max(1, args.ReadCount));
    });
  } finally {
    file.close();
  }
}

/** An encoding in which a line feed is not simply its one byte. */
function wideEncodingOf(path: string, encoding = detectFileEncoding(path)): TextEncoding | undefined {
  return encoding !== undefined && /^utf-(7|16|32)/.test(encoding.name) ? encoding : undefined;
}

/** Saves reading all of a large file for its last few lines. */
function skipToTail(file: InputFile, count: number, { AsByteStream, Delimiter, Encoding }: Arguments): void {
  if (!file.hasSize) return;
  if (AsByteStream) file.position = Math.max(0, file.stats.size - count);
  else if (!Delimiter && !wideEncodingOf(file.path, Encoding) && !wideEncodingOf(file.path)) {
    file.skipToLastLines(count);
  }
}

function allText(file: InputFile, encoding: TextEncoding | undefined): Value {
  return file.asText(encoding).readToEnd() || undefined;
}

function allBytes(file: InputFile): Value {
  const chunks: Buffer[] = [];
  for (let chunk = file.read(); chunk !== undefined; chunk = file.read()) {
    checkArrayLength(Math.max(file.position, file.stats.size));
    chunks.push(Buffer.from(chunk));
  }
  return chunks.length > 0 ? byteArray(Buffer.concat(chunks)) : undefined;
}

function piecesOf(
  file: InputFile,
  source: ByteSource,
  { AsByteStream, Delimiter }: Arguments,
  encoding?: TextEncoding,
): Pieces {
  if (AsByteStream) return bytesOf(source);
  const reader = file.asText(encoding, source);
  return Delimiter ? delimited(reader, Delimiter) : () => reader.readLine();
}

function bytesOf(source: ByteSource): Pieces {
  let chunk: Uint8Array | undefined = new Uint8Array();
  let position = 0;
  return () => {
    if (position === chunk?.length) [chunk, position] = [source(), 0];
    return chunk && byte(chunk[position++] ?? 0);
  };
}

function delimited(reader: TextReader, delimiter: string): Pieces {
  /** The start of a piece that earlier chunks left open. It is kept apart so that no text is searched twice. */
  let head = "";
  let text = "";
  return () => {
    let end = text.indexOf(delimiter);
    while (end < 0) {
      const more = reader.readChunk();
      const kept = more === undefined ? text.length : Math.max(0, text.length - delimiter.length + 1);
      head += text.slice(0, kept);
      text = text.slice(kept) + (more ?? "");
      if (more === undefined) break;
      end = text.indexOf(delimiter);
    }
    const piece = end < 0 ? head || undefined : head + text.slice(0, end);
    head = "";
    text = text.slice(end + delimiter.length);
    return piece;
  };
}

function lastOf(pieces: Pieces, count: number): Pieces {
  const ring: Value[] = [];
  let seen = 0;
  for (let piece = pieces(); piece !== undefined; piece = pieces()) if (count > 0) ring[seen++ % count] = piece;
  let next = seen - ring.length;
  return () => (next < seen ? ring[next++ % count] : undefined);
}

function writePieces({ output }: Call, pieces: Pieces, line: CurrentLine, most = Infinity, batchSize = 1): void {
  let batch: Value[] = [];
  while (line.number < most) {
    const piece = (line.text = pieces());
    if (piece === undefined) break;
    line.number++;
    if (batchSize === 1) output.write(piece);
    else if (batch.push(piece) === batchSize) {
      output.write(batch);
      batch = [];
    }
  }
  if (batch.length > 0) output.write(batch);
}
