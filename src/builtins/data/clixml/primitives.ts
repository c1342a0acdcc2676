import { lazy } from "../../../runtime/lazy.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import { Char } from "../../../runtime/values/char.ts";
import { convert, plainText, toDouble, toInt32 } from "../../../runtime/values/convert.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { parseDecimal } from "../../types/numbers/reals.ts";
import { guidType } from "../../types/system/guid.ts";
import { uriArgument, uriType } from "../../types/system/uri.ts";
import { versionType } from "../../types/system/version.ts";
import { dateTimeArg, dateTimeType } from "../../types/time/date-time.ts";
import { digits, fractionTicks, ticksPer } from "../../types/time/ticks.ts";
import { TimeSpan, timeSpanArg, timeSpanType } from "../../types/time/time-span.ts";
import { secretOf, SecureString, secureStringType } from "../../web/credentials.ts";
import { jsonDate } from "../dates.ts";

/** A type that CLIXML holds as the text of one element. */
export interface Primitive {
  readonly tag: string;
  readonly type: PsType;
  write(value: Value): string;
  read(text: string): Value;
}

function primitive(tag: string, type: PsType, ways: Partial<Pick<Primitive, "read" | "write">> = {}): Primitive {
  return { tag, type, write: plainText, read: (text) => convert(text, type), ...ways };
}

function float(tag: string, type: PsType): Primitive {
  return primitive(tag, type, {
    write: (value) =>
      Number.isFinite(toDouble(value)) ? plainText(value) : String(toDouble(value)).replace("Infinity", "INF"),
    read: (text) => convert(text.replace("INF", "Infinity"), type),
  });
}

function writeDuration(value: Value): string {
  const { ticks } = timeSpanArg.convert(value);
  const size = ticks < 0n ? -ticks : ticks;
  return `${ticks < 0n ? "-" : ""}PT${size / ticksPer.second}.${digits(size % ticksPer.second, 7)}S`;
}

function readDuration(text: string): Value {
  const match = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/.exec(text);
  if (!match) throw dotNetError("format", `'${text}' is not a duration.`);
  const units = [ticksPer.day, ticksPer.hour, ticksPer.minute, ticksPer.second];
  const whole = units.reduce((sum, unit, index) => sum + unit * BigInt(match[index + 2] ?? 0), 0n);
  const size = whole + BigInt(fractionTicks(match[6] ?? "0"));
  return new TimeSpan(match[1] ? -size : size);
}

export const primitives = lazy((): readonly Primitive[] => [
  primitive("S", types.string),
  primitive("I32", types.int32),
  primitive("I64", types.int64),
  primitive("B", types.boolean, { write: (value) => String(value === true), read: (text) => /^(true|1)$/.test(text) }),
  float("Db", types.double),
  float("Sg", types.single),
  primitive("D", types.decimal, { read: (text) => parseDecimal(text) }),
  primitive("By", types.byte),
  primitive("SB", types.sbyte),
  primitive("I16", types.int16),
  primitive("U16", types.uint16),
  primitive("U32", types.uint32),
  primitive("U64", types.uint64),
  primitive("C", types.char, {
    write: (value) => String(toInt32(value)),
    read: (text) => Char.of(toInt32(text) & 0xffff),
  }),
  primitive("DT", dateTimeType, {
    write: (value) => dateTimeArg.convert(value).format("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", ""),
    read: (text) => jsonDate(text, "Default") ?? convert(text, dateTimeType),
  }),
  primitive("TS", timeSpanType, { write: writeDuration, read: readDuration }),
  primitive("G", guidType),
  primitive("URI", uriType, { write: (value) => uriArgument.convert(value).original }),
  primitive("Version", versionType),
  primitive("BA", arrayTypeOf(types.byte), {
    write: (value) => Buffer.from(arg.bytes.convert(value)).toString("base64"),
    read: (text) => byteArray(Buffer.from(text, "base64")),
  }),
  primitive("SS", secureStringType, {
    write: (value) => Buffer.from(secretOf(value), "utf16le").toString("hex"),
    read(text) {
      if (text.startsWith("01000000d08c9ddf")) {
        throw dotNetError("notSupported", "Only Windows can decrypt this secret.");
      }
      return new SecureString(Buffer.from(text, "hex").toString("utf16le"));
    },
  }),
  // Reading data never makes code.
  primitive("SBK", types.scriptBlock, { read: (text) => text }),
  primitive("XD", types.void, { read: (text) => text }),
]);
