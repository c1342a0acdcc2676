// Types that exist for classes to implement, or to be marked with.
import { attributeType } from "../binding/attributes.ts";
import { confirmImpactType } from "../streams/preferences.ts";
import { emptyBody, PsType } from "../values/type.ts";
import { types } from "../values/types.ts";

/** What a class implements to give `[ValidateSet( )]` its values. */
const valuesGeneratorType = new PsType("System.Management.Automation.IValidateSetValuesGenerator", emptyBody, {
  kind: "interface",
});

const { string, boolean, object } = types;
const mark = (name: string, namespace?: string): PsType => attributeType(name, () => ({}), namespace);
const labelled = (name: string): PsType =>
  attributeType(name, () => ({ properties: { [name]: string }, constructors: [[name]] }), "System.ComponentModel");

/** The attributes here mean nothing to psl, but scripts carry them and may read them back. */
export const classSupportTypes: readonly PsType[] = [
  valuesGeneratorType,
  mark("DebuggerHidden", "System.Diagnostics"),
  mark("DebuggerStepThrough", "System.Diagnostics"),
  mark("DebuggerNonUserCode", "System.Diagnostics"),
  mark("ExcludeFromCodeCoverage", "System.Diagnostics.CodeAnalysis"),
  mark("CompilerGenerated", "System.Runtime.CompilerServices"),
  mark("Serializable", "System"),
  mark("NoRunspaceAffinity"),
  labelled("Description"),
  labelled("DisplayName"),
  attributeType("DscResource", () => ({ properties: { RunAsCredential: object } })),
  attributeType("DscProperty", () => ({ properties: { Key: boolean, Mandatory: boolean, NotConfigurable: boolean } })),
  attributeType("Cmdlet", () => ({
    properties: {
      VerbName: string,
      NounName: string,
      SupportsShouldProcess: boolean,
      SupportsPaging: boolean,
      ConfirmImpact: confirmImpactType,
    },
    constructors: [["VerbName", "NounName"]],
  })),
];
