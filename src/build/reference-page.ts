// npm run docs: writes docs/functions.md from the JSDoc.
import { writeFileSync } from "node:fs";
import { SHARED_ARGUMENTS } from "../functions/signatures/shared";
import { type FunctionEntry, describeFunctions } from "./metadata";

function prose(text: string): string {
  return text.replace(/[<*[]/g, "\\$&");
}

function section({ name, description, parameters, example }: FunctionEntry): string {
  const signature = parameters.map((p) => (p.optional ? `[${p.name}]` : p.name)).join(", ");
  const own = parameters
    .filter((p) => p.description !== SHARED_ARGUMENTS[p.name])
    .map((p) => `- \`${p.name}\`: ${prose(p.description)}`);
  return [`### ${name}`, `\`${name}(${signature})\``, prose(description), own.join("\n"), `\`\`\`\n${example}\n\`\`\``]
    .filter(Boolean)
    .join("\n\n");
}

export function referencePage(): string {
  const { reference } = describeFunctions();
  const parts = [
    "# Function reference",
    "<!-- Written by `npm run docs` from src/functions/signatures. -->",
    "An argument in brackets may be left out. Every example works as it stands; where Excel uses a decimal comma, insert it from the pane's Formulas tab. " +
      "[Entering data](entering-data.md) has the notation, and [Getting started](getting-started.md#reading-a-result) explains the result tables.",
    "## Shared arguments",
    Object.entries(SHARED_ARGUMENTS)
      .map(([name, text]) => `- \`${name}\`: ${prose(text)}`)
      .join("\n"),
    ...reference.flatMap((entry, i) => [
      ...(entry.category === reference[i - 1]?.category ? [] : [`## ${entry.category}`]),
      section(entry),
    ]),
  ];
  return `${parts.join("\n\n")}\n`;
}

if (require.main === module) writeFileSync("docs/functions.md", referencePage());
