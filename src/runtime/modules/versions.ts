/** The version of PowerShell that psl speaks. */
export const LANGUAGE_VERSION = "7.6.0";

export function isVersion(text: string): boolean {
  return /^\d+(\.\d+){1,3}$/.test(text);
}

/** A part that is left out counts as 0, and `*` as more than any number. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let index = 0; index < 4; index++) {
    const [one = 0, other = 0] = [left[index], right[index]];
    if (one !== other) return one < other ? -1 : 1;
  }
  return 0;
}

/** Whether psl speaks this version of the language. Only the first two parts count. */
export function speaksVersion(version: string): boolean {
  return compareVersions(version.split(".", 2).join("."), LANGUAGE_VERSION) <= 0;
}

function partsOf(version: string): number[] {
  return version.split(".").map((part) => (part === "*" ? Infinity : Number(part)));
}
