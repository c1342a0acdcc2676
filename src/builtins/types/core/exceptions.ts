import { arg } from "../../../runtime/values/arg.ts";
import { plainText } from "../../../runtime/values/convert.ts";
import {
  extendType,
  method,
  overload,
  property,
  tabulate,
  type Overload,
  type PropertyDeclaration,
} from "../../../runtime/values/define-type.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { ErrorRecord } from "../../../runtime/values/error-record.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { exceptionTypes, PsException } from "../../../runtime/values/exception.ts";
import type { ArgType } from "../../../runtime/values/type-body.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";

const defaultMessages: Readonly<Record<string, string>> = {
  SystemException: "System error.",
  ApplicationException: "Error in the application.",
  AggregateException: "One or more errors occurred.",
  ArgumentException: "Value does not fall within the expected range.",
  ArgumentNullException: "Value cannot be null.",
  ArgumentOutOfRangeException: "Specified argument was out of the range of valid values.",
  ArithmeticException: "Overflow or underflow in the arithmetic operation.",
  DivideByZeroException: "Attempted to divide by zero.",
  OverflowException: "Arithmetic operation resulted in an overflow.",
  FormatException: "One of the identified items was in an invalid format.",
  IndexOutOfRangeException: "Index was outside the bounds of the array.",
  InvalidCastException: "Specified cast is not valid.",
  InvalidOperationException: "Operation is not valid due to the current state of the object.",
  KeyNotFoundException: "The given key was not present in the dictionary.",
  NotImplementedException: "The method or operation is not implemented.",
  NotSupportedException: "Specified method is not supported.",
  NullReferenceException: "Object reference not set to an instance of an object.",
  OperationCanceledException: "The operation was canceled.",
  TimeoutException: "The operation has timed out.",
  UnauthorizedAccessException: "Attempted to perform an unauthorized operation.",
  IOException: "I/O error occurred.",
  FileNotFoundException: "Unable to find the specified file.",
  DirectoryNotFoundException: "Attempted to access a path that is not on the disk.",
  PathTooLongException:
    "The specified file name or path is too long, or a component of the specified path is too long.",
  EndOfStreamException: "Attempted to read past the end of the stream.",
  InvalidDataException: "Found invalid data while decoding.",
  PlatformNotSupportedException: "Operation is not supported on this platform.",
  OutOfMemoryException: "Insufficient memory to continue the execution of the program.",
  StackOverflowException: "Operation caused a stack overflow.",
  TaskCanceledException: "A task was canceled.",
  SecurityException: "Security error.",
  RuntimeException: "System error.",
  PipelineStoppedException: "The pipeline has been stopped.",
};

function defaultMessage(type: PsType): string {
  return defaultMessages[type.name] ?? `Exception of type '${type.fullName}' was thrown.`;
}

function withFields(exception: PsException, fields: Record<string, Value>): PsException {
  exception.fields = fields;
  return exception;
}

function aboutParameter(type: PsType, name: string, message = defaultMessage(type), inner?: PsException): PsException {
  const text = name === "" ? message : `${message} (Parameter '${name}')`;
  return withFields(new PsException(type, text, inner), { ParamName: name });
}

const exception = arg.instance<PsException>(types.exception, PsException);
const cause = arg.map(arg.nullable(exception), (inner) => inner ?? undefined);

/** The constructors that a class has besides the usual three. They come first, and so win. */
function specialConstructors(type: PsType): Overload[] {
  const { string } = arg;
  if (type.isAssignableTo(exceptionTypes.argumentNull) || type.isAssignableTo(exceptionTypes.argumentOutOfRange)) {
    return [
      overload([string], (name) => aboutParameter(type, name), { names: ["paramName"] }),
      overload([string, string], (name, message) => aboutParameter(type, name, message)),
      overload([string, arg.value, string], (name, value, message) => {
        const made = aboutParameter(type, name, message);
        made.message += `\nActual value was ${plainText(value)}.`;
        return withFields(made, { ParamName: name, ActualValue: value });
      }),
    ];
  }
  if (type.isAssignableTo(exceptionTypes.argument)) {
    return [
      overload([string, string, arg.optional(cause)], (message, name, inner) =>
        aboutParameter(type, name, message, inner),
      ),
    ];
  }
  if (type === exceptionTypes.fileNotFound || type === exceptionTypes.fileLoad) {
    return [
      overload([string, string, arg.optional(cause)], (message, FileName, inner) =>
        withFields(new PsException(type, message, inner), { FileName }),
      ),
    ];
  }
  if (type !== exceptionTypes.aggregate) return [];
  const aggregate = (message: string, all: PsException[]): PsException => {
    const text = [message, ...all.map((each) => `(${each.message})`)].join(" ");
    return withFields(new PsException(type, text, all[0]), { InnerExceptions: all });
  };
  return [
    overload([string, arg.rest(exception)], aggregate),
    overload([arg.rest(exception)], (all) => aggregate(defaultMessage(type), all)),
  ];
}

function field(
  name: string,
  type: ArgType<Value>,
  initial: () => Value = () => null,
): PropertyDeclaration<PsException> {
  return property(
    type,
    (self) => ((self.fields ??= {})[name] ??= initial()),
    (self, value) => void ((self.fields ??= {})[name] = value),
  );
}

function innermost(self: PsException): PsException {
  return self.inner ? innermost(self.inner) : self;
}

const GENERIC_FAILURE = -2146233088;

extendType<PsException>(types.exception, () => ({
  constructorsFor: (type) => [
    ...specialConstructors(type),
    overload([], () => new PsException(type, defaultMessage(type))),
    overload([arg.string], (message) => new PsException(type, message), { names: ["message"] }),
    overload([arg.string, cause], (message, inner) => new PsException(type, message, inner), {
      names: ["message", "innerException"],
    }),
  ],
  properties: {
    TargetSite: property(arg.value, () => null),
    Message: property(arg.string, (self) => self.message),
    Data: field("Data", arg.dictionary, () => new PsDictionary(types.ordered)),
    InnerException: property(exception, (self) => self.inner),
    HelpLink: field("HelpLink", arg.string),
    Source: field("Source", arg.string),
    HResult: field("HResult", arg.int32, () => GENERIC_FAILURE),
    StackTrace: property(arg.string, () => null),
  },
  dynamicProperties({ fields = {} }) {
    const extra = Object.entries(fields).filter(([name]) => !/^(?:Data|HelpLink|Source|HResult)$/.test(name));
    return tabulate(Object.fromEntries(extra), (_, name) => field(name, arg.value));
  },
  methods: { GetBaseException: method([], innermost, { returns: types.exception }) },
}));

extendType<PsException>(exceptionTypes.argument, () => ({ properties: { ParamName: field("ParamName", arg.string) } }));

extendType(exceptionTypes.argumentNull, () => ({
  staticMethods: {
    ThrowIfNull: overload([arg.value, arg.optional(arg.string)], (value, name) => {
      if (value == null) throw dotNetError("argumentNull", defaultMessage(exceptionTypes.argumentNull), name);
    }),
  },
}));

extendType<PsException>(exceptionTypes.runtime, () => ({
  properties: {
    ErrorRecord: property(
      arg.of(types.errorRecord),
      (self) => (self.errorRecord ??= new ErrorRecord(self, self.type.name)),
    ),
  },
}));
