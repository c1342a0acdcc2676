import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import {
  constant,
  defineType,
  extendType,
  method,
  overload,
  property,
  type Overload,
} from "../../runtime/values/define-type.ts";
import { invalidOperation, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { types } from "../../runtime/values/types.ts";
import { MISSING, PsObject, type Value } from "../../runtime/values/value.ts";
import { marshalType } from "../types/numbers/bit-converter.ts";

/** Text that no output shows by accident. As in PowerShell outside Windows, it is not encrypted. */
export class SecureString extends PsObject {
  constructor(public text = "") {
    super();
  }

  get type(): PsType {
    return secureStringType;
  }
}

/** A PSCredential or a NetworkCredential. */
export class Credential extends PsObject {
  constructor(
    readonly type: PsType,
    readonly userName: string,
    readonly password: SecureString,
  ) {
    super();
  }
}

export const secureStringType: PsType = defineType<SecureString>(
  "System.Security.SecureString",
  () => ({
    constructors: overload([], () => new SecureString()),
    properties: { Length: property(arg.int32, (self) => self.text.length) },
    methods: {
      AppendChar: method([arg.char], (self, added) => void (self.text += added.text)),
      Clear: method([], (self) => void (self.text = "")),
      Copy: method([], (self) => new SecureString(self.text)),
    },
  }),
  { accelerators: ["securestring"] },
);

const secureString = arg.instance<SecureString>(secureStringType, SecureString);

/** The old way to read a secure string is through a pointer. Here a copy of it stands in for the pointer. */
export const secretPointers = extendType(marshalType, () => {
  const forEach = (names: string[], member: Overload): [string, Overload][] => names.map((name) => [name, member]);
  const copy = overload([secureString], ({ text }) => new SecureString(text));
  const read = overload([secureString], ({ text }) => text);
  const free = overload([secureString], (pointer) => void (pointer.text = ""));
  return {
    staticMethods: Object.fromEntries([
      ...forEach(["SecureStringToBSTR", "SecureStringToGlobalAllocUnicode", "SecureStringToCoTaskMemUnicode"], copy),
      ...forEach(["PtrToStringAuto", "PtrToStringBSTR", "PtrToStringUni"], read),
      ...forEach(["ZeroFreeBSTR", "FreeBSTR", "ZeroFreeGlobalAllocUnicode", "ZeroFreeCoTaskMemUnicode"], free),
    ]),
  };
});

export function secretOf(value: Value): string {
  return value instanceof SecureString ? value.text : toText(value);
}

export const networkCredentialType: PsType = defineType<Credential>("System.Net.NetworkCredential", () => ({
  constructors: overload(
    [arg.string, arg.value],
    (user, password) => new Credential(networkCredentialType, user, new SecureString(secretOf(password))),
  ),
  properties: {
    UserName: property(arg.string, (self) => self.userName),
    Password: { type: types.string, get: (self) => self.password.text, hidden: true },
    SecurePassword: { type: secureStringType, get: (self) => self.password, hidden: true },
  },
}));

export const credentialType: PsType = defineType<Credential>(
  "System.Management.Automation.PSCredential",
  () => ({
    constructors: overload([arg.string, secureString], (user, secret) => new Credential(credentialType, user, secret)),
    convertFrom: (value) =>
      value instanceof Credential ? new Credential(credentialType, value.userName, value.password) : MISSING,
    properties: {
      UserName: property(arg.string, (self) => self.userName),
      Password: property(secureString, (self) => self.password),
    },
    methods: {
      GetNetworkCredential: method([], (self) => new Credential(networkCredentialType, self.userName, self.password)),
    },
    staticProperties: { Empty: constant(new Credential(credentialType, "", new SecureString())) },
  }),
  { accelerators: ["pscredential"] },
);

export const credentialArgument = arg.instance<Credential>(credentialType, Credential);

const plainText = { type: arg.switch, help: "Required: psl has no encrypted form of a secure string." } as const;

function requirePlainText(isGiven: boolean): void {
  if (isGiven) return;
  throw psError("psl has no encrypted form of a secure string. Give -AsPlainText.", {
    id: "EncryptionNotSupported",
    type: exceptionTypes.psNotSupported,
    category: "NotImplemented",
  });
}

export const convertToSecureString = defineCommand({
  name: "ConvertTo-SecureString",
  summary: "Wraps a password or a token so that it is not shown by accident.",
  parameters: {
    String: { type: arg.string, position: 0, mandatory: true, byValue: true, help: "The secret." },
    AsPlainText: plainText,
    Force: { type: arg.switch, help: "Not needed; older scripts give it." },
  },
  outputTypes: ["System.Security.SecureString"],
  examples: [
    {
      about: "Make a credential.",
      code: "[pscredential]::new('ann', (ConvertTo-SecureString 'secret' -AsPlainText)).UserName",
      output: "ann",
    },
  ],
  process(args, call) {
    requirePlainText(args.AsPlainText);
    call.write(new SecureString(args.String));
  },
});

export const convertFromSecureString = defineCommand({
  name: "ConvertFrom-SecureString",
  summary: "Gives the text of a secure string.",
  parameters: {
    SecureString: { type: secureString, position: 0, mandatory: true, byValue: true, help: "The secret." },
    AsPlainText: plainText,
  },
  outputTypes: ["System.String"],
  examples: [
    {
      about: "Unwrap a secret.",
      code: "ConvertTo-SecureString 'secret' -AsPlainText | ConvertFrom-SecureString -AsPlainText",
      output: "secret",
    },
  ],
  process(args, call) {
    requirePlainText(args.AsPlainText);
    call.write(args.SecureString.text);
  },
});

function ask(call: Call, prompt: string, secret: boolean): string {
  const answer = call.engine.ask(prompt, { secret });
  if (answer !== undefined) return answer;
  throw invalidOperation("CouldNotPromptForCredential", "There is nobody to ask for a credential.");
}

export const getCredential = defineCommand({
  name: "Get-Credential",
  summary: "Asks for a user name and a password.",
  parameters: {
    UserName: { type: arg.value, position: 0, aliases: ["Credential"], help: "The user, or a credential to pass on." },
    Message: { type: arg.string, help: "What to say first." },
    Title: { type: arg.string, help: "A heading for the message." },
  },
  outputTypes: ["System.Management.Automation.PSCredential"],
  examples: [{ about: "Ask for Ann's password.", code: "$credential = Get-Credential ann", needs: "terminal" }],
  process({ UserName, Message, Title }, call) {
    if (UserName instanceof Credential) return call.write(UserName);
    for (const line of [Title, Message]) if (line) call.engine.writeHostError(`${line}\n`);
    const user = toText(UserName) || ask(call, "User: ", false);
    call.write(new Credential(credentialType, user, new SecureString(ask(call, `Password for user ${user}: `, true))));
  },
});
