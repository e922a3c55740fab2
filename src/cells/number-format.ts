// What a cell's number format shows that the cell does not hold.

function shownBy(format: string): string {
  return format.replace(/\[[^\]]*\]/g, "");
}

/** A format such as "<"0.00 or 0.0" U" shows a nondetect, while formulas see a plain number. */
export function hidesCensoring(format: string): boolean {
  const text = shownBy(format).replace(/[\\"]/g, "");
  return /[<>≤≥]|(^|[^a-z])(uj?|n\.?d|bdl|lo[dq])(?![a-z/])/i.test(text);
}

export function showsDate(format: string): boolean {
  return /[dmy]/i.test(shownBy(format).replace(/"[^"]*"|[\\_*]./g, ""));
}
