require("tsx/cjs");
const { join } = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const MinimizerPlugin = require("minimizer-webpack-plugin");
const webpack = require("webpack");
const { version } = require("./package.json");
const { describeFunctions } = require("./src/build/metadata");
const { policyFor } = require("./src/build/policy");
const { nodeFiles } = require("./src/build/node-files");
const { emitFiles, siteFiles } = require("./src/build/static-files");

const TARGET = "es2020";

// stdlib carries its own copies of these, for engines older than any of ours.
const BUILT_IN = {
  "@stdlib/array-float64": "var Float64Array",
  "@stdlib/array-uint8": "var Uint8Array",
  "@stdlib/array-uint16": "var Uint16Array",
  "@stdlib/array-uint32": "var Uint32Array",
  "@stdlib/math-base-special-abs": "var Math.abs",
  "@stdlib/math-base-special-cos": "var Math.cos",
  "@stdlib/math-base-special-exp": "var Math.exp",
  "@stdlib/math-base-special-floor": "var Math.floor",
  "@stdlib/math-base-special-ln": "var Math.log",
  "@stdlib/math-base-special-sin": "var Math.sin",
  "@stdlib/math-base-special-sqrt": "var Math.sqrt",
  "@stdlib/math-base-special-tan": "var Math.tan",
  "@stdlib/math-base-special-trunc": "var Math.trunc",
  "@stdlib/utils-define-property": "var Object.defineProperty",
};

// Entries of their own, since a module that two chunks share is called through getters, which slows its loops.
const PROGRAMS = ["only-summary", "every-command"];

module.exports = async () => {
  const { buildId } = await import("./src/build/build-id.mjs");
  const build = { id: buildId(__dirname), version };
  const { metadata, reference } = describeFunctions();
  const constants = () =>
    new webpack.DefinePlugin({ BUILD: JSON.stringify(build), FUNCTION_REFERENCE: JSON.stringify(reference) });
  const common = {
    mode: "production",
    context: __dirname,
    stats: "errors-warnings",
    performance: false,
    externals: BUILT_IN,
    // The package's entry is one CommonJS file, from which nothing unused can be dropped.
    resolve: {
      extensions: [".ts", ".tsx", ".js"],
      alias: { "ml-matrix": join(__dirname, "node_modules/ml-matrix/src/index.js") },
    },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: TARGET } },
        { test: /@univerjs[\\/]engine-formula[\\/].*\.js$/, loader: require.resolve("./src/build/lean-engine") },
        { test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] },
      ],
    },
  };
  const page = (name) =>
    new HtmlWebpackPlugin({
      template: `src/${name}/${name}.html`,
      filename: `${name}.html`,
      chunks: [name],
      minify: false,
      templateParameters: { build: build.id, policy: policyFor(name) },
    });

  const site = {
    ...common,
    target: ["web", TARGET],
    entry: {
      functions: "./src/functions",
      worker: "./src/runtime/worker",
      taskpane: "./src/taskpane",
      preview: "./src/preview",
      files: "./src/preview/file-worker",
    },
    output: {
      path: join(__dirname, "dist"),
      publicPath: "",
      filename: ({ chunk }) => (chunk.name === "functions" ? "functions.js" : `[name].${build.id}.js`),
      chunkFilename: `chunks/[id].${build.id}.js`,
    },
    optimization: {
      splitChunks: false,
      minimizer: [
        // Excel loads functions.js before any formula answers, so it gets the slower minifier that packs tighter.
        new MinimizerPlugin({
          include: "functions.js",
          minify: MinimizerPlugin.swcMinify,
          extractComments: false,
          // Otherwise a function with one caller is made anew at each call, and its hot loop is compiled anew.
          minimizerOptions: { compress: { inline: 0, reduce_vars: false } },
        }),
        new EsbuildPlugin({ target: TARGET, legalComments: "none", exclude: "functions.js" }),
      ],
    },
    plugins: [
      constants(),
      new MiniCssExtractPlugin({ filename: `[name].${build.id}.css` }),
      page("taskpane"),
      page("preview"),
      emitFiles(siteFiles(__dirname, build, metadata), build),
    ],
  };

  const node = {
    ...common,
    target: "node20",
    entry: {
      index: { import: "./src/index", library: { type: "commonjs-static" } },
      cli: "./src/cli",
      ...Object.fromEntries(PROGRAMS.map((name) => [name, `./src/cli/${name}`])),
    },
    externals: [BUILT_IN, ...PROGRAMS.map((name) => ({ [`./${name}`]: `commonjs ./${name}.js` }))],
    output: { path: join(__dirname, "dist/node") },
    // The command is parsed at every run; the library stays readable in a debugger.
    optimization: { minimizer: [new EsbuildPlugin({ target: "node20", exclude: "index.js", legalComments: "none" })] },
    plugins: [
      constants(),
      new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli" }),
      emitFiles(nodeFiles(__dirname), build),
    ],
  };
  return [site, node];
};
