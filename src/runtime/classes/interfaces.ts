import { emptyBody, PsType } from "../values/type.ts";

/** What a class implements to give `[ValidateSet( )]` its values. */
export const valuesGeneratorType = new PsType("System.Management.Automation.IValidateSetValuesGenerator", emptyBody, {
  kind: "interface",
});
