import { currentEngine } from "../../../runtime/engine.ts";
import { lazy } from "../../../runtime/lazy.ts";
import { typeNamesOf } from "../../../runtime/values/members.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { dataViews } from "./data.ts";
import { fileViews } from "./files.ts";
import { LoadedViews } from "./loaded.ts";
import { recordViews } from "./records.ts";
import { sessionViews } from "./session.ts";
import { styleViews } from "./style.ts";
import { systemViews } from "./system.ts";
import type { View } from "./view.ts";

const viewsByTypeName = lazy(
  () =>
    new Map(
      Object.entries({
        ...dataViews(),
        ...fileViews(),
        ...recordViews(),
        ...sessionViews(),
        ...styleViews(),
        ...systemViews(),
      }),
    ),
);
const known = new WeakMap<readonly string[], readonly View[]>();

/** The views that apply to an object, those of its most specific type first. */
export function viewsOf(item: Value): readonly View[] {
  const names = typeNamesOf(item);
  const loaded = currentEngine().attached(LoadedViews);
  if (!loaded.isEmpty) return names.flatMap((name) => loaded.around(name, viewsNamed(name)));
  // A script can change an object's own list of names, so only a type's list is remembered.
  if (typeof item === "object" && item != null && "typeNames" in item) return names.flatMap(viewsNamed);
  let views = known.get(names);
  if (views === undefined) known.set(names, (views = names.flatMap(viewsNamed)));
  return views;
}

function viewsNamed(typeName: string): readonly View[] {
  return viewsByTypeName().get(typeName.replace(/^Deserialized\.|(?<=`\d)\[.*/g, "")) ?? [];
}
