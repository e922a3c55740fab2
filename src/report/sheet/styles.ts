// How a report sheet looks.
import type { Tone } from "../../studies/study";
import type { Style } from "../sheet-plan";

export const STYLES = {
  title: { bold: true, size: 18, color: "#0c3b5e" },
  heading: { bold: true, size: 13, color: "#0c3b5e" },
  plain: {},
  lead: { bold: true, size: 12 },
  quiet: { size: 9, color: "#616161" },
  caution: { fill: "#fff4ce" },
  alarm: { bold: true, color: "#b10e1c" },
  header: { bold: true, fill: "#e8f0f8" },
  body: { rule: "#dcdcdc" },
} satisfies Record<string, Style>;

export const TONE_STYLES: Record<Tone, Style> = {
  good: { color: "#0b5a0b", fill: "#e4f4e2" },
  doubtful: { color: "#6b4a00", fill: "#fff4ce" },
  bad: { color: "#9f0c19", fill: "#fde3e4", bold: true },
  neutral: {},
};

export const ROW_HEIGHT = 22;

/** Excel's limit is 409 points. */
const MAX_ROW_HEIGHT = 540;

export function textWidth(text: string, { size = 11, bold }: Style = {}): number {
  return text.length * size * (bold ? 0.68 : 0.63);
}

/** Generous, since a merged or calculated cell never sizes its own row. */
export function heightOf(text: string, width: number, style: Style = {}): number {
  const room = width - 14;
  let [lines, used] = [1, 0];
  for (const word of text.split(" ")) {
    const length = textWidth(word, style);
    if (used > 0 && used + length > room) [lines, used] = [lines + 1, 0];
    const broken = Math.max(0, Math.ceil(length / (width - 4)) - 1);
    lines += broken;
    used += length - broken * (width - 4) + textWidth(" ", style);
  }
  return Math.min(MAX_ROW_HEIGHT, Math.ceil(lines * 1.6 * (style.size ?? 11) + 4));
}
