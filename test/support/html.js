const { bundled } = require("./bundled");

const { parseHTML } = bundled('export { parseHTML } from "linkedom/worker"');

const parsePage = (text) => parseHTML(text).document;
const texts = (page, selector) => [...page.querySelectorAll(selector)].map((node) => node.textContent);

module.exports = { parsePage, texts };
