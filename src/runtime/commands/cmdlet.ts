import { emptyBody, PsType } from "../values/type.ts";
import { PsObject } from "../values/value.ts";
import type { Call } from "./call.ts";

export const cmdletType = new PsType("System.Management.Automation.PSCmdlet", emptyBody);
const scriptCmdletType = new PsType("System.Management.Automation.PSScriptCmdlet", () => ({ base: cmdletType }));

/** `$PSCmdlet`. */
export class Cmdlet extends PsObject {
  constructor(readonly call: Call) {
    super();
  }

  get type(): PsType {
    return scriptCmdletType;
  }
}
