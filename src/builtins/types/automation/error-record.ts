import { invocationInfoType } from "../../../runtime/commands/invocation-info.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { plainText } from "../../../runtime/values/convert.ts";
import { defineType, extendType, method, overload, property } from "../../../runtime/values/define-type.ts";
import { errorCategoryType, ErrorRecord, type ErrorDetails } from "../../../runtime/values/error-record.ts";
import { PsException } from "../../../runtime/values/exception.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";

class Details extends PsObject implements ErrorDetails {
  constructor(
    public message: string,
    public recommendedAction?: string,
  ) {
    super();
  }

  get type(): PsType {
    return detailsType;
  }

  override toString(): string {
    return this.message;
  }
}

const detailsType: PsType = defineType<Details>("System.Management.Automation.ErrorDetails", () => ({
  constructors: overload([arg.string], (message) => new Details(message)),
  properties: {
    Message: property(arg.string, (self) => self.message),
    RecommendedAction: property(
      arg.string,
      (self) => self.recommendedAction ?? "",
      (self, text) => (self.recommendedAction = text),
    ),
  },
}));

function detailsOf(record: ErrorRecord): Value {
  const { details } = record;
  if (details === undefined || details instanceof Details) return details ?? null;
  return (record.details = new Details(details.message, details.recommendedAction));
}

class CategoryInfo extends PsObject {
  constructor(readonly record: ErrorRecord) {
    super();
  }

  get type(): PsType {
    return categoryInfoType;
  }

  get reason(): string {
    return this.record.reason ?? this.record.exception.type.name;
  }

  get targetName(): string {
    return this.record.targetName ?? plainText(this.record.target);
  }

  get targetType(): string {
    const { targetType, target } = this.record;
    return targetType ?? (target == null ? "" : typeOf(target).name);
  }

  override toString(): string {
    const { category, commandName = "" } = this.record;
    return `${category}: (${this.targetName}:${this.targetType}) [${commandName}], ${this.reason}`;
  }
}

const categoryInfoType: PsType = defineType<CategoryInfo>("System.Management.Automation.ErrorCategoryInfo", () => ({
  properties: {
    Category: property(arg.of(errorCategoryType), ({ record }) => errorCategoryType.of(record.category)),
    Activity: property(
      arg.string,
      ({ record }) => record.commandName ?? "",
      ({ record }, text) => (record.commandName = text),
    ),
    Reason: property(
      arg.string,
      (self) => self.reason,
      ({ record }, text) => (record.reason = text),
    ),
    TargetName: property(
      arg.string,
      (self) => self.targetName,
      ({ record }, text) => (record.targetName = text),
    ),
    TargetType: property(
      arg.string,
      (self) => self.targetType,
      ({ record }, text) => (record.targetType = text),
    ),
  },
  methods: { GetMessage: method([], (self) => self.toString()) },
}));

export const errorRecordArg = arg.instance(types.errorRecord, ErrorRecord);
const exceptionArg = arg.instance(types.exception, PsException);

extendType<ErrorRecord>(types.errorRecord, () => ({
  constructors: [
    overload(
      [exceptionArg, arg.string, arg.enum(errorCategoryType), arg.value],
      (...parts) => new ErrorRecord(...parts),
    ),
    overload([errorRecordArg, arg.nullable(exceptionArg)], (record, exception) =>
      record.withException(exception ?? record.exception),
    ),
  ],
  properties: {
    Exception: property(exceptionArg, (self) => self.exception),
    TargetObject: property(arg.value, (self) => self.target),
    CategoryInfo: property(arg.of(categoryInfoType), (self) => new CategoryInfo(self)),
    FullyQualifiedErrorId: property(arg.string, (self) => self.fullyQualifiedId),
    ErrorDetails: property(
      arg.nullable(arg.instance(detailsType, Details)),
      detailsOf,
      (self, details) => (self.details = details ?? undefined),
    ),
    InvocationInfo: property(arg.of(invocationInfoType), (self) => self.invocation ?? null),
    ScriptStackTrace: property(arg.string, (self) => self.scriptStackTrace ?? null),
  },
}));

export const errorRecordTypes = [types.errorRecord, errorCategoryType, detailsType, categoryInfoType];
