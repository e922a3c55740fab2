const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { runInThisContext } = require("node:vm");

const DIST = join(__dirname, "../../dist");

class CellError {
  constructor(code, message) {
    Object.assign(this, { code, message });
  }
}

/** Runs dist/functions.js with no DOM and no Worker, and calls its functions as Excel does. */
function loadBuiltFunctions() {
  const registered = new Map();
  const CustomFunctions = { associate: (id, implementation) => registered.set(id, implementation) };
  runInThisContext(`(CustomFunctions) => {${readFileSync(join(DIST, "functions.js"), "utf8")}\n}`)(CustomFunctions);
  // As in Excel, these do not exist while the script loads.
  Object.assign(CustomFunctions, { Error: CellError, ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" } });
  const metadata = JSON.parse(readFileSync(join(DIST, "functions.json"), "utf8"));
  const arity = new Map(metadata.functions.map(({ id, parameters }) => [id, parameters.length]));
  const call = (name, ...args) => {
    while (args.length < arity.get(name)) args.push(null);
    return registered.get(name)(...args, {});
  };
  return { registered, metadata, call };
}

module.exports = { DIST, loadBuiltFunctions };
