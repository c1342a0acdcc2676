import { closeSync, constants, fstatSync, ftruncateSync, openSync, readSync, writeSync } from "node:fs";
import { arg } from "../../../runtime/values/arg.ts";
import { defineType, overload, property } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { accessDenied, fullPath, onDisk } from "./calls.ts";
import { fileAccessType, fileModeType, fileShareType } from "./enums.ts";
import { closeWithSession } from "./open-objects.ts";
import { Stream, streamType } from "./stream.ts";

type FileMode = keyof typeof fileModeType.numbers;

export const { Read: READ, Write: WRITE, ReadWrite: READ_WRITE } = fileAccessType.numbers;

function openFlags(mode: FileMode, access: number): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = constants;
  const byMode = {
    CreateNew: O_CREAT | O_EXCL,
    Create: O_CREAT | O_TRUNC,
    Open: 0,
    OpenOrCreate: O_CREAT,
    Truncate: O_TRUNC,
    Append: O_CREAT | O_APPEND,
  };
  if (access === READ && mode !== "Open" && mode !== "OpenOrCreate") {
    throw dotNetError("argument", `Combining FileMode: ${mode} with FileAccess: Read is invalid.`, "access");
  }
  return byMode[mode] | (access === READ ? O_RDONLY : access === WRITE ? O_WRONLY : O_RDWR);
}

export class FileStream extends Stream {
  private readonly descriptor: number;
  private readonly isRegular: boolean;
  private readonly forget: () => void;

  constructor(
    readonly path: string,
    mode: FileMode,
    access = mode === "Append" ? WRITE : READ_WRITE,
  ) {
    super((access & READ) !== 0, (access & WRITE) !== 0);
    this.descriptor = openSync(path, openFlags(mode, access));
    const stats = fstatSync(this.descriptor);
    if (stats.isDirectory()) {
      closeSync(this.descriptor);
      throw accessDenied(path);
    }
    this.isRegular = stats.isFile();
    if (mode === "Append") this.position = stats.size;
    this.forget = closeWithSession(this);
  }

  get type(): PsType {
    return fileStreamType;
  }

  get length(): number {
    return fstatSync(this.descriptor).size;
  }

  override get canSeek(): boolean {
    return this.isRegular;
  }

  protected load(into: Uint8Array): number {
    return readSync(this.descriptor, into, 0, into.length, this.isRegular ? this.position : null);
  }

  protected store(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(
        this.descriptor,
        bytes,
        done,
        bytes.length - done,
        this.isRegular ? this.position + done : null,
      );
    }
  }

  protected resize(length: number): void {
    ftruncateSync(this.descriptor, length);
  }

  protected override release(): void {
    this.forget();
    closeSync(this.descriptor);
  }
}

/** What follows the path wherever a file is opened. Unix has no sharing modes, so the last changes nothing. */
export const openingParameters = [
  arg.enum(fileModeType),
  arg.optional(arg.flags(fileAccessType)),
  arg.optional(arg.flags(fileShareType)),
] as const;

export const fileStreamType: PsType = defineType<FileStream>("System.IO.FileStream", () => ({
  base: streamType,
  constructors: overload(
    [arg.string, ...openingParameters, arg.optional(arg.int32)],
    onDisk((path, mode, access) => new FileStream(fullPath(path), mode, access)),
  ),
  properties: { Name: property(arg.string, (self) => self.path) },
}));
