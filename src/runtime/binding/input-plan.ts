// How one piped object was bound, kept to bind those like it without working that out again.
import { PsDictionary } from "../values/dictionary.ts";
import { findMember, isProperty, readProperty, type MemberSite } from "../values/members.ts";
import type { PsType } from "../values/type.ts";
import { typeOf } from "../values/types.ts";
import { MISSING, type Missing, type Value } from "../values/value.ts";
import type { Parameter } from "./parameter.ts";

/** A property that the binder looked for, and the type that it had; none if it was absent. */
interface Finding {
  readonly site: MemberSite;
  readonly type: PsType | undefined;
}

interface Step {
  readonly parameter: Parameter;
  /** Absent when the parameter takes the object itself. */
  readonly site: MemberSite | undefined;
}

/** What is bound depends only on the types of an object and of its properties, as long as conversions succeed. */
export class InputPlan {
  readonly steps: Step[] = [];
  isReusable: boolean;
  private readonly findings: Finding[] = [];
  private readonly itemType: PsType;

  constructor(item: Value) {
    this.itemType = typeOf(item);
    this.isReusable = isTypical(item);
  }

  /** Reads a property for the binder, and notes what it found. */
  find(site: MemberSite, item: Value): Value | Missing {
    const value = item instanceof PsDictionary ? propertyOfDictionary(item, site.name) : site.find(item);
    if (Array.isArray(value)) this.isReusable = false;
    if (!this.findings.some((finding) => finding.site === site)) {
      this.findings.push({ site, type: value === MISSING ? undefined : typeOf(value) });
    }
    return value;
  }

  suits(item: Value): boolean {
    if (!isTypical(item) || typeOf(item) !== this.itemType) return false;
    for (const { site, type } of this.findings) {
      const value = site.find(item);
      if ((value === MISSING ? undefined : typeOf(value)) !== type) return false;
    }
    return true;
  }
}

/** A dictionary's keys are no properties, and do not bind. */
function propertyOfDictionary(item: PsDictionary, name: string): Value | Missing {
  const member = findMember(item, name);
  return member !== undefined && isProperty(member) ? readProperty(member, item) : MISSING;
}

/** Whether an array binds as it is depends on its elements. */
function isTypical(item: Value): boolean {
  return item != null && !Array.isArray(item) && !(item instanceof PsDictionary);
}
