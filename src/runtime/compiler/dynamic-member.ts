import { toText } from "../values/convert.ts";
import { PsDictionary } from "../values/dictionary.ts";
import { MemberSite } from "../values/members.ts";
import { MISSING, type Value } from "../values/value.ts";

const MOST_NAMES_KEPT = 64;

/** `$table.5` and `$table.$key` use the key as it is, and not its text. */
class KeySite extends MemberSite {
  constructor(private readonly dictionaryKey: Value) {
    super(toText(dictionaryKey));
  }

  override get(target: Value): Value {
    const value =
      target instanceof PsDictionary && this.dictionaryKey != null ? target.get(this.dictionaryKey) : MISSING;
    return value === MISSING ? super.get(target) : value;
  }

  override set(target: Value, value: Value): void {
    if (target instanceof PsDictionary && this.dictionaryKey != null) target.set(this.dictionaryKey, value);
    else super.set(target, value);
  }
}

/** One place in a script where a member's name is computed, as in `$row.$column`. */
export class DynamicMemberSite {
  private readonly sites = new Map<string, MemberSite>();

  named(name: Value): MemberSite {
    if (typeof name !== "string") return new KeySite(name);
    let site = this.sites.get(name);
    if (site === undefined) {
      site = new MemberSite(name);
      if (this.sites.size < MOST_NAMES_KEPT) this.sites.set(name, site);
    }
    return site;
  }
}
