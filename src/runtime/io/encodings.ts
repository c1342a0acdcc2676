import { lazy, lazyPackage } from "../lazy.ts";

/** Turns a stream's bytes into text, holding back a character that is cut between two chunks. */
export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

export interface TextEncoding {
  /** The name that the web and .NET's `WebName` use. */
  readonly name: string;
  readonly codePage: number;
  /** The byte-order mark that starts a new file. Empty where there is none. */
  readonly mark: readonly number[];
  encode(text: string): Buffer;
  decoder(): Decoder;
}

const iconv = lazyPackage("iconv-lite");

function throughIconv(name: string, codePage: number, mark: number[] = []): TextEncoding {
  const label = mark.length > 0 ? name.replace(/\d$/, "$&le") : name;
  return {
    name,
    codePage,
    mark,
    encode: (text) => iconv().encode(text, label),
    decoder: () => iconv().getDecoder(label, { stripBOM: false }),
  };
}

function singleByte(name: string, codePage: number, outside: RegExp): TextEncoding {
  return {
    name,
    codePage,
    mark: [],
    encode: (text) => Buffer.from(text.replace(outside, "?"), "latin1"),
    decoder: () => ({ write: (bytes) => bytes.toString("latin1").replace(outside, "?"), end: () => "" }),
  };
}

/** What psl writes unless told otherwise: UTF-8 with no mark. */
export const utf8: TextEncoding = {
  name: "utf-8",
  codePage: 65001,
  mark: [],
  encode: (text) => Buffer.from(text),
  decoder: () => new (process.getBuiltinModule("node:string_decoder").StringDecoder)("utf8"),
};

/** The encodings that have a name of their own in PowerShell. */
export const standardEncodings = lazy(() => ({
  utf8Marked: { ...utf8, mark: [0xef, 0xbb, 0xbf] } satisfies TextEncoding,
  utf16: {
    name: "utf-16",
    codePage: 1200,
    mark: [0xff, 0xfe],
    encode: (text: string): Buffer => Buffer.from(text, "utf16le"),
    decoder: (): Decoder => new (process.getBuiltinModule("node:string_decoder").StringDecoder)("utf16le"),
  } satisfies TextEncoding,
  utf16BigEndian: throughIconv("utf-16BE", 1201, [0xfe, 0xff]),
  utf32: throughIconv("utf-32", 12000, [0xff, 0xfe, 0, 0]),
  utf32BigEndian: throughIconv("utf-32BE", 12001, [0, 0, 0xfe, 0xff]),
  utf7: throughIconv("utf-7", 65000),
  ascii: singleByte("us-ascii", 20127, /[^\0-\x7f]/g),
  latin1: singleByte("iso-8859-1", 28591, /[^\0-\xff]/g),
  windows1252: throughIconv("windows-1252", 1252),
}));

const byKeyword = lazy(() => {
  const known = standardEncodings();
  return new Map<string, TextEncoding>([
    ["ansi", known.windows1252],
    ["ascii", known.ascii],
    ["bigendianunicode", known.utf16BigEndian],
    ["bigendianutf32", known.utf32BigEndian],
    ["latin1", known.latin1],
    ["oem", utf8],
    ["unicode", known.utf16],
    ["utf7", known.utf7],
    ["utf8", utf8],
    ["utf8bom", known.utf8Marked],
    ["utf8nobom", utf8],
    ["utf32", known.utf32],
    ["default", utf8],
    ["string", known.utf16],
    ["unknown", known.utf16],
    ["utf16", known.utf16],
    ["utf-16le", known.utf16],
    ["utf-32le", known.utf32],
  ]);
});

/** The words that `-Encoding` offers for completion. Code pages and web names work too. */
export const encodingNames: readonly string[] =
  "ansi ascii bigendianunicode bigendianutf32 latin1 oem unicode utf7 utf8 utf8BOM utf8NoBOM utf32".split(" ");

/** The code pages whose web name does not hold their number. */
const namedCodePages = lazy(
  () =>
    new Map([
      [932, "shift_jis"],
      [936, "gb2312"],
      [949, "ks_c_5601-1987"],
      [950, "big5"],
      [10000, "macintosh"],
      [20866, "koi8-r"],
      [21866, "koi8-u"],
      [51932, "euc-jp"],
      [51949, "euc-kr"],
      [54936, "gb18030"],
    ]),
);

const ISO_8859 = 28590;

function nameOfCodePage(page: number): string {
  if (page > ISO_8859 && page <= ISO_8859 + 16) return `iso-8859-${page - ISO_8859}`;
  return namedCodePages().get(page) ?? (page === 874 || page >= 1250 ? `windows-${page}` : `ibm${page}`);
}

function codePageOfName(name: string): number | undefined {
  const [, family, digits] = /^(iso-?8859-|windows-|cp|ibm|)(\d+)$/.exec(name) ?? [];
  if (digits !== undefined) return Number(digits) + (family?.startsWith("iso") ? ISO_8859 : 0);
  return [...namedCodePages()].find(([, known]) => known === name)?.[0];
}

/** Finds an encoding by PowerShell's word for it, its web name or its code page. */
export function findEncoding(nameOrCodePage: string | number): TextEncoding | undefined {
  const wanted = String(nameOrCodePage).trim().toLowerCase();
  const keyword = byKeyword().get(wanted);
  if (keyword) return keyword;
  const page = codePageOfName(wanted);
  if (page === 0) return utf8;
  const standard = [utf8, ...Object.values(standardEncodings())].find(
    (encoding) => encoding.codePage === page || encoding.name.toLowerCase() === wanted,
  );
  if (standard) return standard;
  const name = page === undefined ? wanted : nameOfCodePage(page);
  // iconv-lite also answers to Node's own binary-to-text codecs, which are not character sets.
  const isCharset = !/^(base64|hex|binary|_|constructor)/.test(name) && iconv().encodingExists(name);
  return isCharset ? throughIconv(name, page ?? 0) : undefined;
}

/** Decodes bytes exactly as they are: a mark stays in the text. */
export function decodeWith(encoding: TextEncoding, bytes: Uint8Array): string {
  const decoder = encoding.decoder();
  return decoder.write(asBuffer(bytes)) + (decoder.end() ?? "");
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
