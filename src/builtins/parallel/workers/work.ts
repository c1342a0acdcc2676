import type { Frame } from "../../../runtime/frame.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import type { ScriptBlock } from "../../../runtime/values/script-block.ts";
import type { Value } from "../../../runtime/values/value.ts";
import type { Lender } from "../crossing/lender.ts";
import { type Container, Packer } from "../crossing/pack.ts";
import type { Packed } from "../crossing/packed.ts";
import { gatherDefinitions } from "./definitions.ts";
import type { Definitions, Setup } from "./protocol.ts";

/** What a task's workers are to do, as it stood when the task began. */
export interface Work extends WorkOptions {
  readonly location: string;
  readonly environment: Record<string, string>;
  readonly definitions: Definitions | undefined;
}

export interface WorkOptions {
  readonly block: ScriptBlock;
  readonly variables: ReadonlyMap<string, Value>;
  readonly job?: { readonly args: readonly Value[]; readonly initialization?: ScriptBlock };
  /** Shares nothing with the caller, as a process of its own would not. */
  readonly isolated?: boolean;
  /** The script goes on meanwhile, and may talk to the workers through a hashtable. */
  readonly inBackground?: boolean;
  readonly seesDefinitions?: boolean;
  readonly sessionPerItem?: boolean;
  readonly location?: string;
}

export function describeWork(options: WorkOptions, frame: Frame): Work {
  const { location, environment } = frame.engine;
  return {
    ...options,
    location: options.location ?? location,
    environment: Object.fromEntries(environment),
    definitions: options.seesDefinitions ? gatherDefinitions(frame) : undefined,
  };
}

interface PackedSetup {
  readonly setup: Setup;
  readonly originals: readonly Container[];
  readonly variableOf: (original: number) => string;
}

export function packSetup(work: Work, lender: Lender): PackedSetup {
  const { location, environment, definitions, job, isolated, inBackground, sessionPerItem = false } = work;
  const packer = new Packer(lender, "copy");
  const firstOriginals: [name: string, first: number][] = [];
  const pack = (name: string, value: Value): Packed => {
    firstOriginals.push([name, packer.originals.length]);
    if (!isolated) packer.mode = inBackground && value instanceof PsDictionary ? "live" : "using";
    return packer.pack(value);
  };
  const setup: Setup = {
    location,
    environment,
    definitions,
    sessionPerItem,
    block: packer.pack(work.block),
    variables: Array.from(work.variables, ([name, value]) => [name, pack(`$${name}`, value)]),
    job: job && {
      args: job.args.map((value) => pack("-ArgumentList", value)),
      initialization: packer.pack(job.initialization),
    },
  };
  const variableOf = (original: number): string => firstOriginals.findLast(([, first]) => first <= original)?.[0] ?? "";
  return { setup, originals: packer.originals, variableOf };
}
