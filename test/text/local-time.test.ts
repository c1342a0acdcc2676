import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { run } from "../support/run.ts";

// The cases all run in UTC, where local time shows no mistakes. These answers are PowerShell's in Berlin.
beforeAll(() => void vi.stubEnv("TZ", "Europe/Berlin"));
afterAll(() => void vi.unstubAllEnvs());

test.each([
  ["[datetime]'2024-07-01T00:00Z'", "2024-07-01T02:00:00.0000000+02:00"],
  ["Get-Date 2024-07-01 -AsUTC", "2024-06-30T22:00:00.0000000Z"],
  ["Get-Date -UnixTimeSeconds 0", "1970-01-01T01:00:00.0000000+01:00"],
  ["[datetimeoffset]'2024-07-01'", "2024-07-01T00:00:00.0000000+02:00"],
  ["[datetimeoffset]::ParseExact('2024-07-01 00:00:00Z', 'u', $null)", "2024-07-01T00:00:00.0000000+00:00"],
  ["([datetime]'2024-03-31 02:30').ToUniversalTime()", "2024-03-31T01:30:00.0000000Z"],
  ["([datetime]'2024-10-27 02:30').ToUniversalTime()", "2024-10-27T01:30:00.0000000Z"],
  ["([datetime]'2024-10-27T00:30Z').ToUniversalTime()", "2024-10-27T00:30:00.0000000Z"],
  ["[datetime]::MinValue.ToUniversalTime()", "0001-01-01T00:00:00.0000000Z"],
])("%s is %s", (expression, expected) => {
  expect(run(`(${expression}).ToString('o')`).stdout).toBe(expected);
});
