require("tsx/cjs");
const { join } = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const webpack = require("webpack");
const { version } = require("./package.json");
const { describeFunctions } = require("./src/build/metadata");
const { emitFiles, siteFiles } = require("./src/build/static-files");

const TARGET = "es2020";

// On the web, Office.js loads one more script of Microsoft's for itself.
const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/ https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js";

// Fluent and Univer write style rules at run time. Nothing may connect anywhere, so no data can leave.
const policy = (scripts) =>
  `default-src 'none'; script-src ${scripts}; worker-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; ` +
  "font-src 'self' data:; connect-src 'none'; base-uri 'none'; form-action 'none'";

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
    // The package's entry is one CommonJS file, from which nothing unused can be dropped.
    resolve: {
      extensions: [".ts", ".tsx", ".js"],
      alias: { "ml-matrix": join(__dirname, "node_modules/ml-matrix/src/index.js") },
    },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: TARGET } },
        { test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] },
      ],
    },
  };
  const page = (name, scripts) =>
    new HtmlWebpackPlugin({
      template: `src/${name}/${name}.html`,
      filename: `${name}.html`,
      chunks: [name],
      minify: false,
      templateParameters: { build: build.id, policy: policy(scripts) },
    });

  const site = {
    ...common,
    target: ["web", TARGET],
    entry: {
      functions: "./src/functions",
      worker: "./src/runtime/worker",
      taskpane: "./src/taskpane",
      preview: "./src/preview",
    },
    output: {
      path: join(__dirname, "dist"),
      publicPath: "",
      filename: ({ chunk }) => (chunk.name === "functions" ? "functions.js" : `[name].${build.id}.js`),
      chunkFilename: `chunks/[id].${build.id}.js`,
    },
    optimization: { splitChunks: false, minimizer: [new EsbuildPlugin({ target: TARGET, legalComments: "none" })] },
    plugins: [
      constants(),
      new MiniCssExtractPlugin({ filename: `[name].${build.id}.css` }),
      page("taskpane", `'self' ${OFFICE_JS}`),
      page("preview", "'self'"),
      emitFiles(siteFiles(__dirname, build, metadata)),
    ],
  };

  const node = {
    ...common,
    target: "node20",
    entry: { index: { import: "./src/index", library: { type: "commonjs-static" } }, cli: "./src/cli" },
    output: { path: join(__dirname, "dist/node") },
    optimization: { minimize: false },
    plugins: [
      constants(),
      new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli" }),
      emitFiles({}),
    ],
  };
  return [site, node];
};
