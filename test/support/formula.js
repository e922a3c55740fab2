// Just enough of Excel's formula language to run the examples and the reports, and as strict as Excel about them.
const { ErrorValue, NATIVE, asRange, errorIn } = require("./native-functions");

const MAX_LENGTH = 8192;
const MAX_STRING = 255;
const ADDRESS = String.raw`(?:\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+|#)?|\$[A-Z]+:\$[A-Z]+)`;
const COLUMN_ITEM = String.raw`\[(?:'.|[^'[\]])*\]`;
const TOKEN = new RegExp(
  String.raw`\s*("(?:[^"]|"")*"|[A-Z][A-Z.\d]*\(|\w+(?:\[(?:${COLUMN_ITEM}[,:]?)+\]|${COLUMN_ITEM})|(?:'(?:[^']|'')*'!)?${ADDRESS}|\d[\d.]*(?:E[+-]?\d+)?|TRUE|FALSE|.)`,
  "gsy",
);

/** From the loosest to the tightest. */
const OPERATORS = [["=", ">"], ["&"], ["+", "-"], ["*"], [":"]];

/** Throws where Excel would not take the formula. */
function parseFormula(formula) {
  if (formula.length > MAX_LENGTH) throw new Error(`A formula of ${formula.length} characters`);
  const tokens = [...formula.slice(1).matchAll(TOKEN)].map((match) => match[1]);
  const primary = () => {
    if (tokens[0] === "," || tokens[0] === ")") return { value: null };
    const token = tokens.shift();
    if (token === "-") return { value: -primary().value };
    if (token === "TRUE" || token === "FALSE") return { value: token === "TRUE" };
    if (token.startsWith('"')) {
      const value = token.slice(1, -1).replace(/""/g, '"');
      if (value.length > MAX_STRING) throw new Error(`A string of ${value.length} characters`);
      return { value };
    }
    if (token.endsWith("]") || new RegExp(`(^|!)${ADDRESS}$`).test(token)) return { reference: token };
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
  const expression = (level = 0) => {
    if (level === OPERATORS.length) return primary();
    let left = expression(level + 1);
    while (OPERATORS[level].includes(tokens[0])) left = { name: tokens.shift(), args: [left, expression(level + 1)] };
    return left;
  };
  const tree = expression();
  if (tokens.length > 0) throw new Error(`Unexpected ${tokens[0]} in ${formula}`);
  return tree;
}

/**
 * `locate` turns a reference into `{ sheet, area }`, and `read` gives its cells with null for a blank. A custom function
 * gets 0 for a blank, as Excel may hand it over. `onNesting` hears of a computed array that is passed to one.
 */
async function evaluateFormula(formula, { metadata, call, locate, read, onNesting }) {
  const referenceOf = async ({ reference, name, args }) => {
    if (reference) return locate(reference);
    const { sheet, area } = await referenceOf(args[0]);
    if (name === ":") {
      const { bottom, right } = (await referenceOf(args[1])).area;
      return { sheet, area: { ...area, bottom, right } };
    }
    const row = area.top + asRange(await valueOf(args[1]))[0][0] - 1;
    return { sheet, area: { ...area, top: row, bottom: row } };
  };
  const valueOf = async (node) => {
    if (node.reference || node.name === ":") return read(await referenceOf(node));
    if (!node.name) return node.value;
    if (node.name === "ROW" || node.name === "ROWS") {
      const { top, bottom } = (await referenceOf(node.args[0])).area;
      return node.name === "ROWS"
        ? bottom - top + 1
        : Array.from({ length: bottom - top + 1 }, (_, i) => [top + i + 1]);
    }
    const args = await Promise.all(node.args.map(valueOf));
    if (NATIVE[node.name]) return NATIVE[node.name](...args);
    const { parameters } = metadata.functions.find(({ name }) => name === node.name) ?? {};
    if (!parameters) return new ErrorValue("#NAME?");
    if (args.length > parameters.length || parameters.slice(args.length).some(({ optional }) => !optional))
      throw new Error(`Wrong number of arguments for ${node.name}`);
    if (node.args.some(({ name }) => name && name !== ":" && name !== "&")) onNesting?.(formula);
    const passesErrors = ({ type }) => type === "any" && metadata.allowErrorForDataTypeAny;
    const stopper = parameters.map((parameter, i) => !passesErrors(parameter) && errorIn(args[i])).find(Boolean);
    if (stopper) return stopper;
    const coerced = parameters.map(({ dimensionality }, i) => {
      const value = args[i] ?? null;
      if (value === null || dimensionality !== "matrix")
        return asRange(value).flat().length === 1 ? asRange(value)[0][0] : value;
      return asRange(value).map((row) => row.map((cell) => cell ?? 0));
    });
    return call(node.name, ...coerced);
  };
  return valueOf(parseFormula(formula));
}

module.exports = { ErrorValue, evaluateFormula, parseFormula };
