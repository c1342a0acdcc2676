/** Puts off making something until it is first used, so that start-up pays only for what a run needs. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

type XmlNode = import("@xmldom/xmldom").Node;

interface Modules {
  "@xmldom/xmldom": typeof import("@xmldom/xmldom");
  ajv: typeof import("ajv");
  "ajv/dist/2019.js": typeof import("ajv/dist/2019.js");
  "ajv/dist/2020.js": typeof import("ajv/dist/2020.js");
  "decimal.js": typeof import("decimal.js");
  "iconv-lite": typeof import("iconv-lite");
  "string-width": typeof import("string-width");
  // Its own declarations would bring in all of a browser's globals.
  xpath: {
    useNamespaces(
      addresses: Record<string, string>,
    ): (path: string, from: XmlNode) => XmlNode[] | string | number | boolean;
  };
  yaml: typeof import("yaml");
}

const requireHere = lazy((): (<Name extends keyof Modules>(name: Name) => Modules[Name]) =>
  process.getBuiltinModule("node:module").createRequire(import.meta.url),
);

/** A package that is loaded on first use. For Node's own modules, call `process.getBuiltinModule` where needed. */
export function lazyPackage<Name extends keyof Modules>(name: Name): () => Modules[Name] {
  return lazy(() => requireHere()(name));
}
