import type { Frame } from "../frame.ts";
import type { Drive } from "./drive.ts";

export function nameTableOf(_: Drive, { engine }: Frame): { has(name: string): boolean; names(): string[] } {
  return { has: (name) => engine.environment.has(name), names: () => [...engine.environment.keys()] };
}
