// The format of .cases files: a script, and the output and exit status that it must give.

export interface Case {
  title: string;
  script: string;
  /** Absent until it has been recorded. */
  stdout?: string;
  exit: number;
}

/** Spaces at the ends of lines, and blank lines at the start and the end, do not count. */
export function tidy(text: string): string {
  return text.replace(/[ \t]+$/gm, "").replace(/^\n+|\n+$/g, "");
}

export function parseCases(text: string): { preamble: string; cases: Case[] } {
  const [preamble = "", ...blocks] = text.split(/^#### /m);
  return { preamble, cases: blocks.map(parseCase) };
}

function parseCase(block: string): Case {
  const titleEnd = block.indexOf("\n");
  const [script = "", answer] = block.slice(titleEnd + 1).split(/^## stdout\n/m);
  const [stdout, exit = "0"] = answer?.split(/^## exit /m) ?? [];
  return {
    title: block.slice(0, titleEnd),
    script,
    stdout: stdout === undefined ? undefined : tidy(stdout),
    exit: Number(exit),
  };
}

export function printCase({ title, script, stdout, exit }: Case): string {
  const answer = stdout === undefined ? "" : `## stdout\n${stdout}\n${exit === 0 ? "" : `## exit ${exit}\n`}`;
  return `#### ${title}\n${script.trimEnd()}\n${answer}`;
}

export const caseEnvironment = { TZ: "UTC", LC_ALL: "en_US.UTF-8", NO_COLOR: "1" };
