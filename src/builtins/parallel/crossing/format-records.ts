// What Format-Table and its like write is plain data in one of a few classes.
import { Aside, Ending, Entry, type FormatRecord, FormatStart, GroupStart } from "../../formatting/records.ts";

export interface PackedFormatRecord {
  kind: "format";
  classIndex: number;
  json: string;
}

const classes = [FormatStart, GroupStart, Entry, Aside, Ending];

export function packFormatRecord(record: FormatRecord): PackedFormatRecord {
  return {
    kind: "format",
    classIndex: classes.findIndex((each) => record.constructor === each),
    json: JSON.stringify(record),
  };
}

export function unpackFormatRecord({ classIndex, json }: PackedFormatRecord): FormatRecord {
  return Object.setPrototypeOf(JSON.parse(json), (classes[classIndex] ?? Entry).prototype) as FormatRecord;
}
