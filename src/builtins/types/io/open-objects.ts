import { currentEngine, type Engine } from "../../../runtime/engine.ts";

interface Closable {
  close(): void;
}

/** The streams and writers that a script has not closed. They close with the session, so buffered text is not lost. */
class OpenObjects {
  readonly all = new Set<Closable>();

  constructor(engine: Engine) {
    // Newest first, so that a writer closes before the stream under it.
    engine.closers.push(() => {
      for (const each of [...this.all].reverse()) each.close();
    });
  }
}

/** Gives the function to call once the object is closed. */
export function closeWithSession(object: Closable): () => void {
  const { all } = currentEngine().attached(OpenObjects);
  all.add(object);
  return () => void all.delete(object);
}
