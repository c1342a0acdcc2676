// Loads every lazy module of a bundle once, and notes where each built-in is. See src/cli/launch/catalogue.ts.
import { createRequire } from "node:module";
import { runInThisContext } from "node:vm";

const DEEPEST_PATH = 3;

export function survey(bundleText, bundlePath) {
  const module = {};
  runInThisContext(bundleText, { filename: bundlePath })(module, createRequire(bundlePath), bundlePath);
  const { lazyModule, PsType, GenericType, engineTypes } = module.exports.internals;

  const extensions = {};
  for (const [prototype, name] of [
    [PsType.prototype, "extend"],
    [GenericType.prototype, "extendInstances"],
  ]) {
    const extend = prototype[name];
    prototype[name] = function (body) {
      const id = lazyModule.loading.at(-1);
      const ids = (extensions[this.fullName] ??= []);
      if (id !== undefined && !ids.includes(id)) ids.push(id);
      return extend.call(this, body);
    };
  }

  // In the order in which the source loads them, since the first extension to declare a member wins.
  lazyModule.load(lazyModule.all.get("src/builtins/types/index.ts"));
  const { topics, allTypes } = lazyModule.load(lazyModule.all.get("src/builtins/index.ts"));
  const builtins = [...lazyModule.all].filter(([id]) => id.startsWith("src/builtins/"));
  for (const [, exports] of builtins) lazyModule.load(exports);

  const places = findPlaces([["", engineTypes], ...builtins.filter(([id]) => !/builtins\/(types\/)?index/.test(id))]);
  const placeOf = (value) =>
    places.get(value) ?? fail(`${value.name} is not reachable from an export of src/builtins.`);
  const listTopic = ({ title, commands, variables = [] }) => ({
    title,
    commands: commands.map((command) => [command.name, command.aliases, placeOf(command)]),
    variables: variables.map((each) => [
      { name: each.name, readOnly: each.readOnly, live: each.live },
      "type" in each,
      placeOf(each),
    ]),
  });
  return {
    CATALOGUE_JSON: { extensions, topics: topics.map(listTopic) },
    TYPES_JSON: allTypes().map((type) => [type.fullName, type.accelerators, placeOf(type)]),
  };
}

/** The shortest way to each object: a module's id, then keys. An index file loads its whole folder, so it comes last. */
function findPlaces(modules) {
  const places = new Map();
  const isIndex = ([id]) => id.endsWith("/index.ts");
  for (const group of [modules.filter((each) => !isIndex(each)), modules.filter(isIndex)]) {
    let level = group.map(([id, exports]) => [[id], exports]);
    for (let depth = 0; depth < DEEPEST_PATH; depth++) {
      level = level.flatMap(([path, holder]) => membersOf(holder).map(([key, value]) => [[...path, key], value]));
      for (const [path, value] of level) if (!places.has(value)) places.set(value, path);
      level = level.filter(([, value]) => Array.isArray(value) || value.constructor === Object);
    }
  }
  return places;
}

function membersOf(holder) {
  return Object.entries(Object.getOwnPropertyDescriptors(holder))
    .map(([key, { value }]) => [key, value])
    .filter(([, value]) => typeof value === "object" && value != null);
}

function fail(message) {
  throw new Error(message);
}
