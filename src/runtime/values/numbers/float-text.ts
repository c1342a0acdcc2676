/** Turns `toExponential`'s text into .NET's general form, which is scientific from `precision` digits up. */
function general(exponential: string, precision: number): string {
  const at = exponential.indexOf("e");
  const exponent = Number(exponential.slice(at + 1));
  const sign = exponential.startsWith("-") ? "-" : "";
  const digits = exponential.slice(sign.length, at).replace(".", "").replace(/0+$/, "") || "0";
  if (exponent >= precision || exponent < -4) {
    const power = String(Math.abs(exponent)).padStart(2, "0");
    return `${sign}${withPoint(digits, 1)}E${exponent < 0 ? "-" : "+"}${power}`;
  }
  return sign + (exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${digits}` : withPoint(digits, exponent + 1));
}

function withPoint(digits: string, wholeDigits: number): string {
  if (digits.length <= wholeDigits) return digits.padEnd(wholeDigits, "0");
  return `${digits.slice(0, wholeDigits)}.${digits.slice(wholeDigits)}`;
}

function specialText(value: number): string | undefined {
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  return Number.isFinite(value) ? undefined : String(value).replace("Infinity", "∞");
}

/** `Double.ToString()`: the fewest digits that read back as the same number. */
export function doubleText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e15) return String(value);
  return specialText(value) ?? general(value.toExponential(), 17);
}

/** `toExponential`'s text for a Single, with the fewest digits that read back as the same number. */
function shortestSingle(value: number): string {
  let decimals = 0;
  while (decimals < 8 && Math.fround(Number(value.toExponential(decimals))) !== value) decimals++;
  return value.toExponential(decimals);
}

export function singleText(value: number): string {
  return specialText(value) ?? general(shortestSingle(value), 9);
}

function withoutTrailingZeros(text: string): string {
  if (!text.includes(".")) return text;
  let end = text.length;
  while (text[end - 1] === "0") end--;
  return text.slice(0, text[end - 1] === "." ? end - 1 : end);
}

/** As `"$x"` shows a Double (15 digits) or a Single (7). */
export function roundedText(value: number, precision: number): string {
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size >= 1e-4 && size < (precision > 7 ? 1e14 : 1e6)) {
    const plain = String(value);
    return plain.length <= precision ? plain : withoutTrailingZeros(value.toPrecision(precision));
  }
  return specialText(value) ?? general(value.toExponential(precision - 1), precision);
}
