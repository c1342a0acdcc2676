// A worker's entry when psl runs from source. The build's loads the bundle, through its code cache.
import { runWorker } from "./run-worker.ts";

runWorker();
