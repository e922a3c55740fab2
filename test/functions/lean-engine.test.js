const { readFileSync, readdirSync } = require("node:fs");
const { join } = require("node:path");
const leanEngine = require("../../src/build/lean-engine");

const folder = join(__dirname, "../../node_modules/@univerjs/engine-formula/lib/es");
const name = readdirSync(folder).find((file) => file.startsWith("plugin"));
const source = readFileSync(join(folder, name), "utf8");

// An update of Univer that one of them misses would slow the preview, and break nothing else.
test.each([
  ["class fields", /_defineProperty\(this, "/],
  ["the rows of an expanded array", /function expandArrayValueObject[^}]*row = \[\];/],
  ["the rows of a mapped array", /rowList = \[\];\s*for \(let c = 0; c < columnCount;[^}]*rowList\[c\] = /],
  ["the rows of an operator's result", /__batchOperatorRowValue\([^)]*\) {[^}]*result\[r\] = \[\];/],
  ["the matrices of a cell", /RangeMatrix = new ObjectMatrix.*\s*let cellData =/],
])("the loader still finds and rewrites %s in Univer's engine", (_, slow) => {
  expect([slow.test(source), slow.test(leanEngine(source))]).toEqual([true, false]);
});
