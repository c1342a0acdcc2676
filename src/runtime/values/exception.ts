import type { ErrorRecord } from "./error-record.ts";
import { PsType } from "./type.ts";
import { types } from "./types.ts";
import { PsObject, type Value } from "./value.ts";

export class PsException extends PsObject {
  /** The record that it was first thrown with. */
  errorRecord: ErrorRecord | undefined;
  /** Properties that only some classes have, such as `ParamName`, by their exact names. */
  fields: Record<string, Value> | undefined;

  constructor(
    readonly type: PsType,
    public message: string,
    public inner?: PsException,
  ) {
    super();
  }

  override toString(): string {
    const head = `${this.type.fullName}: ${this.message}`;
    return this.inner ? `${head}\n ---> ${this.inner.toString()}\n   --- End of inner exception stack trace ---` : head;
  }
}

const sma = "Management.Automation";

/** Each class, by its name without `System.` and `Exception`, and the key of its base. */
const hierarchy = {
  system: ["System", "exception"],
  application: ["Application", "exception"],
  aggregate: ["Aggregate", "exception"],
  argument: ["Argument", "system"],
  argumentNull: ["ArgumentNull", "argument"],
  argumentOutOfRange: ["ArgumentOutOfRange", "argument"],
  regexParse: ["Text.RegularExpressions.RegexParse", "argument"],
  cultureNotFound: ["Globalization.CultureNotFound", "argument"],
  arithmetic: ["Arithmetic", "system"],
  divideByZero: ["DivideByZero", "arithmetic"],
  overflow: ["Overflow", "arithmetic"],
  arrayTypeMismatch: ["ArrayTypeMismatch", "system"],
  format: ["Format", "system"],
  uriFormat: ["UriFormat", "format"],
  indexOutOfRange: ["IndexOutOfRange", "system"],
  systemInvalidCast: ["InvalidCast", "system"],
  invalidOperation: ["InvalidOperation", "system"],
  objectDisposed: ["ObjectDisposed", "invalidOperation"],
  web: ["Net.Web", "invalidOperation"],
  keyNotFound: ["Collections.Generic.KeyNotFound", "system"],
  missingMember: ["MissingMember", "system"],
  missingMethod: ["MissingMethod", "missingMember"],
  notImplemented: ["NotImplemented", "system"],
  notSupported: ["NotSupported", "system"],
  platformNotSupported: ["PlatformNotSupported", "notSupported"],
  nullReference: ["NullReference", "system"],
  operationCanceled: ["OperationCanceled", "system"],
  taskCanceled: ["Threading.Tasks.TaskCanceled", "operationCanceled"],
  outOfMemory: ["OutOfMemory", "system"],
  stackOverflow: ["StackOverflow", "system"],
  rank: ["Rank", "system"],
  timeout: ["Timeout", "system"],
  typeInitialization: ["TypeInitialization", "system"],
  unauthorizedAccess: ["UnauthorizedAccess", "system"],
  security: ["Security.Security", "system"],
  cryptographic: ["Security.Cryptography.Cryptographic", "system"],
  authentication: ["Security.Authentication.Authentication", "system"],
  win32: ["ComponentModel.Win32", "system"],
  socket: ["Net.Sockets.Socket", "win32"],
  httpRequest: ["Net.Http.HttpRequest", "exception"],
  xml: ["Xml.Xml", "system"],
  xpath: ["Xml.XPath.XPath", "system"],
  data: ["Data.Data", "system"],
  io: ["IO.IO", "system"],
  fileNotFound: ["IO.FileNotFound", "io"],
  fileLoad: ["IO.FileLoad", "io"],
  directoryNotFound: ["IO.DirectoryNotFound", "io"],
  pathTooLong: ["IO.PathTooLong", "io"],
  endOfStream: ["IO.EndOfStream", "io"],
  invalidData: ["IO.InvalidData", "system"],

  runtime: [`${sma}.Runtime`, "system"],
  parentContainsErrorRecord: [`${sma}.ParentContainsErrorRecord`, "system"],
  parse: [`${sma}.Parse`, "runtime"],
  incompleteParse: [`${sma}.IncompleteParse`, "parse"],
  parameterBinding: [`${sma}.ParameterBinding`, "runtime"],
  parameterBindingValidation: [`${sma}.ParameterBindingValidation`, "parameterBinding"],
  argumentTransformation: [`${sma}.ParameterBindingArgumentTransformation`, "parameterBinding"],
  metadata: [`${sma}.Metadata`, "runtime"],
  validationMetadata: [`${sma}.ValidationMetadata`, "metadata"],
  argumentTransformationMetadata: [`${sma}.ArgumentTransformationMetadata`, "metadata"],
  commandNotFound: [`${sma}.CommandNotFound`, "runtime"],
  actionPreferenceStop: [`${sma}.ActionPreferenceStop`, "runtime"],
  pipelineStopped: [`${sma}.PipelineStopped`, "runtime"],
  applicationFailed: [`${sma}.ApplicationFailed`, "runtime"],
  nativeCommandExit: [`${sma}.NativeCommandExit`, "runtime"],
  cmdletInvocation: [`${sma}.CmdletInvocation`, "runtime"],
  remote: [`${sma}.Remote`, "runtime"],
  scriptRequires: [`${sma}.ScriptRequires`, "runtime"],
  scriptCallDepth: [`${sma}.ScriptCallDepth`, "system"],
  wildcardPattern: [`${sma}.WildcardPattern`, "runtime"],
  extendedTypeSystem: [`${sma}.ExtendedTypeSystem`, "runtime"],
  method: [`${sma}.Method`, "extendedTypeSystem"],
  methodInvocation: [`${sma}.MethodInvocation`, "method"],
  getValue: [`${sma}.GetValue`, "extendedTypeSystem"],
  getValueInvocation: [`${sma}.GetValueInvocation`, "getValue"],
  setValue: [`${sma}.SetValue`, "extendedTypeSystem"],
  setValueInvocation: [`${sma}.SetValueInvocation`, "setValue"],
  propertyNotFound: [`${sma}.PropertyNotFound`, "extendedTypeSystem"],
  sessionState: [`${sma}.SessionState`, "runtime"],
  itemNotFound: [`${sma}.ItemNotFound`, "sessionState"],
  driveNotFound: [`${sma}.DriveNotFound`, "sessionState"],
  providerNotFound: [`${sma}.ProviderNotFound`, "sessionState"],
  sessionStateUnauthorizedAccess: [`${sma}.SessionStateUnauthorizedAccess`, "sessionState"],
  invalidCast: [`${sma}.PSInvalidCast`, "systemInvalidCast"],
  psArgument: [`${sma}.PSArgument`, "argument"],
  psArgumentNull: [`${sma}.PSArgumentNull`, "argumentNull"],
  psArgumentOutOfRange: [`${sma}.PSArgumentOutOfRange`, "argumentOutOfRange"],
  psInvalidOperation: [`${sma}.PSInvalidOperation`, "invalidOperation"],
  psNotSupported: [`${sma}.PSNotSupported`, "notSupported"],
  psNotImplemented: [`${sma}.PSNotImplemented`, "notImplemented"],
} as const;

type ExceptionKey = keyof typeof hierarchy | "exception" | "writeError";

function declareExceptions(): Readonly<Record<ExceptionKey, PsType>> {
  const derive = (fullName: string, base: ExceptionKey): PsType =>
    new PsType(fullName, () => ({ base: exceptionTypes[base] }));
  const declared: Record<string, PsType> = {
    exception: types.exception,
    writeError: derive("Microsoft.PowerShell.Commands.WriteErrorException", "system"),
  };
  for (const [key, row] of Object.entries(hierarchy)) declared[key] = derive(`System.${row[0]}Exception`, row[1]);
  return declared as Record<ExceptionKey, PsType>;
}

export const exceptionTypes = declareExceptions();
