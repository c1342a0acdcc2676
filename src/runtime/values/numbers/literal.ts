import { asPsError, parserError } from "../error.ts";
import { double, widths, type Numeric, type Width } from "./boxes.ts";
import { Decimal, LARGEST_DECIMAL, magnitude } from "./decimal.ts";

const literal =
  /^([+-]?)(?:0x([\da-f]+)|0b([01]+)|(\d+)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?))(u[lsy]?|[lsynd])?(?:([kmgtp])b)?$/;

const suffixWidths: Readonly<Record<string, readonly Width[]>> = {
  "": [widths.int32, widths.int64],
  u: [widths.uint32, widths.uint64],
  l: [widths.int64],
  ul: [widths.uint64],
  s: [widths.int16],
  us: [widths.uint16],
  y: [widths.sbyte],
  uy: [widths.byte],
};

function fit(whole: bigint, suffix: string): Numeric | undefined {
  if (suffix === "n") return whole;
  const width = suffixWidths[suffix]?.find((candidate) => candidate.holds(whole));
  if (width) return width.of(whole);
  if (suffix !== "" && suffix !== "d") return undefined;
  if (magnitude(whole) <= LARGEST_DECIMAL) return Decimal.of(whole);
  return suffix === "" && Number.isFinite(Number(whole)) ? Number(whole) : undefined;
}

/** Hexadecimal and binary digits that exactly fill their type have a sign bit. */
function readBits(prefix: "0x" | "0b", digits: string, suffix: string): bigint {
  const whole = BigInt(prefix + digits);
  if (suffix.startsWith("u")) return whole;
  const bits = digits.length * (prefix === "0x" ? 4 : 1);
  const signedSizes =
    prefix === "0b" ? [8, 16, 32, 64, 96, 128] : (suffixWidths[suffix]?.map((width) => width.bits) ?? []);
  const isSigned = signedSizes.includes(bits) || (suffix === "n" && bits % 32 === 0);
  return isSigned ? BigInt.asIntN(bits, whole) : whole;
}

function readReal(text: string, suffix: string, multiplier: bigint): Numeric | undefined {
  if (suffix === "") return Number.isFinite(Number(text)) ? double(Number(text) * Number(multiplier)) : undefined;
  const exact = Decimal.parse(text);
  return suffix === "d" ? exact.multiply(Decimal.of(multiplier)) : fit(exact.toBigInt("ToEven") * multiplier, suffix);
}

/** Reads any form of number literal, or gives undefined. */
export function scanNumber(text: string): Numeric | undefined {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  const match = literal.exec(text.toLowerCase().replace(/[–—―]/g, "-"));
  if (!match) return undefined;
  const [, sign, hex, binary, whole, real, suffix = "", unit] = match;
  const multiplier = unit ? 1024n ** BigInt("kmgtp".indexOf(unit) + 1) : 1n;
  try {
    if (real) return readReal(sign + real, suffix, multiplier);
    const unsigned = whole ? BigInt(whole) : readBits(hex ? "0x" : "0b", hex ?? binary ?? "", suffix);
    const value = unsigned * (sign === "-" ? -multiplier : multiplier);
    if (whole || suffix !== "") return fit(value, suffix);
    const isLong = (hex ? hex.length * 4 : (binary?.length ?? 0)) > 32 && unsigned < 0n;
    return hex && !widths.int64.holds(value) ? undefined : fit(value, isLong && widths.int64.holds(value) ? "l" : "");
  } catch (error) {
    asPsError(error);
    return undefined;
  }
}

export function parseNumberLiteral(text: string): Numeric {
  const value = /^-?infinity$/i.test(text) ? Number(text.replace(/inf.*/i, "Infinity")) : scanNumber(text);
  if (value !== undefined) return value;
  throw parserError("BadNumericConstant", `The numeric constant ${text} is not valid.`);
}
