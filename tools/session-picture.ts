// Makes docs/session.svg from a real session in tmux: `npm run build && npx tsx tools/session-picture.ts`.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

const root = join(import.meta.dirname, "..");
const columns = 104;
const cell = { width: 8.4, height: 19 };
const margin = 18;
const [background, foreground] = ["#1d2029", "#d8dce6"];
const palette = ["#1d2029", "#f2777a", "#99cc99", "#f0c674", "#7aa6f0", "#cc99cc", "#66cccc", "#d8dce6"];

const sales = `Date,Region,Product,Qty,Price
2026-03-02,North,Green tea,12,4.50
2026-03-02,South,Marmalade,3,6.20
2026-03-03,North,Oatcakes,20,2.10
2026-03-04,West,Green tea,7,4.50
2026-03-04,North,Marmalade,5,6.20
2026-03-05,South,Oatcakes,16,2.10
`;

/** What is typed, and the keys that follow it. */
const steps = [
  ["Import-Csv sales.csv | Where-Object { [int] $_.Qty -gt 10 } | Select-Object Product, Qty", "Enter"],
  ["$__ | Measure-Object Qty -Sum -Average | Select-Object Sum, Average | ConvertTo-Json", "Enter"],
  ["Import-Csv sales.csv | Group-Object ", "Tab", "Tab", "Tab"],
];

async function capture(home: string): Promise<string[]> {
  const env = { HOME: home, PATH: process.env.PATH, LANG: "C.UTF-8" };
  const tmux = (...args: string[]): string =>
    execFileSync("tmux", ["-u", "-S", join(home, "tmux"), "-f", "/dev/null", ...args], { env, encoding: "utf8" });
  const screen = (): string => tmux("capture-pane", "-p", "-e");
  /** Waits until the screen has changed and come to rest. */
  const press = async (...keys: string[]): Promise<void> => {
    const before = screen();
    tmux("send-keys", ...keys);
    for (let last = before, tries = 0; tries < 30 && (last === before || last !== screen()); tries++) {
      last = screen();
      await pause(700);
    }
  };
  const shop = join(home, "shop");
  mkdirSync(shop);
  writeFileSync(join(shop, "sales.csv"), sales);
  execFileSync("git", ["init", "--quiet", "--initial-branch=main", shop]);
  tmux("new-session", "-d", "-x", String(columns), "-y", "40", "-c", shop, join(root, "bin/psl.js"), "-NoLogo");
  try {
    while (!screen().includes(">")) await pause(100);
    for (const [text = "", ...keys] of steps) {
      await press("-l", text);
      for (const key of keys) await press(key);
    }
    return screen().trimEnd().split("\n");
  } finally {
    tmux("kill-server");
  }
}

interface Pen {
  colour: string;
  bold?: boolean;
  dim?: boolean;
  inverse?: boolean;
}

function withCode(pen: Pen, code: number): Pen {
  if (code === 0) return { colour: foreground };
  if (code === 1) return { ...pen, bold: true };
  if (code === 2 || code === 90) return { ...pen, dim: true };
  if (code === 7) return { ...pen, inverse: true };
  if (code === 39) return { ...pen, colour: foreground };
  return { ...pen, colour: palette[code - 30] ?? palette[code - 90] ?? pen.colour };
}

/** Each word is placed by its column, so that tables line up in any font. */
function draw(text: string, column: number, row: number, { colour, bold, dim, inverse }: Pen): string[] {
  const x = (offset: number): string => (margin + (column + offset) * cell.width).toFixed(1);
  const width = (part: string): string => (part.length * cell.width).toFixed(1);
  const top = margin + row * cell.height;
  const box = `<rect x="${x(0)}" y="${top}" width="${width(text)}" height="${cell.height}" fill="${colour}"/>`;
  const style = `fill="${inverse ? background : colour}"${bold ? ' font-weight="bold"' : ""}${dim ? ' opacity="0.55"' : ""}`;
  const words = Array.from(text.matchAll(/\S+/g), ({ 0: word, index }) => {
    const escaped = word.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
    return `<text x="${x(index)}" y="${top + 14}" textLength="${width(word)}" ${style}>${escaped}</text>`;
  });
  return inverse ? [box, ...words] : words;
}

function toSvg(rows: readonly string[]): string {
  const shapes: string[] = [];
  let pen: Pen = { colour: foreground };
  for (const [row, line] of rows.entries()) {
    let column = 0;
    for (const [, codes, text = ""] of line.matchAll(/\x1b\[([\d;]*)m|([^\x1b]+)/g)) {
      if (codes !== undefined) pen = codes.split(";").map(Number).reduce(withCode, pen);
      else shapes.push(...draw(text, column, row, pen));
      column += text.length;
    }
  }
  const size = `width="${Math.ceil(columns * cell.width) + 2 * margin}" height="${rows.length * cell.height + 2 * margin}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">`,
    "<title>A psl session, in which Tab lists the columns of a CSV file</title>",
    `<rect width="100%" height="100%" rx="8" fill="${background}"/>`,
    ...shapes,
    "</svg>\n",
  ].join("\n");
}

const home = realpathSync(mkdtempSync(join(tmpdir(), "picture-")));
try {
  writeFileSync(join(root, "docs/session.svg"), toSvg(await capture(home)));
} finally {
  rmSync(home, { recursive: true, force: true });
}
