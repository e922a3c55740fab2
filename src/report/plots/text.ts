// The room that a plot's text takes. It is estimated, since the command has no browser to measure it.
export const FONT_SIZE = 11;
export const LINE_HEIGHT = 13;

/** In ems, and on the generous side for Arial and Segoe UI. */
function widthOf(sign: string): number {
  if (/[ijlt.,:;'|!() ]/.test(sign)) return 0.34;
  if (/[mwMW%@]/.test(sign) || sign > "\u2000") return 1;
  return sign === sign.toLowerCase() ? 0.6 : 0.76;
}

export function textWidth(text: string, size = FONT_SIZE): number {
  return Math.ceil(size * [...text].reduce((sum, sign) => sum + widthOf(sign), 0));
}

/** Breaks after a space or a hyphen, and within a word that is too long for any line. */
export function wrapped(text: string, width: number, size = FONT_SIZE): string[] {
  const words = text.replace(/\s+/g, " ").match(/[^ -]*[ -]|[^ -]+/g) ?? [];
  const lines = [""];
  for (const piece of words.flatMap((word) => (textWidth(word, size) > width ? [...word] : [word]))) {
    const last = lines[lines.length - 1];
    if (last !== "" && textWidth((last + piece).trimEnd(), size) > width) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trim());
}
