import { reset } from "../editor/canvas.ts";
import { type Role, theme } from "../theme.ts";
import { gitBranch } from "./git-branch.ts";

export interface PromptFacts {
  readonly folder: string;
  readonly home: string;
  /** The last command's exit status; 0 for success. */
  readonly status: number;
  readonly milliseconds: number;
  readonly columns: number;
  readonly colour: boolean;
}

const longCommand = 2000;

/** Such as `~/src/psl (main) 3.2s [1]> `. */
export function defaultPrompt({ folder, home, status, milliseconds, columns, colour }: PromptFacts): string {
  const paint = (role: Role, text: string): string => {
    const shown = text.replace(/\p{Cc}/gu, "?");
    return colour ? theme[role] + shown + reset : shown;
  };
  const room = Math.floor(columns / 3);
  const branch = gitBranch(folder);
  const parts = [
    paint("folder", shortFolder(folder, home, room)),
    branch !== undefined && paint("branch", `(${clip(branch, room)})`),
    milliseconds >= longCommand && paint("duration", duration(milliseconds)),
    status !== 0 && paint("failure", `[${status}]`),
  ];
  return `${parts.filter(Boolean).join(" ")}${paint(status === 0 ? "success" : "failure", ">")} `;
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
