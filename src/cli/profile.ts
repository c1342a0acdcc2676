import { join } from "node:path";
import type { GlobalVariable } from "../builtins/topic.ts";
import { homeFolder } from "../runtime/drives/drives.ts";
import type { Engine } from "../runtime/engine.ts";
import { addMember, noteProperty } from "../runtime/values/members.ts";
import { Wrapped } from "../runtime/values/wrapped.ts";

const SYSTEM_PROFILE = "/etc/psl/profile.psl";

function userProfile(engine: Engine): string {
  return join(engine.environment.get("XDG_CONFIG_HOME") || join(homeFolder(engine), ".config"), "psl", "profile.psl");
}

/** In the order in which they run. */
export function profilePaths(engine: Engine): string[] {
  return [SYSTEM_PROFILE, userProfile(engine)];
}

/** psl is the only host, so each pair of PowerShell's four profiles is one file. */
export const profileVariable: GlobalVariable = {
  name: "PROFILE",
  value(engine) {
    const own = userProfile(engine);
    const profile = new Wrapped(own);
    for (const [users, path] of Object.entries({ AllUsers: SYSTEM_PROFILE, CurrentUser: own })) {
      for (const hosts of ["AllHosts", "CurrentHost"]) addMember(profile, noteProperty(users + hosts, path));
    }
    return profile;
  },
};
