// The parts of an xlsx file, as trees. Namespace prefixes are dropped, since each writer has its own.
import { type Unzipped, strFromU8 } from "fflate";
import { Parser } from "saxen";

export interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  text: string;
}

const NOTHING: Element = { name: "", attributes: {}, children: [], text: "" };

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** A part that is missing is an empty element. */
export function partOf(parts: Unzipped, path: string): Element {
  if (!parts[path]) return NOTHING;
  const open: Element[] = [{ ...NOTHING, children: [] }];
  const parser = new Parser();
  parser.on("openTag", (name, attributesOf, decode) => {
    const element: Element = { name: local(name), attributes: {}, children: [], text: "" };
    for (const [key, value] of Object.entries(attributesOf())) element.attributes[local(key)] = decode(value);
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on("closeTag", () => open.pop());
  parser.on("text", (text, decode) => (open[open.length - 1].text += decode(text)));
  parser.parse(strFromU8(parts[path]));
  return open[0].children[0] ?? NOTHING;
}

/** The first element down this path, or an empty one. */
export function child(element: Element, ...path: string[]): Element {
  return path.reduce((parent, name) => parent.children.find((one) => one.name === name) ?? NOTHING, element);
}

/** An attribute that says yes. */
export function isOn(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

/** The paths that a part refers to, by their ids. */
export function relationsOf(parts: Unzipped, path: string): Map<string | undefined, string> {
  const { children } = partOf(parts, path.replace(/[^/]+$/, "_rels/$&.rels"));
  return new Map(
    children.map(({ attributes: { Id, Target = "" } }) => [
      Id,
      decodeURIComponent(new URL(Target, `file:///${path}`).pathname.slice(1)),
    ]),
  );
}
