import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import globals from "globals";
import typescript from "typescript-eslint";

const STATISTICS = ["analyses", "cells", "core"];
const STUDIES = ["studies", "runtime", "tables", ...STATISTICS];

/** Each folder of src, and the others that it may import. */
const MAY_IMPORT = {
  core: [],
  cells: ["core"],
  tables: ["cells", "core"],
  files: ["tables", "cells", "core"],
  analyses: ["cells", "core"],
  runtime: STATISTICS,
  studies: ["runtime", "tables", ...STATISTICS],
  report: ["files", ...STUDIES],
  functions: ["runtime", ...STATISTICS],
  taskpane: ["report", ...STUDIES],
  preview: ["taskpane", "report", "files", ...STUDIES],
  cli: ["report", "files", ...STUDIES],
};

/** The command shares the other folders, so only these may draw a user interface. */
const WITH_REACT = ["taskpane", "preview"];
const NO_REACT = { regex: "^(react|react-dom|@fluentui|@univerjs)(/|$)", message: "This belongs in the pane." };

const importDirection = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => other !== layer && !allowed.includes(other));
  const message = `src/${layer} may import only from: ${[layer, ...allowed].join(", ")}.`;
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: `^(\\.\\./)+(${forbidden.join("|")})(/|$)`, message },
            ...(WITH_REACT.includes(layer) ? [] : [NO_REACT]),
          ],
        },
      ],
    },
  };
});

// Excel on macOS 12 runs on WebKit 15.6. Newer syntax is compiled away; these are not.
const LOOKBEHIND = String.raw`/\(\?<[=!]/`;
const NEWER_METHODS = "toSorted|toReversed|toSpliced|groupBy|withResolvers|fromAsync|isWellFormed|canParse|isSubsetOf";
const BEYOND_THE_OLDEST_ENGINE = [
  `Literal[regex.pattern=${LOOKBEHIND}], Literal[value=${LOOKBEHIND}], TemplateElement[value.raw=${LOOKBEHIND}]`,
  "Literal[regex.flags=/v/]",
  `CallExpression > MemberExpression.callee[property.name=/^(${NEWER_METHODS}|with|union|intersection)$/]`,
  "Identifier[name=/^(requestIdleCallback|OffscreenCanvas|CompressionStream|DecompressionStream)$/]",
].map((selector) => ({ selector, message: "Excel on macOS 12 lacks this." }));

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
    files: ["src/{core,cells,tables,files,analyses,studies,report}/**"],
    rules: {
      "no-restricted-globals": ["error", "window", "document", "Office", "Excel", "CustomFunctions", "process"],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/{cli,build}/**"],
    rules: { "no-restricted-syntax": ["error", ...BEYOND_THE_OLDEST_ENGINE] },
  },
  // Microsoft's generator of functions.json knows "any" for a cell, and no alias or union.
  { files: ["src/functions/signatures/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  importDirection,
);
