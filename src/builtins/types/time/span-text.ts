import { dotNetError } from "../../../runtime/values/error.ts";
import { badFormat, fractionText, piecesOf } from "./pattern.ts";
import { digits, fractionTicks, isTime, ticksPer, timeTicks } from "./ticks.ts";

// Writes and reads the text of a TimeSpan.

function partsOf(ticks: bigint): Record<"d" | "h" | "m" | "s" | "f", number> {
  const size = ticks < 0n ? -ticks : ticks;
  return {
    d: Number(size / ticksPer.day),
    h: Number((size / ticksPer.hour) % 24n),
    m: Number((size / ticksPer.minute) % 60n),
    s: Number((size / ticksPer.second) % 60n),
    f: Number(size % ticksPer.second),
  };
}

function standardText(ticks: bigint, format: string): string {
  const { d, h, m, s, f } = partsOf(ticks);
  const sign = ticks < 0n ? "-" : "";
  const rest = `${digits(m, 2)}:${digits(s, 2)}`;
  if (format === "G") return `${sign}${d}:${digits(h, 2)}:${rest}.${digits(f, 7)}`;
  if (format === "g") return `${sign}${d ? `${d}:` : ""}${h}:${rest}${f ? `.${fractionText(f, "F", 7)}` : ""}`;
  return `${sign}${d ? `${d}.` : ""}${digits(h, 2)}:${rest}${f ? `.${digits(f, 7)}` : ""}`;
}

function isStandard(format: string): boolean {
  if (format.length > 1) return false;
  if ("ctTgG".includes(format)) return true;
  throw badFormat();
}

export function formatSpan(ticks: bigint, format: string): string {
  if (isStandard(format)) return standardText(ticks, format);
  const parts = partsOf(ticks);
  const texts = piecesOf(format).map((piece) => {
    if (typeof piece === "string") return piece;
    const { letter, count } = piece;
    if (letter === "f" || letter === "F") return fractionText(parts.f, letter, count);
    if (letter === "d" && count <= 8) return digits(parts.d, count);
    if ((letter === "h" || letter === "m" || letter === "s") && count <= 2) return digits(parts[letter], count);
    throw badFormat();
  });
  return texts.join("");
}

function notASpan(text: string): Error {
  return dotNetError("format", `String '${text}' was not recognized as a valid TimeSpan.`);
}

function assemble(
  text: string,
  { d = "0", h = "0", m = "0", s = "0", f = "" }: Partial<Record<string, string>>,
): bigint {
  if (!isTime(Number(h), Number(m), Number(s)) || Number(d) > 10_675_199 || f.length > 7) {
    throw dotNetError(
      "overflow",
      `The TimeSpan string '${text}' could not be parsed because at least one of the numeric components is out of range or contains too many digits.`,
    );
  }
  return BigInt(d) * ticksPer.day + timeTicks(Number(h), Number(m), Number(s)) + BigInt(fractionTicks(f));
}

const spanForms = [
  /^(?<d>\d+)$/,
  /^(?:(?<d>\d+)\.)?(?<h>\d+):(?<m>\d+)(?::(?<s>\d+)(?:\.(?<f>\d+))?)?$/,
  /^(?<d>\d+):(?<h>\d+):(?<m>\d+):(?<s>\d+)(?:\.(?<f>\d+))?$/,
];

export function parseSpan(text: string): bigint {
  const trimmed = text.trim();
  const unsigned = trimmed.replace(/^-/, "");
  const parts = spanForms.map((form) => form.exec(unsigned)?.groups).find((groups) => groups !== undefined);
  if (!parts) throw notASpan(text);
  const { d, h, m, s, f } = parts;
  // Of three numbers, a first that is too large for an hour counts days.
  const startsWithDays = d === undefined && s !== undefined && f === undefined && Number(h) > 23;
  const ticks = assemble(text, startsWithDays ? { d: h, h: m, m: s } : parts);
  return unsigned === trimmed ? ticks : -ticks;
}

export function parseSpanExactly(text: string, format: string): bigint {
  if (isStandard(format)) return parseSpan(text);
  const parts: Record<string, string> = {};
  let rest = text;
  for (const piece of piecesOf(format)) {
    let read: string | undefined;
    if (typeof piece === "string") read = rest.startsWith(piece) ? piece : undefined;
    else {
      const { letter, count } = piece;
      if (!"dhmsfF".includes(letter)) throw badFormat();
      const most = count > 1 || "fF".includes(letter) ? count : letter === "d" ? 8 : 2;
      read = new RegExp(`^\\d{${letter === "F" ? 0 : count},${most}}`).exec(rest)?.[0];
      parts[letter.toLowerCase()] = read ?? "";
    }
    if (read === undefined) throw badFormat();
    rest = rest.slice(read.length);
  }
  if (rest !== "") throw badFormat();
  return assemble(text, parts);
}
