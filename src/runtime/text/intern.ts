/** The same text as V8 holds it for a property's name. It compares two of those without reading their characters. */
export function intern(text: string): string {
  return Object.keys({ [text]: true })[0] ?? text;
}
