// functions.json and the function reference, both from the JSDoc in src/functions/signatures.
import { parseTree } from "custom-functions-metadata";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SEARCH_WORDS } from "../functions/signatures/search-words";
import { SHARED_ARGUMENTS } from "../functions/signatures/shared";

/** Each file, and its heading in the reference. */
const CATEGORIES = {
  estimates: "Means and percentiles",
  regulatory: "Regulatory limits, exposures and trends",
  programme: "A whole table",
  fits: "Fitting distributions",
  tests: "Tests",
  relations: "Regression, pairs, correlation and sums",
  data: "Preparing and plotting data",
  planning: "Distributions and planning",
};

export interface FunctionEntry {
  name: string;
  category: string;
  description: string;
  parameters: { name: string; description: string; optional: boolean; range: boolean }[];
  example: string;
  searchWords: string;
}

function source(file: string): string {
  return readFileSync(join(__dirname, "../functions/signatures", `${file}.ts`), "utf8");
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

export function describeFunctions(): { metadata: object; reference: FunctionEntry[] } {
  const parsed = Object.entries(CATEGORIES).map(([file, category]) => {
    // The generator looks for enums only in the text that it is given.
    const text = source("options") + source(file);
    const { functions, enums, extras } = parseTree(text, `${file}.ts`);
    const errors = extras.flatMap((extra) => extra.errors);
    if (errors.length > 0) throw new Error(`${file}.ts: ${errors.join("\n")}`);
    const examples = [...text.matchAll(/@example (=([^(]+).*)/g)];
    const described = functions.map((entry) => ({
      ...entry,
      description: oneLine(entry.description ?? ""),
      parameters: entry.parameters.map((p) => ({
        ...p,
        description: oneLine(p.description ?? SHARED_ARGUMENTS[p.name]),
      })),
      // Any formula can be heavy on a long column.
      options: { cancelable: true },
    }));
    const reference = described.map(({ name, description, parameters }) => ({
      name,
      category,
      description,
      parameters: parameters.map((p) => ({
        name: p.name,
        description: p.description,
        optional: !!p.optional,
        range: p.dimensionality === "matrix",
      })),
      searchWords: SEARCH_WORDS[name] ?? "",
      example: examples.find((match) => match[2] === name)?.[1].trim() ?? "",
    }));
    return { described, enums, reference };
  });
  return {
    // Without that flag, one #N/A in a range stops Excel calling the formula at all.
    metadata: {
      allowErrorForDataTypeAny: true,
      functions: parsed.flatMap(({ described }) => described),
      enums: [...new Map(parsed.flatMap(({ enums }) => enums).map((one) => [one.id, one])).values()],
    },
    reference: parsed.flatMap(({ reference }) => reference),
  };
}
