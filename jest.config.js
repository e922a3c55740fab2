module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.[jt]s"],
  transform: {
    "\\.tsx?$": ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }],
  },
  // office-addin-mock needs one enum; the package's index pulls in modules that Jest cannot load on Node 20.
  moduleNameMapper: { "^office-addin-manifest$": "office-addin-manifest/lib/officeApp.js" },
  testTimeout: 120_000,
};
