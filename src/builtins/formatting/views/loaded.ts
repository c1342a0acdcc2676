import { sameName } from "../../../runtime/text/casing.ts";
import type { View } from "./view.ts";

interface LoadedView {
  readonly typeNames: readonly string[];
  readonly view: View;
}

/** The views that a session has read from format files. */
export class LoadedViews {
  private files: { readonly path: string; readonly views: readonly LoadedView[]; readonly comesFirst: boolean }[] = [];

  get isEmpty(): boolean {
    return this.files.length === 0;
  }

  /** Replaces what the same file gave before. With `comesFirst`, its views outrank all others. */
  add(path: string, views: readonly LoadedView[], comesFirst: boolean): void {
    const others = this.files.filter((file) => file.path !== path);
    this.files = others.toSpliced(comesFirst ? 0 : others.length, 0, { path, views, comesFirst });
  }

  paths(): { path: string; comesFirst: boolean }[] {
    return this.files.map(({ path, comesFirst }) => ({ path, comesFirst }));
  }

  typeNames(): string[] {
    return [...new Set(this.files.flatMap(({ views }) => views.flatMap(({ typeNames }) => typeNames)))];
  }

  /** A type's views in order, with its built-in ones in their place. */
  around(typeName: string, builtIn: readonly View[] = []): View[] {
    const from = (comesFirst: boolean): View[] =>
      this.files
        .flatMap((file) => (file.comesFirst === comesFirst ? file.views : []))
        .filter(({ typeNames }) => typeNames.some((name) => sameName(name, typeName)))
        .map(({ view }) => view);
    return [...from(true), ...builtIn, ...from(false)];
  }
}
