const { version } = require("./package.json");

module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.[jt]s"],
  transform: {
    "\\.tsx?$": ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }],
  },
  // office-addin-mock needs one enum; the package's index pulls in modules that Jest cannot load on Node 20.
  moduleNameMapper: { "^office-addin-manifest$": "office-addin-manifest/lib/officeApp.js" },
  // Webpack defines it in a build.
  globals: { BUILD: { id: "test", version } },
  globalSetup: "<rootDir>/test/browser/global-setup.js",
  // Looking a global up in Jest's sandbox is slow enough to multiply the time of numerical code by twenty.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity", "Float64Array", "Array"],
  testTimeout: 120_000,
};
