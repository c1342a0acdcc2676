import type { Value } from "../../runtime/values/value.ts";

export const dateKinds = ["Default", "Local", "Utc", "Offset", "String"] as const;
export type DateKind = (typeof dateKinds)[number];

export const jsonDate = (_text: string, _kind: DateKind): Value => undefined;
export const csvDate = (_text: string): Value => undefined;
export const isoText = (_value: Value): string | undefined => undefined;
export const csvSpelling = (_value: Value): string | undefined => undefined;
export const isPlainDate = (_value: Value): boolean => false;
