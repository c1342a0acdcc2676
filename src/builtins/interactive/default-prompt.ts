import { defineCommand } from "../../runtime/commands/define-command.ts";
import type { Engine } from "../../runtime/engine.ts";
import { USUAL_WIDTH } from "../formatting/printing/page.ts";
import { gitBranch } from "./git-branch.ts";
import { SessionHistory } from "./history.ts";
import { LineOptions } from "./line-options.ts";
import type { Role } from "./theme.ts";

const LONG_COMMAND_MS = 2000;

export const getDefaultPrompt = defineCommand({
  name: "Get-DefaultPrompt",
  summary: "Gives the text of psl's own prompt, for a prompt function to build on.",
  parameters: {},
  outputTypes: ["string"],
  examples: [
    {
      about: "Put the time before the usual prompt.",
      code: 'function prompt { "$(Get-Date -f T) $(Get-DefaultPrompt)" }',
    },
  ],
  process: (_, call) => call.write(defaultPrompt(call.engine)),
});

/** Such as `~/src/psl (main) 3.2s [1]> `. */
export function defaultPrompt(engine: Engine): string {
  const { host, location, environment } = engine;
  const { theme } = engine.attached(LineOptions);
  const paint = (role: Role, text: string): string => {
    const shown = text.replace(/\p{Cc}/gu, "?");
    return host.output.hasColour ? `${theme[role]}${shown}\x1b[0m` : shown;
  };
  const { latest } = engine.attached(SessionHistory);
  const status = latest?.result.status ?? 0;
  const milliseconds = latest ? latest.ended - latest.started : 0;
  const room = Math.max(4, Math.floor((host.columns() ?? USUAL_WIDTH) / 3));
  const branch = gitBranch(location);
  const parts = [
    paint("Folder", clip(shortFolder(location, environment.get("HOME") ?? "", room), room * 2)),
    branch !== undefined && paint("Branch", `(${clip(branch, room)})`),
    milliseconds >= LONG_COMMAND_MS && paint("Duration", duration(milliseconds)),
    status !== 0 && paint("Failure", `[${status}]`),
  ];
  return `${parts.filter(Boolean).join(" ")}${paint(status === 0 ? "Success" : "Failure", ">")} `;
}

/** Shortens parent folders to their initials, from the left, until the path fits. */
function shortFolder(folder: string, home: string, room: number): string {
  const isHome = home.length > 1 && `${folder}/`.startsWith(`${home}/`);
  const names = (isHome ? `~${folder.slice(home.length)}` : folder).split("/");
  for (let index = 0; index < names.length - 1 && names.join("/").length > room; index++) {
    names[index] = /^\.?.?/su.exec(names[index] ?? "")?.[0] ?? "";
  }
  return names.join("/");
}

function clip(text: string, room: number): string {
  const characters = [...text];
  return characters.length > room ? `${characters.slice(0, room - 1).join("")}…` : text;
}

function duration(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  if (seconds < 60) return `${(milliseconds / 1000).toFixed(1)}s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes}m${seconds % 60}s` : `${Math.floor(minutes / 60)}h${minutes % 60}m`;
}
