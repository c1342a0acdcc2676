// Paths as text: joining and splitting, with no look at the disk.
import { qualifierOf } from "./locate.ts";

function withSlashes(path: string): string {
  const qualifier = qualifierOf(path);
  return qualifier + path.slice(qualifier.length).replaceAll("\\", "/");
}

/** As Join-Path does: one slash where they meet, even if the child starts with one. */
export function joinPaths(parent: string, child: string): string {
  const head = withSlashes(parent);
  const tail = child.replaceAll("\\", "/");
  if (head === "") return tail;
  return (head.endsWith("/") ? head : `${head}/`) + (tail.startsWith("/") ? tail.slice(1) : tail);
}

/** A parent is empty where there is none, and for what lies directly in `/`. */
export function splitPath(path: string): { parent: string; leaf: string } {
  const qualifier = qualifierOf(path);
  const whole = withSlashes(path);
  const rest = whole.slice(qualifier.length).replace(/\/+$/, "");
  if (rest === "") return { parent: "", leaf: whole };
  const slash = rest.lastIndexOf("/");
  const leaf = rest.slice(slash + 1);
  if (slash < 0) return { parent: "", leaf };
  return { parent: slash === 0 && qualifier !== "" ? `${qualifier}/` : qualifier + rest.slice(0, slash), leaf };
}

export function isAbsolutePath(path: string): boolean {
  return /^[\\/]/.test(path) || qualifierOf(path) !== "";
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** With its dot. As in .NET, all of `.profile` is its extension, and `name.` has none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") && dot < path.length - 1 ? path.slice(dot) : "";
}

export function withoutExtension(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") ? path.slice(0, dot) : path;
}

/** The new extension may lack its dot. */
export function withExtension(path: string, extension: string): string {
  return `${withoutExtension(path)}${extension.startsWith(".") ? "" : "."}${extension}`;
}
