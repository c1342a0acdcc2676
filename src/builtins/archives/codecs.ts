import { defineEnum } from "../../runtime/values/define-type.ts";
import { dotNetError } from "../../runtime/values/error.ts";

export const compressionLevelType = defineEnum("System.IO.Compression.CompressionLevel", [
  "Optimal",
  "Fastest",
  "NoCompression",
  "SmallestSize",
]);

const zlibLevels = { Optimal: 6, Fastest: 1, NoCompression: 0, SmallestSize: 9 };
export type CompressionLevel = keyof typeof zlibLevels;

export interface Codec {
  pack(bytes: Uint8Array, level: CompressionLevel): Uint8Array;
  /** It is an error for the result to be longer than `most`. */
  unpack(bytes: Uint8Array, most?: number): Uint8Array;
}

function zlibCodec(
  packer: "gzipSync" | "deflateRawSync" | "deflateSync",
  unpacker: "gunzipSync" | "inflateRawSync" | "inflateSync",
): Codec {
  return {
    pack: (bytes, level) => process.getBuiltinModule("node:zlib")[packer](bytes, { level: zlibLevels[level] }),
    unpack(bytes, most) {
      try {
        return process.getBuiltinModule("node:zlib")[unpacker](bytes, { maxOutputLength: most });
      } catch (thrown) {
        if (!(thrown instanceof Error)) throw thrown;
        throw dotNetError("invalidData", `The compressed data cannot be read: ${thrown.message}.`);
      }
    },
  };
}

export const codecs = {
  GZip: zlibCodec("gzipSync", "gunzipSync"),
  Deflate: zlibCodec("deflateRawSync", "inflateRawSync"),
  ZLib: zlibCodec("deflateSync", "inflateSync"),
};
