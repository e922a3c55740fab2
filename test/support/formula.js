// Just enough of Excel's formula language to run the examples and the reports.
const TOKEN = /\s*("(?:[^"]|"")*"|'(?:[^']|'')*'![$A-Z\d:]+|-?\d[\d.]*(?:E[+-]?\d+)?|[A-Z][A-Z.]*\(|.)/gsy;

function parseFormula(formula) {
  const tokens = [...formula.slice(1).matchAll(TOKEN)].map((match) => match[1]);
  const primary = () => {
    if (tokens[0] === "," || tokens[0] === ")") return { value: null };
    const token = tokens.shift();
    if (token.startsWith('"')) return { value: token.slice(1, -1).replace(/""/g, '"') };
    if (token.startsWith("'"))
      return {
        sheet: token.slice(1, token.lastIndexOf("'")).replace(/''/g, "'"),
        address: token.slice(token.lastIndexOf("!") + 1),
      };
    if (token === "(") {
      const inner = expression();
      tokens.shift();
      return inner;
    }
    if (token === "{") {
      const rows = [[]];
      for (let separator = ","; separator !== "}"; separator = tokens.shift()) {
        if (separator === ";") rows.push([]);
        rows.at(-1).push(primary().value);
      }
      return { value: rows };
    }
    if (!token.endsWith("(")) {
      if (Number.isNaN(Number(token))) throw new Error(`Unexpected ${token} in ${formula}`);
      return { value: Number(token) };
    }
    const args = [];
    do args.push(expression());
    while (tokens.shift() === ",");
    return { name: token.slice(0, -1), args };
  };
  const expression = () => {
    let left = primary();
    while (["=", "&", "+"].includes(tokens[0])) left = { name: tokens.shift(), args: [left, primary()] };
    return left;
  };
  const tree = expression();
  if (tokens.length > 0) throw new Error(`Unexpected ${tokens[0]} in ${formula}`);
  return tree;
}

const asRange = (value) => (Array.isArray(value) ? value : [[value]]);

/** A single column is repeated beside a wider range. */
const broadcast = (left, right, combine) =>
  left.map((row, i) =>
    Array.from({ length: Math.max(row.length, right[i].length) }, (_, j) =>
      combine(row[row.length > 1 ? j : 0], right[i][right[i].length > 1 ? j : 0]),
    ),
  );

const BUILT_IN = {
  "=": (cells, other) => asRange(cells).map((row) => row.map((cell) => (cell ?? "") === other)),
  "&": (left, right) => left + right,
  "+": (left, right) => broadcast(left, right, (x, y) => Number(x) + Number(y)),
  IF: (tests, yes, no) => broadcast(tests, asRange(no), (test, cell) => (test ? yes : cell)),
  CHOOSE: (_, ...columns) => asRange(columns[0]).map((__, i) => columns.map((column) => asRange(column)[i][0])),
  INDEX: (table, row, column) => table[row - 1][column - 1],
};

/** `read` gives a range with null for a blank. A custom function gets 0 for it, as Excel may hand it over. */
async function evaluateFormula(formula, { metadata, call, read }) {
  const valueOf = async (node) => {
    if (node.address) return read(node.sheet, node.address);
    if (!node.name) return node.value;
    const args = await Promise.all(node.args.map(valueOf));
    if (BUILT_IN[node.name]) return BUILT_IN[node.name](...args);
    const { parameters } = metadata.functions.find(({ name }) => name === node.name);
    if (args.length > parameters.length || parameters.slice(args.length).some(({ optional }) => !optional))
      throw new Error(`Wrong number of arguments for ${node.name}`);
    const coerced = parameters.map(({ dimensionality }, i) => {
      const value = args[i] ?? null;
      return value !== null && dimensionality === "matrix"
        ? asRange(value).map((row) => row.map((cell) => cell ?? 0))
        : value;
    });
    return call(node.name, ...coerced);
  };
  return valueOf(parseFormula(formula));
}

module.exports = { evaluateFormula };
