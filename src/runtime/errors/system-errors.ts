import { psError, type PsError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";

const known = {
  ENOENT: ["fileNotFound", "ObjectNotFound", "Could not find file '%'."],
  ENOTDIR: ["directoryNotFound", "ObjectNotFound", "Could not find a part of the path '%'."],
  EACCES: ["unauthorizedAccess", "PermissionDenied", "Access to the path '%' is denied."],
  EPERM: ["unauthorizedAccess", "PermissionDenied", "Access to the path '%' is denied."],
  EISDIR: ["unauthorizedAccess", "PermissionDenied", "Access to the path '%' is denied: it is a folder."],
  EEXIST: ["io", "ResourceExists", "The file '%' already exists."],
} as const;

const isKnown = (code: string): code is keyof typeof known => Object.hasOwn(known, code);

/** The error for a failed system call, or undefined if `thrown` is something else. */
export function systemError(thrown: unknown, id?: string): PsError | undefined {
  if (!(thrown instanceof Error && "syscall" in thrown && "code" in thrown)) return undefined;
  const code = String(thrown.code);
  const path = "path" in thrown && typeof thrown.path === "string" ? thrown.path : undefined;
  if (path !== undefined && isKnown(code)) {
    const [type, category, message] = known[code];
    return psError(message.split("%").join(path), {
      id: id ?? exceptionTypes[type].name,
      type: exceptionTypes[type],
      category,
      target: path,
    });
  }
  const reason = thrown.message.replace(
    /^\w+: (.)([^,]*).*/s,
    (_, first: string, rest: string) => first.toUpperCase() + rest,
  );
  const message = path === undefined ? `${reason}.` : `${reason}: '${path}'.`;
  return psError(message, { id: id ?? "IOException", type: exceptionTypes.io, target: path });
}
