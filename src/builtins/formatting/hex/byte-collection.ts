import { arg } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import { defineType, property } from "../../../runtime/values/define-type.ts";
import { widths } from "../../../runtime/values/numbers/boxes.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { PsObject } from "../../../runtime/values/value.ts";

export const BYTES_IN_A_ROW = 16;

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, "0");

/** One row of a hexadecimal dump. */
export class ByteCollection extends PsObject {
  constructor(
    readonly bytes: Uint8Array,
    readonly offset: number,
    readonly label: string,
    readonly path?: string,
  ) {
    super();
  }

  get type(): PsType {
    return byteCollectionType;
  }

  get hexOffset(): string {
    return hex(this.offset, 16);
  }

  get hexBytes(): string {
    return Array.from(this.bytes, (byte) => hex(byte, 2)).join(" ");
  }

  get ascii(): string {
    return String.fromCharCode(...this.bytes)
      .replaceAll("\0", " ")
      .replace(/[^ -~\xa0-\xff]/g, "\ufffd");
  }

  override toString(): string {
    return `${this.hexOffset}   ${this.hexBytes.padEnd(3 * BYTES_IN_A_ROW)} ${this.ascii.padEnd(BYTES_IN_A_ROW)}`;
  }
}

export const byteCollectionType: PsType = defineType<ByteCollection>(
  "Microsoft.PowerShell.Commands.ByteCollection",
  () => ({
    properties: {
      Offset: property(arg.of(types.uint32), (row) => widths.uint32.of(row.offset % 2 ** 32)),
      Offset64: property(arg.of(types.uint64), (row) => widths.uint64.of(row.offset)),
      Bytes: property(arg.bytes, (row) => byteArray(row.bytes)),
      Path: property(arg.string, (row) => row.path ?? null),
      HexOffset: property(arg.string, (row) => row.hexOffset),
      Label: property(arg.string, (row) => row.label),
      HexBytes: property(arg.string, (row) => row.hexBytes),
      Ascii: property(arg.string, (row) => row.ascii),
    },
  }),
);
