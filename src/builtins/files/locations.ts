import { drivesOf } from "../../runtime/drives/drives.ts";
import { Place } from "../../runtime/drives/drive.ts";
import { pathNotFound, providerNotFound } from "../../runtime/drives/path-errors.ts";
import type { Engine } from "../../runtime/engine.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import type { ScriptBlock } from "../../runtime/values/script-block.ts";
import { PathInfo } from "../types/io/drives.ts";
import { argumentError } from "./failures.ts";
import { isContainer } from "./items.ts";

const MOST_REMEMBERED = 20;

/** Where a session has been: the history behind `cd -`, and the stacks of Push-Location. */
class Locations {
  /** `$ExecutionContext.InvokeCommand.LocationChangedAction`. */
  changedAction: ScriptBlock | null = null;
  private readonly history: Record<"-" | "+", Place[]> = { "-": [], "+": [] };
  private readonly stacks = new Map<string, Place[]>([["default", []]]);
  private currentStack = "default";

  constructor(private readonly engine: Engine) {}

  get current(): Place {
    return drivesOf(this.engine).location;
  }

  goTo(place: Place): void {
    this.history["+"] = [];
    this.move(place, this.history["-"]);
  }

  step(direction: "-" | "+"): void {
    const place = this.history[direction].pop();
    if (place !== undefined) return this.move(place, this.history[direction === "-" ? "+" : "-"]);
    const way = direction === "-" ? "backwards" : "forwards";
    throw dotNetError("invalidOperation", `There is no location history left to navigate ${way}.`);
  }

  /** Oldest first. With no name, the current stack. */
  stack(name?: string): Place[] {
    const stack = this.stacks.get(name?.toLowerCase() || this.currentStack);
    if (stack === undefined) throw argumentError(`Cannot find location stack '${name}'.`);
    return stack;
  }

  push(place: Place, name?: string): void {
    if (name && !this.stacks.has(name.toLowerCase())) this.stacks.set(name.toLowerCase(), []);
    this.stack(name).push(place);
  }

  /** An empty stack leaves the location as it is. */
  pop(name?: string): void {
    const place = this.stack(name).pop();
    if (place !== undefined) this.goTo(place);
  }

  useStack(name: string | undefined): void {
    this.stack(name || "default");
    this.currentStack = name?.toLowerCase() || "default";
  }

  private move(place: Place, trail: Place[]): void {
    if (!isContainer(place)) throw pathNotFound(place.toString());
    const old = this.current;
    if (trail.push(old) > MOST_REMEMBERED) trail.shift();
    drivesOf(this.engine).location = place;
    if (this.changedAction == null) return;
    const change = customObject({ OldPath: new PathInfo(old), NewPath: new PathInfo(place) });
    this.changedAction.evaluate({ args: [null, change], variables: { _: change } });
  }
}

export function locationsOf(engine: Engine): Locations {
  return engine.attached(Locations);
}

/** The current location among the drives of one provider. */
export function locationIn(engine: Engine, provider: string): Place {
  const drives = drivesOf(engine);
  const drive = drives.ofProvider(provider);
  if (drive === undefined) throw providerNotFound(provider, "GetLocationNoMatchingProvider");
  return drive.holdsFiles ? drives.folder : new Place(drive, "");
}
