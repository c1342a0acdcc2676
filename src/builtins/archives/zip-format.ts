// The layout of a zip file: each entry's header and data, then a directory of them all, then an end record.
import { dotNetError, type PsError } from "../../runtime/values/error.ts";
import { codecs, type CompressionLevel } from "./codecs.ts";

export interface ZipEntry {
  /** With `/` between its parts. A folder's ends in one. */
  readonly name: string;
  readonly modified: Date;
  /** Unix type and permission bits, or 0 if the archive has none. */
  readonly mode: number;
  readonly method: number;
  readonly flags: number;
  readonly checksum: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

const HEADER = { signature: 0x04034b50, length: 30 };
const LISTING = { signature: 0x02014b50, length: 46 };
const END = { signature: 0x06054b50, length: 22 };
const STORED = 0;
const DEFLATED = 8;
const IS_ENCRYPTED = 1;
const HAS_TRAILING_SIZES = 8;
const HAS_UTF8_NAME = 0x800;
const VERSION = 20;
const MADE_ON_UNIX = 3;
/** A field with one of these values stands for a larger one in a Zip64 record. */
const MOST_ENTRIES = 0xffff;
const MOST_BYTES = 0xffffffff;

const damaged = (what: string): PsError => dotNetError("invalidData", `The archive is damaged: ${what}.`);
const needsZip64 = (): PsError =>
  dotNetError("notSupported", "Zip64 archives, of over 4 GB or 65,534 entries, are not supported. Use zip or unzip.");
const crc32 = (bytes: Uint8Array): number => process.getBuiltinModule("node:zlib").crc32(bytes);

/** MS-DOS's local time: the date in the upper half, and the time to two seconds in the lower. */
function toDosTime(time: Date): number {
  if (time.getFullYear() < 1980 || time.getFullYear() > 2107) return toDosTime(new Date(1980, 0, 1));
  const day = ((time.getFullYear() - 1980) << 9) | ((time.getMonth() + 1) << 5) | time.getDate();
  return day * 0x10000 + ((time.getHours() << 11) | (time.getMinutes() << 5) | (time.getSeconds() >> 1));
}

function fromDosTime(time: number): Date {
  const bits = (lowest: number, count: number): number => (time >>> lowest) & ((1 << count) - 1);
  return new Date(1980 + bits(25, 7), bits(21, 4) - 1, bits(16, 5), bits(11, 5), bits(5, 6), bits(0, 5) * 2);
}

export function packEntry(
  about: Pick<ZipEntry, "name" | "modified" | "mode">,
  content: Uint8Array,
  level: CompressionLevel,
): ZipEntry {
  const isStored = level === "NoCompression" || content.length === 0;
  return {
    ...about,
    method: isStored ? STORED : DEFLATED,
    flags: HAS_UTF8_NAME,
    checksum: crc32(content),
    size: content.length,
    packed: isStored ? content : codecs.Deflate.pack(content, level),
  };
}

export function unpackEntry({ name, method, flags, packed, size, checksum }: ZipEntry): Uint8Array {
  if (flags & IS_ENCRYPTED) throw dotNetError("notSupported", `The entry '${name}' is encrypted. Use unzip.`);
  if (method !== STORED && method !== DEFLATED) {
    throw dotNetError("invalidData", `The entry '${name}' was compressed using an unsupported compression method.`);
  }
  const content = method === STORED || size === 0 ? packed.subarray(0, size) : codecs.Deflate.unpack(packed, size);
  if (crc32(content) !== checksum) throw damaged(`'${name}' does not match its checksum`);
  return content;
}

export function readZip(bytes: Buffer): ZipEntry[] {
  const signature = Buffer.alloc(4);
  signature.writeUInt32LE(END.signature);
  const end = bytes.length < END.length ? -1 : bytes.lastIndexOf(signature, bytes.length - END.length);
  if (end < 0) throw dotNetError("invalidData", "End of Central Directory record could not be found.");
  const count = bytes.readUInt16LE(end + 10);
  let at = bytes.readUInt32LE(end + 16);
  if (count === MOST_ENTRIES || at === MOST_BYTES) throw needsZip64();
  return Array.from({ length: count }, () => {
    const { entry, next } = readListing(bytes, at);
    at = next;
    return entry;
  });
}

function recordAt(bytes: Buffer, at: number, { signature, length }: typeof HEADER): Buffer {
  if (at + length > bytes.length || bytes.readUInt32LE(at) !== signature) throw damaged(`no record at byte ${at}`);
  return bytes.subarray(at);
}

function readListing(bytes: Buffer, at: number): { entry: ZipEntry; next: number } {
  const listing = recordAt(bytes, at, LISTING);
  const packedSize = listing.readUInt32LE(20);
  const size = listing.readUInt32LE(24);
  const headerAt = listing.readUInt32LE(42);
  if ([packedSize, size, headerAt].includes(MOST_BYTES)) throw needsZip64();
  const header = recordAt(bytes, headerAt, HEADER);
  const dataAt = HEADER.length + header.readUInt16LE(26) + header.readUInt16LE(28);
  const nameEnd = LISTING.length + listing.readUInt16LE(28);
  const entry = {
    // Windows PowerShell 5.1 wrote backslashes.
    name: listing.toString("utf8", LISTING.length, nameEnd).replaceAll("\\", "/"),
    modified: fromDosTime(listing.readUInt32LE(12)),
    mode: listing.readUInt8(5) === MADE_ON_UNIX ? listing.readUInt16LE(40) : 0,
    method: listing.readUInt16LE(10),
    flags: listing.readUInt16LE(8),
    checksum: listing.readUInt32LE(16),
    size,
    packed: header.subarray(dataAt, dataAt + packedSize),
  };
  return { entry, next: at + nameEnd + listing.readUInt16LE(30) + listing.readUInt16LE(32) };
}

/** An entry's header and its listing have the same run of fields, at `fieldsAt`, and both end in its name. */
function describe(entry: ZipEntry, { signature, length }: typeof HEADER, fieldsAt: number): Buffer {
  const name = Buffer.from(entry.name);
  const record = Buffer.concat([Buffer.alloc(length), name]);
  record.writeUInt32LE(signature);
  let at = record.writeUInt16LE(VERSION, fieldsAt);
  at = record.writeUInt16LE(entry.flags & ~HAS_TRAILING_SIZES, at);
  at = record.writeUInt16LE(entry.method, at);
  for (const field of [toDosTime(entry.modified), entry.checksum, entry.packed.length, entry.size]) {
    at = record.writeUInt32LE(field, at);
  }
  record.writeUInt16LE(name.length, at);
  return record;
}

export function writeZip(entries: Iterable<ZipEntry>, write: (bytes: Uint8Array) => void): void {
  const listings: Buffer[] = [];
  let written = 0;
  for (const entry of entries) {
    const listing = describe(entry, LISTING, 6);
    listing.set([VERSION, MADE_ON_UNIX], 4);
    listing.writeUInt16LE(entry.mode, 40);
    listing.writeUInt32LE(written, 42);
    listings.push(listing);
    const header = describe(entry, HEADER, 4);
    written += header.length + entry.packed.length;
    if (listings.length >= MOST_ENTRIES || written >= MOST_BYTES) throw needsZip64();
    write(header);
    write(entry.packed);
  }
  const directory = Buffer.concat(listings);
  const end = Buffer.alloc(END.length);
  end.writeUInt32LE(END.signature);
  end.writeUInt16LE(listings.length, 8);
  end.writeUInt16LE(listings.length, 10);
  end.writeUInt32LE(directory.length, 12);
  end.writeUInt32LE(written, 16);
  write(directory);
  write(end);
}
