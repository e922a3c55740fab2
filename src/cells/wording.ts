import { remembered } from "./remembered";

/** "1 cell", "2 cells". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** 0.975 as "97.5", without the noise of the multiplication. */
export const percentText = remembered((share: number): string => String(Number((100 * share).toPrecision(10))));

export function roundedText(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

export function shortList(names: readonly string[], most = 6): string {
  return names.length > most + 1
    ? `${names.slice(0, most).join(", ")} and ${names.length - most} more`
    : names.join(", ");
}
