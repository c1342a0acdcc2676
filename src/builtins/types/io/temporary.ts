import { writeFileSync } from "node:fs";
import { childPath } from "../../../runtime/drives/drive.ts";
import { temporaryFolder } from "../../../runtime/drives/drives.ts";
import type { Engine } from "../../../runtime/engine.ts";

const LETTERS = "abcdefghijklmnopqrstuvwxyz012345";

export function randomName(length: number): string {
  const bytes = process.getBuiltinModule("node:crypto").randomBytes(length);
  return Array.from(bytes, (byte) => LETTERS.charAt(byte % LETTERS.length)).join("");
}

export function createTemporaryFile(engine: Engine): string {
  const path = childPath(temporaryFolder(engine), `tmp${randomName(8)}.tmp`);
  writeFileSync(path, "", { flag: "wx", mode: 0o600 });
  return path;
}
