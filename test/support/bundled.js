const { buildSync } = require("esbuild");

/** The exports of a module that depends on ES modules, which Jest cannot load. `source` imports from this folder. */
function bundled(source) {
  const { outputFiles } = buildSync({
    stdin: { contents: source, resolveDir: __dirname },
    bundle: true,
    format: "cjs",
    platform: "node",
    write: false,
    define: { BUILD: JSON.stringify({ id: "test", version: "1.0.0" }) },
  });
  const loaded = {};
  new Function("module", "require", outputFiles[0].text)(loaded, require);
  return loaded.exports;
}

module.exports = { bundled };
