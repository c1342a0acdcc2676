import { expect, test } from "vitest";
import { parseFlags } from "../../src/cli/flags.ts";

test.each([
  [[], { task: { kind: "default" } }],
  [["-NOP", "--noni", "-nol"], { task: { kind: "default" }, noProfile: true, nonInteractive: true, noLogo: true }],
  [["-co", "1", "+", "-v"], { task: { kind: "command", text: "1 + -v", args: [] } }],
  [["-cwa", "$args", "a b", "-c"], { task: { kind: "command", text: "$args", args: ["a b", "-c"] } }],
  [["-ep", "Bypass", "-f", "a", "-nop"], { task: { kind: "file", path: "a", args: ["-nop"] } }],
  [["a.psl", "-h"], { task: { kind: "file", path: "a.psl", args: ["-h"] } }],
  [["--", "-odd"], { task: { kind: "file", path: "-odd", args: [] } }],
  [["-", "x"], { task: { kind: "standardInput", args: ["x"] } }],
  [["-Command", "-"], { task: { kind: "standardInput", args: [] } }],
  [["-e", "MQArADEA", "-wd", "/"], { task: { kind: "command", text: "1+1", args: [] }, workingDirectory: "/" }],
  [["-l", "-noe", "--version"], { task: { kind: "version" }, login: true, noExit: true }],
])("%j", (args, options) => {
  expect(parseFlags(args)).toEqual(options);
});

test.each([
  [["-NoProflie"], "Did you mean -NoProfile?"],
  [["-no"], "'-no' is not a flag"],
  [["-File"], "-File needs a value"],
  [["-e", "not base64!"], "Base64"],
  [["-OutputFormat", "XML"], "'XML' is not supported"],
])("%j is refused", (args, message) => {
  expect(() => parseFlags(args)).toThrow(message);
});
