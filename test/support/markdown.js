const { readFileSync, writeFileSync } = require("node:fs");

function markdownTable(header, rows) {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function folded(summary, body) {
  return `<details><summary>${summary}</summary>\n\n${body}\n\n</details>`;
}

function percent(share) {
  return Number.isNaN(share) ? "none" : (100 * share).toFixed(1);
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a page. */
function fillSection(path, name, body) {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const text = readFileSync(path, "utf8");
  if (!text.includes(open) || !text.includes(close)) throw new Error(`${path} has no section ${name}`);
  writeFileSync(path, `${text.slice(0, text.indexOf(open))}${open}\n\n${body}\n\n${text.slice(text.indexOf(close))}`);
}

module.exports = { fillSection, folded, markdownTable, percent };
