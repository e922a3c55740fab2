// HTML in which text stays text: whatever is not already `Markup` is escaped.
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

export function escaped(text: string): string {
  // XML has no way to write most control characters.
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, " ");
}

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "object") return content.map(textOf).join("");
  return content === false || content === undefined ? "" : escaped(String(content));
}

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, i) => part + textOf(contents[i])).join(""));
}

/** A drawn plot, as both HTML and XML read it. */
export function markupOf(node: Node): Markup {
  if (node.nodeType !== node.ELEMENT_NODE) return markup`${node.textContent ?? ""}`;
  const { localName, attributes, childNodes } = node as Element;
  const settings = [...attributes].map(({ name, value }) => markup` ${name}="${value}"`);
  return markup`<${localName}${settings}>${[...childNodes].map(markupOf)}</${localName}>`;
}
