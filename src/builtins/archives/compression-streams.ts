import { arg } from "../../runtime/values/arg.ts";
import { defineEnum, defineType, overload, property } from "../../runtime/values/define-type.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { closeWithSession } from "../types/io/open-objects.ts";
import { Stream, streamArg, streamType } from "../types/io/stream.ts";
import { codecs, compressionLevelType, type Codec, type CompressionLevel } from "./codecs.ts";

const compressionModeType = defineEnum("System.IO.Compression.CompressionMode", ["Decompress", "Compress"]);

/** Node compresses synchronously only in one piece, so the data is held until the first read, or the close. */
class CompressionStream extends Stream {
  private readonly written: Uint8Array[] = [];
  private unpacked: Uint8Array | undefined;
  private readonly forget: (() => void) | undefined;

  /** With no `level` it decompresses. */
  constructor(
    readonly type: PsType,
    private readonly codec: Codec,
    readonly inner: Stream,
    private readonly level: CompressionLevel | undefined,
    private readonly leavesOpen = false,
  ) {
    super(level === undefined, level !== undefined);
    if (this.canRead) inner.require(inner.canRead, "reading");
    else inner.require(inner.canWrite, "writing");
    this.forget = this.canWrite ? closeWithSession(this) : undefined;
  }

  override get canSeek(): boolean {
    return false;
  }

  get length(): number {
    throw dotNetError("notSupported", "This operation is not supported.");
  }

  protected load(into: Uint8Array): number {
    this.unpacked ??= this.unpackAll();
    const part = this.unpacked.subarray(this.position, this.position + into.length);
    into.set(part);
    return part.length;
  }

  protected store(bytes: Uint8Array): void {
    this.written.push(Uint8Array.from(bytes));
  }

  protected resize(): void {
    this.require(false, "seeking");
  }

  protected override release(): void {
    this.forget?.();
    if (this.level !== undefined && this.inner.isOpen) {
      this.inner.write(this.codec.pack(Buffer.concat(this.written), this.level));
    }
    if (!this.leavesOpen) this.inner.close();
  }

  private unpackAll(): Uint8Array {
    const packed = this.inner.readToEnd();
    return packed.length === 0 ? packed : this.codec.unpack(packed);
  }
}

function compressionStreamType(name: string, codec: Codec): PsType {
  const type: PsType = defineType<CompressionStream>(`System.IO.Compression.${name}Stream`, () => {
    const levelOfMode = arg.map(arg.enum(compressionModeType), (mode) => (mode === "Compress" ? "Optimal" : undefined));
    return {
      base: streamType,
      constructors: [levelOfMode, arg.enum(compressionLevelType)].map((setting) =>
        overload(
          [streamArg, setting, arg.optional(arg.boolean)],
          (inner, level, leavesOpen) => new CompressionStream(type, codec, inner, level, leavesOpen),
        ),
      ),
      properties: { BaseStream: property(streamArg, (self) => self.inner) },
    };
  });
  return type;
}

export const compressionTypes = [
  compressionLevelType,
  compressionModeType,
  ...Object.entries(codecs).map(([name, codec]) => compressionStreamType(name, codec)),
];
