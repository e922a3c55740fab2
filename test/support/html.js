const { buildSync } = require("esbuild");

// Jest cannot load the library's ES modules, so they are bundled first.
const { outputFiles } = buildSync({
  stdin: { contents: 'export { parseHTML } from "linkedom/worker"', resolveDir: __dirname },
  bundle: true,
  format: "cjs",
  write: false,
});
const library = {};
new Function("module", outputFiles[0].text)(library);

const parsePage = (text) => library.exports.parseHTML(text).document;
const texts = (page, selector) => [...page.querySelectorAll(selector)].map((node) => node.textContent);

module.exports = { parsePage, texts };
