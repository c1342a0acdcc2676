import type { Span } from "../../lexer/source.ts";
import { defineEnum, type EnumType } from "./enum.ts";
import type { PsException } from "./exception.ts";
import type { PsType } from "./type.ts";
import { types } from "./types.ts";
import { PsObject, type Value } from "./value.ts";

// prettier-ignore
export const errorCategoryType = defineEnum("System.Management.Automation.ErrorCategory", [
  "NotSpecified", "OpenError", "CloseError", "DeviceError", "DeadlockDetected", "InvalidArgument", "InvalidData",
  "InvalidOperation", "InvalidResult", "InvalidType", "MetadataError", "NotImplemented", "NotInstalled",
  "ObjectNotFound", "OperationStopped", "OperationTimeout", "SyntaxError", "ParserError", "PermissionDenied",
  "ResourceBusy", "ResourceExists", "ResourceUnavailable", "ReadError", "WriteError", "FromStdErr", "SecurityError",
  "ProtocolError", "ConnectionError", "AuthenticationError", "LimitsExceeded", "QuotaExceeded", "NotEnabled",
]);

export type ErrorCategoryName = typeof errorCategoryType extends EnumType<infer Name> ? Name : never;

/** `ErrorDetails`: a message to show in place of the exception's. */
export interface ErrorDetails {
  message: string;
  recommendedAction?: string;
}

export class ErrorRecord extends PsObject {
  span?: Span;
  /** `CategoryInfo.Activity`. */
  commandName?: string;
  /** What follows the comma in `FullyQualifiedErrorId`. */
  commandId?: string;
  /** `InvocationInfo`. */
  invocation?: PsObject;
  scriptStackTrace?: string;
  details?: ErrorDetails;
  /** Advice to show under the message, such as the nearest name. */
  hint?: string;
  /** Parts of `CategoryInfo` that were set, and no longer follow the exception and the target. */
  reason?: string;
  targetName?: string;
  targetType?: string;

  constructor(
    public exception: PsException,
    readonly id: string,
    readonly category: ErrorCategoryName = "NotSpecified",
    public target: Value = null,
  ) {
    super();
  }

  get type(): PsType {
    return types.errorRecord;
  }

  get fullyQualifiedId(): string {
    return [this.id, this.commandId].filter(Boolean).join(",");
  }

  /** The same record about another exception, as a `catch` for the inner one sees it. */
  withException(exception: PsException): ErrorRecord {
    return Object.assign(new ErrorRecord(exception, this.id), this, { exception });
  }

  override toString(): string {
    return this.details?.message || this.exception.message;
  }
}
