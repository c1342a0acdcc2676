import { spawnSync } from "node:child_process";

interface BashAnswer {
  /** Each replaces the last word from `offset` on: bash completes what follows `=` or `:` by itself. */
  readonly words: readonly string[];
  readonly offset: number;
  readonly areFiles: boolean;
  readonly noSpace: boolean;
}

const TIME_LIMIT = 1000;

/** Gets the command line, then its words, as arguments. Prints the options in force, then a match a line. */
const script = `
COMP_LINE=$1 COMP_POINT=\${#1} COMP_TYPE=9 COMP_KEY=9; shift
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
{
  for prefix in /usr /usr/local /opt/homebrew /home/linuxbrew/.linuxbrew /run/current-system/sw; do
    [ -r $prefix/share/bash-completion/bash_completion ] && . $prefix/share/bash-completion/bash_completion && break
  done
  complete -p "$1" || _comp_load -- "$1" || __load_completion "$1"
  options=$(complete -p "$1") && [[ $options =~ " -F "([^ ]+) ]] || exit
  compopt() { local IFS=" "; options+=" $* "; }
  "\${BASH_REMATCH[1]}" "$1" "\${COMP_WORDS[COMP_CWORD]#[=:]}" "\${COMP_WORDS[COMP_CWORD - 1]}"
} >/dev/null
printf '%s\\n' "$options" "\${COMPREPLY[@]}"
`;

/** Asks bash-completion about the last of a program's words. Gives nothing if it is missing, silent or too slow. */
export function askBash(words: readonly string[], cwd: string, env: NodeJS.ProcessEnv): BashAnswer | undefined {
  // Completion functions expand the words they get, so each is escaped as it would be typed in bash.
  const escaped = words.map((word) => word.replace(/[^\p{L}\p{N}_+=:,./~@%-]/gu, "\\$&"));
  const pieces = escaped.flatMap((word) => word.match(/[=:]+|[^=:]+/g) ?? [""]);
  // In a session of its own, nothing that it starts can take the terminal, and all of it can be ended together.
  const options = { cwd, env, detached: true, timeout: TIME_LIMIT, killSignal: "SIGKILL", encoding: "utf8" } as const;
  const result = spawnSync("bash", ["--norc", "-c", script, "bash", escaped.join(" "), ...pieces], options);
  if (result.error) {
    endGroup(result.pid);
    return undefined;
  }
  const [flags = "", ...matches] = result.stdout.split("\n").filter((line) => line.trim() !== "");
  if (matches.length === 0) return undefined;
  const isOn = (option: string): boolean => flags.lastIndexOf(`-o ${option}`) > flags.lastIndexOf(`+o ${option}`);
  return {
    words: [...new Set(matches)],
    offset: words.at(-1)?.search(/[^=:]*$/) ?? 0,
    areFiles: isOn("filenames"),
    noSpace: isOn("nospace"),
  };
}

function endGroup(leader: number): void {
  try {
    if (leader > 0) process.kill(-leader, "SIGKILL");
  } catch {
    // Nothing of it is left.
  }
}
