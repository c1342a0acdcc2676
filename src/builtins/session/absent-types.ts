// Types that psl lacks, but that scripts name in passing: `$row -is [Data.DataRow]`, or a `catch` for a database's error.
// No value here is ever of one, so such tests have a true answer. Only making one is an error.
import { arg } from "../../runtime/values/arg.ts";
import { defineType, overload } from "../../runtime/values/define-type.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { explainMissing } from "./missing.ts";

// prettier-ignore
const names = [
  "System.Collections.Specialized.StringDictionary", "System.MarshalByRefObject", "System.Data.DataColumn", "System.Data.DataRow", "System.Data.DataRowView", "System.Data.DataSet",
  "System.Data.DataTable", "System.Data.DataView", "System.Data.SqlClient.SqlException",
  "System.DirectoryServices.DirectoryEntry", "System.Management.ManagementBaseObject",
  "System.Management.ManagementObject", "System.Management.Automation.Runspaces.PSSession",
  "System.Security.Cryptography.X509Certificates.X509Certificate2", 
  "Microsoft.Management.Infrastructure.CimInstance", "Microsoft.Management.Infrastructure.CimSession",
];

const accelerators: Readonly<Record<string, string[]>> = {
  DirectoryEntry: ["adsi"],
  ManagementObject: ["wmi"],
  CimInstance: ["ciminstance"],
  CimSession: ["cimsession"],
};

function absentType(name: string): PsType {
  const refuse = (): never => {
    throw dotNetError("notSupported", `[${name}] cannot be made. ${explainMissing("type", name) ?? ""}`);
  };
  return defineType(
    name,
    () => ({
      base: name.endsWith("Exception") ? exceptionTypes.system : undefined,
      constructors: overload([arg.rest(arg.value)], refuse),
      convertFrom: (value) => (value == null ? null : refuse()),
    }),
    { accelerators: accelerators[name.slice(name.lastIndexOf(".") + 1)] },
  );
}

export const absentTypes = names.map(absentType);
