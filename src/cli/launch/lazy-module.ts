/** What the build turns each module outside the engine into. See scripts/build/lazy-modules.js. */

export type Exports = Record<string, unknown>;

const waiting = new Map<object, { id: string; evaluate: () => Exports }>();

/** An export that is not there yet falls through to this. Once it is, reading it costs no more than any property. */
const loader = new Proxy(
  {},
  {
    get: (_, name, exports: Exports): unknown =>
      Object.getOwnPropertyDescriptor(load(exports), name)?.value ?? unready(name),
  },
);

function unready(name: string | symbol): never {
  throw new Error(`'${String(name)}' was used before its module had loaded, within ${lazyModule.loading.join(", ")}.`);
}

function load(exports: Exports): Exports {
  const module = waiting.get(exports);
  if (!module) return exports;
  lazyModule.loading.push(module.id);
  waiting.delete(exports);
  let isLoaded = false;
  try {
    provide(exports, module.evaluate());
    isLoaded = true;
  } finally {
    // A first use may come at the very end of the stack, and then a later one must try again.
    if (!isLoaded) waiting.set(exports, module);
    lazyModule.loading.pop();
  }
  return exports;
}

export function provide(exports: Exports, values: Exports): void {
  for (const name in values) Object.defineProperty(exports, name, { value: values[name], configurable: true });
}

export function lazyModule(id: string, evaluate: () => Exports, isNeededAtOnce: boolean): Exports {
  const exports: Exports = Object.create(loader) as Exports;
  waiting.set(exports, { id, evaluate });
  lazyModule.all.set(id, exports);
  if (isNeededAtOnce) lazyModule.urgent.push(exports);
  return exports;
}

lazyModule.all = new Map<string, Exports>();
lazyModule.urgent = new Array<Exports>();
lazyModule.loading = new Array<string>();
lazyModule.load = load;
