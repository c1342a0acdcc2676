import { arg } from "../../../runtime/values/arg.ts";
import { byte, byteArray } from "../../../runtime/values/bytes.ts";
import { negativeArgument, nullArgument } from "../../../runtime/values/common-errors.ts";
import { toInt32 } from "../../../runtime/values/convert.ts";
import { defineType, method, overload, property, type Overload } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { checkArrayLength } from "../../../runtime/values/limits.ts";
import { findMember, invokeMember } from "../../../runtime/values/members.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { part } from "../text/bounds.ts";

export const NAMESPACE = "System.Security.Cryptography";
const STREAM_CHUNK = 1 << 16;
export const algorithms = ["MD5", "SHA1", "SHA256", "SHA384", "SHA512"];

export const crypto = (): typeof import("node:crypto") => process.getBuiltinModule("node:crypto");

/** Bytes, or all that is left of a stream. */
function* bytesIn(data: Value): Generator<Uint8Array> {
  if (data == null) throw nullArgument("buffer");
  if (!findMember(data, "Read")) {
    yield arg.bytes.convert(data);
    return;
  }
  const buffer = byteArray(new Uint8Array(STREAM_CHUNK));
  for (let count; (count = toInt32(invokeMember(data, "Read", [buffer, 0, buffer.length]))) > 0;) {
    yield arg.bytes.convert(buffer.slice(0, count));
  }
}

function digest(algorithm: string, key: Uint8Array | undefined, chunks: Iterable<Uint8Array>): Value[] {
  const hash = key ? crypto().createHmac(algorithm, key) : crypto().createHash(algorithm);
  for (const chunk of chunks) hash.update(chunk);
  return byteArray(hash.digest());
}

class Hasher extends PsObject {
  latest: Value = null;

  constructor(
    readonly type: PsType,
    readonly algorithm: string,
    /** Only an HMAC has one. */
    public key?: Uint8Array,
  ) {
    super();
  }

  compute(chunks: Iterable<Uint8Array>): Value {
    return (this.latest = digest(this.algorithm, this.key, chunks));
  }
}

function hasherNamed(name: string): Value {
  const wanted = name
    .replace(/^.*\.|-/g, "")
    .toUpperCase()
    .replace(/^SHA$/, "SHA1");
  return algorithms.includes(wanted) ? new Hasher(hashAlgorithmType, wanted) : null;
}

const hashAlgorithmType: PsType = defineType<Hasher>(`${NAMESPACE}.HashAlgorithm`, () => ({
  interfaces: [types.disposable],
  properties: {
    Hash: property(arg.bytes, (self) => self.latest),
    HashSize: property(arg.int32, (self) => digest(self.algorithm, undefined, []).length * 8),
  },
  methods: {
    ComputeHash: [
      method([arg.value], (self, data) => self.compute(bytesIn(data))),
      method([arg.values, arg.int32, arg.int32], (self, bytes, offset, count) =>
        self.compute(bytesIn(part(bytes, offset, count))),
      ),
    ],
    Clear: method([], (self) => void (self.latest = null)),
    Dispose: method([], () => {}),
  },
  staticMethods: { Create: overload([arg.string], hasherNamed) },
}));

/** `SHA256Managed` and its like are older classes for the same algorithm. */
function hashType(algorithm: string, suffix: string): PsType {
  const type: PsType = defineType(`${NAMESPACE}.${algorithm}${suffix}`, () => {
    const create = overload([], () => new Hasher(type, algorithm));
    return {
      base: hashAlgorithmType,
      constructors: create,
      staticMethods: {
        Create: [create, overload([arg.string], hasherNamed)],
        HashData: overload([arg.value], (data) => digest(algorithm, undefined, bytesIn(data))),
      },
    };
  });
  return type;
}

function hmacType(algorithm: string): PsType {
  const type: PsType = defineType<Hasher>(`${NAMESPACE}.HMAC${algorithm}`, () => ({
    base: hashAlgorithmType,
    constructors: overload(
      [arg.optional(arg.bytes)],
      (key) => new Hasher(type, algorithm, key ?? crypto().randomBytes(64)),
    ),
    properties: {
      Key: property(
        arg.bytes,
        (self) => byteArray(self.key ?? new Uint8Array()),
        (self, key) => (self.key = key),
      ),
    },
    staticMethods: {
      HashData: overload([arg.bytes, arg.value], (key, data) => digest(algorithm, key, bytesIn(data))),
    },
  }));
  return type;
}

class RandomSource extends PsObject {
  get type(): PsType {
    return randomType;
  }
}

function fillRandomly(): Overload {
  return overload([arg.values], (bytes) =>
    crypto()
      .randomBytes(bytes.length)
      .forEach((value, at) => (bytes[at] = byte(value))),
  );
}

function randomInt(least: number, beyond: number): number {
  if (least >= beyond) throw dotNetError("argument", "The range of random numbers is empty.");
  return crypto().randomInt(least, beyond);
}

const randomType: PsType = defineType(`${NAMESPACE}.RandomNumberGenerator`, () => ({
  interfaces: [types.disposable],
  methods: { GetBytes: fillRandomly(), Dispose: method([], () => {}) },
  staticMethods: {
    Create: overload([], () => new RandomSource()),
    Fill: fillRandomly(),
    GetBytes: overload([arg.int32], (count) => {
      if (count < 0) throw negativeArgument("count");
      checkArrayLength(count);
      return byteArray(crypto().randomBytes(count));
    }),
    GetInt32: [overload([arg.int32], (beyond) => randomInt(0, beyond)), overload([arg.int32, arg.int32], randomInt)],
  },
}));

export const hashTypes: readonly PsType[] = [
  hashAlgorithmType,
  randomType,
  defineType(`${NAMESPACE}.RNGCryptoServiceProvider`, () => ({
    base: randomType,
    constructors: overload([], () => new RandomSource()),
    staticMethods: { Create: overload([], () => new RandomSource()) },
  })),
  ...algorithms.flatMap((algorithm) => [
    hmacType(algorithm),
    ...["", "Managed", "CryptoServiceProvider"].map((suffix) => hashType(algorithm, suffix)),
  ]),
];
