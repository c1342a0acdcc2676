/** For JavaScript's own `RegExp`. A script's patterns are .NET's, which regex.ts reads. */
export function escapeForRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
