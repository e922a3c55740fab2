import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each folder of src, and the others that it may import. */
const MAY_IMPORT = {
  core: [],
  cells: ["core"],
  analyses: ["cells", "core"],
  files: ["cells", "core"],
  runtime: ["analyses", "cells", "core"],
  functions: ["runtime", "analyses", "cells", "core"],
  taskpane: ["runtime", "analyses", "cells", "core"],
  preview: ["taskpane", "files", "runtime", "analyses", "cells", "core"],
  cli: ["files", "analyses", "cells", "core"],
};

const importDirection = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => other !== layer && !allowed.includes(other));
  const message = `src/${layer} may import only from: ${[layer, ...allowed].join(", ")}.`;
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: `^(\\.\\./)+(${forbidden.join("|")})(/|$)`, message }] },
      ],
    },
  };
});

export default typescript.config(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.js", "**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**"], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  {
    files: ["src/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/{taskpane,functions}/**/*.{ts,tsx}"],
    plugins: { "office-addins": officeAddins },
    rules: Object.fromEntries(Object.keys(officeAddins.rules).map((rule) => [`office-addins/${rule}`, "error"])),
  },
  {
    files: ["src/{core,cells,analyses}/**"],
    rules: {
      "no-restricted-globals": ["error", "window", "document", "Office", "Excel", "CustomFunctions", "process"],
    },
  },
  // Microsoft's generator of functions.json knows "any" for a cell, and no alias or union.
  { files: ["src/functions/signatures/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  importDirection,
);
