// AES, and keys that are derived from passwords.
import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import {
  constant,
  defineEnum,
  defineType,
  method,
  overload,
  property,
  tabulate,
  type Overload,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { checkArrayLength } from "../../../runtime/values/limits.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { byteRange } from "../numbers/convert.ts";
import { algorithms, crypto, NAMESPACE } from "./hashes.ts";

const BLOCK = 16;
const cipherModeType = defineEnum(`${NAMESPACE}.CipherMode`, { CBC: 1, ECB: 2 });
const paddingModeType = defineEnum(`${NAMESPACE}.PaddingMode`, { None: 1, PKCS7: 2, Zeros: 3 });
const dispose = (): Overload => method([], () => {});

/** Node's complaints about keys and padding become .NET's exception. */
function cryptographically(work: () => Uint8Array): Value[] {
  try {
    return byteArray(work());
  } catch (thrown) {
    throw thrown instanceof Error ? dotNetError("cryptographic", thrown.message) : thrown;
  }
}

class Aes extends PsObject {
  readonly type = aesType;
  key: Uint8Array = crypto().randomBytes(32);
  vector: Uint8Array = crypto().randomBytes(BLOCK);
  mode: "CBC" | "ECB" = "CBC";
  padding: "None" | "PKCS7" | "Zeros" = "PKCS7";

  transform(encrypts: boolean, key = this.key, vector = this.vector): Transform {
    const { mode, padding } = this;
    const create = encrypts ? crypto().createCipheriv : crypto().createDecipheriv;
    return new Transform((bytes) => {
      const cipher = create(`aes-${key.length * 8}-${mode}`, key, mode === "ECB" ? null : vector);
      cipher.setAutoPadding(padding === "PKCS7");
      const length = encrypts && padding === "Zeros" ? Math.ceil(bytes.length / BLOCK) * BLOCK : bytes.length;
      return Buffer.concat([cipher.update(Buffer.concat([bytes], length)), cipher.final()]);
    });
  }
}

class Transform extends PsObject {
  readonly type = transformType;

  constructor(readonly apply: (bytes: Uint8Array) => Uint8Array) {
    super();
  }
}

const transformType: PsType = defineType<Transform>(`${NAMESPACE}.ICryptoTransform`, () => ({
  interfaces: [types.disposable],
  methods: {
    TransformFinalBlock: method([arg.bytes, arg.int32, arg.int32], (self, ...range) => {
      const bytes = byteRange(...range);
      return cryptographically(() => self.apply(bytes));
    }),
    Dispose: dispose(),
  },
}));

function checkSize(what: string, bits: number, allowed: readonly number[]): void {
  if (!allowed.includes(bits)) {
    throw dotNetError("cryptographic", `Specified ${what} is not a valid size for this algorithm.`);
  }
}

const keySizes = [128, 192, 256];
const newAes = (): Overload => overload([], () => new Aes());

const aesType: PsType = defineType<Aes>(`${NAMESPACE}.Aes`, () => ({
  interfaces: [types.disposable],
  staticMethods: { Create: newAes() },
  properties: {
    BlockSize: property(
      arg.int32,
      () => BLOCK * 8,
      (_, bits) => checkSize("block", bits, [BLOCK * 8]),
    ),
    IV: property(
      arg.bytes,
      (self) => byteArray(self.vector),
      (self, vector) => {
        checkSize("initialization vector", vector.length * 8, [BLOCK * 8]);
        self.vector = vector;
      },
    ),
    Key: property(
      arg.bytes,
      (self) => byteArray(self.key),
      (self, key) => {
        checkSize("key", key.length * 8, keySizes);
        self.key = key;
      },
    ),
    KeySize: property(
      arg.int32,
      (self) => self.key.length * 8,
      (self, bits) => {
        checkSize("key", bits, keySizes);
        self.key = crypto().randomBytes(bits / 8);
      },
    ),
    Mode: property(
      arg.enum(cipherModeType),
      (self) => cipherModeType.of(self.mode),
      (self, mode) => void (self.mode = mode),
    ),
    Padding: property(
      arg.enum(paddingModeType),
      (self) => paddingModeType.of(self.padding),
      (self, padding) => void (self.padding = padding),
    ),
  },
  methods: {
    ...tabulate({ CreateEncryptor: true, CreateDecryptor: false }, (encrypts) =>
      method([arg.optional(arg.bytes), arg.optional(arg.bytes)], (self: Aes, key, vector) =>
        self.transform(encrypts, key, vector),
      ),
    ),
    GenerateKey: method([], (self) => void (self.key = crypto().randomBytes(self.key.length))),
    GenerateIV: method([], (self) => void (self.vector = crypto().randomBytes(BLOCK))),
    Dispose: dispose(),
  },
}));

class HashName extends PsObject {
  readonly type = hashNameType;

  constructor(readonly name: string) {
    super();
  }

  override toString(): string {
    return this.name;
  }
}

const hashNameType: PsType = defineType<HashName>(`${NAMESPACE}.HashAlgorithmName`, () => ({
  constructors: overload([arg.string], (name) => new HashName(name)),
  properties: { Name: property(arg.string, (self) => self.name) },
  staticProperties: Object.fromEntries(algorithms.map((name) => [name, constant(new HashName(name))])),
}));

/** Each request goes on where the last one ended. */
class KeyDeriver extends PsObject {
  readonly type = deriverType;
  private given = 0;

  constructor(
    private readonly password: string | Uint8Array,
    readonly salt: Uint8Array,
    readonly rounds = 1000,
    private readonly hash = new HashName("SHA1"),
  ) {
    super();
  }

  next(count: number): Value[] {
    if (count <= 0) throw dotNetError("argumentOutOfRange", "Positive number required.", "cb");
    checkArrayLength(count);
    const { password, salt, rounds, hash } = this;
    this.given += count;
    return cryptographically(() => crypto().pbkdf2Sync(password, salt, rounds, this.given, hash.name).subarray(-count));
  }
}

const deriverType: PsType = defineType<KeyDeriver>(`${NAMESPACE}.Rfc2898DeriveBytes`, () => {
  const passwords: ArgType<string | Uint8Array>[] = [arg.string, arg.bytes];
  const hash = arg.instance<HashName>(hashNameType, HashName);
  return {
    interfaces: [types.disposable],
    constructors: passwords.map((password) =>
      overload(
        [password, arg.bytes, arg.optional(arg.int32), arg.optional(hash)],
        (...args) => new KeyDeriver(...args),
      ),
    ),
    properties: {
      IterationCount: property(arg.int32, (self) => self.rounds),
      Salt: property(arg.bytes, (self) => byteArray(self.salt)),
    },
    methods: { GetBytes: method([arg.int32], (self, count) => self.next(count)), Dispose: dispose() },
    staticMethods: {
      Pbkdf2: passwords.map((password) =>
        overload([password, arg.bytes, arg.int32, hash, arg.int32], (secret, salt, rounds, name, count) =>
          new KeyDeriver(secret, salt, rounds, name).next(count),
        ),
      ),
    },
  };
});

export const cipherTypes = [
  aesType,
  cipherModeType,
  paddingModeType,
  hashNameType,
  deriverType,
  ...["AesManaged", "AesCryptoServiceProvider"].map((name) =>
    defineType(`${NAMESPACE}.${name}`, () => ({ constructors: newAes() })),
  ),
];
