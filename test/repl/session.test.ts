// The loop around the editor, driven by plain lines in this process.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Interaction } from "../../src/repl/interaction.ts";
import { preparePrompt } from "../../src/repl/index.ts";
import { promptText } from "../../src/repl/prompt-text.ts";
import { Shell } from "../../src/shell.ts";
import { inEmptyFolder, recordingHost, run } from "../support/run.ts";

function session(location = "/") {
  const { host, written } = recordingHost();
  const shell = new Shell({ host, location, environment: { HOME: location, PATH: process.env.PATH } });
  preparePrompt(shell);
  const interaction = new Interaction(shell);
  /** Gives what the last of the commands printed. */
  const enter = (...commands) => {
    for (const command of commands) {
      promptText(shell);
      written.stdout = written.stderr = "";
      interaction.run(command);
    }
    return (written.stderr + written.stdout).trim();
  };
  return { enter, written, prompt: () => promptText(shell) };
}

describe("$__", () => {
  test("holds the last output, across commands with none", () => {
    expect(session().enter("1..3", "$x = 5", "$__ -join '+'; $__.Count")).toBe("1+2+3\n3");
  });

  test("says when it could not hold everything", () => {
    expect(session().enter("1..100005", "$__.Count")).toBe("WARNING: $__ holds only the first 100000 objects.\n100000");
  });
});

describe("the prompt", () => {
  test("shows the folder, the branch and a failure", () => {
    inEmptyFolder((folder) => {
      mkdirSync(join(folder, ".git"));
      writeFileSync(join(folder, ".git/HEAD"), "ref: refs/heads/topic/x\n");
      const { enter, prompt } = session(folder);
      expect(prompt()).toBe("~ (topic/x)> ");
      enter("sh -c 'exit 3'");
      expect(prompt()).toBe("~ (topic/x) [3]> ");
      enter("1");
      expect(prompt()).toBe("~ (topic/x)> ");
    });
  });

  test("is replaced by a function, which may wrap the usual one and use Write-Host", () => {
    const { enter, prompt } = session();
    enter("$old = $function:prompt; function prompt { Write-Host '(env) ' -NoNewline; & $old }");
    expect(prompt()).toBe("(env) /> ");
  });

  test("sees the last command's state, and leaves it alone", () => {
    const { enter, prompt } = session();
    enter('function prompt { "$?>"; sh -c "exit 9" }', "sh -c 'exit 3'");
    expect(prompt()).toBe("False>");
    expect(enter('"$? $LASTEXITCODE"')).toBe("False 3");
  });

  test("survives a function that fails", () => {
    const { enter, prompt, written } = session();
    enter("function prompt { throw 'oops' }");
    expect(prompt()).toBe("/> ");
    expect(written.stderr).toContain("oops");
  });
});

describe("the session's history", () => {
  const ids = "(Get-History).Id -join ' '";
  test.each([
    ["(Get-History -Count 2).CommandLine", "'c'\nthrow 'd'"],
    ["(Get-History 3 2).Id; (Get-History 4).ExecutionStatus", "2\n3\nFailed"],
    ["r 1", "'a'\na"],
    [`r "'b"`, "'b'\nb"],
    [`Clear-History -Count 1; Clear-History -Count 1 -Newest; ${ids}`, "2 3"],
    [`Clear-History -CommandLine *b*; Clear-History 4; ${ids}`, "1 3"],
    [`$saved = Get-History 1 | ConvertTo-Csv; Clear-History; $saved | ConvertFrom-Csv | Add-History; ${ids}`, "5"],
    ["try { r 9 } catch { $_.Exception.Message }", "Cannot locate the history for Id 9."],
  ])("%s", (command, printed) => {
    expect(session().enter("'a'", "'b'", "'c'", "throw 'd'", command)).toBe(printed);
  });

  test("records the command that Invoke-History ran", () => {
    expect(session().enter("$n += 1", "r", "r", '"$n $((h)[-1])"')).toBe("3 $n += 1");
  });
});

describe("settings", () => {
  test.each([
    [
      "Set-PSReadLineKeyHandler Shift+Ctrl+UpArrow undo; (Get-PSReadLineKeyHandler | ? Function -eq Undo)[-1].Key",
      "ctrl+shift+up",
    ],
    ["Set-PSReadLineKeyHandler Tab Dance", "no function 'Dance'"],
    ["Set-PSReadLineKeyHandler F13 Undo", "cannot bind the key 'F13'"],
    ["Set-PSReadLineOption -Colors @{ Sky = 'Blue' }", "no colour 'Sky'"],
  ])("%s", (command, printed) => expect(session().enter(command)).toContain(printed));
});

describe("questions", () => {
  test("Read-Host asks the host", () => {
    const readLine = (prompt, { secret }) => `${prompt}${secret}`;
    const script = "Read-Host Your name; Read-Host Key -MaskInput; (Read-Host -AsSecureString).Length";
    expect(run(script, { host: { readLine } }).stdout).toBe("Your name: false\nKey: true\n4");
  });

  test.each(["Read-Host", "Clear-Host", "Pause"])("%s is an error where nobody can be asked", (command) => {
    expect(run(command).stderr).toContain(`psl is in NonInteractive mode, so ${command} is not available.`);
  });
});
