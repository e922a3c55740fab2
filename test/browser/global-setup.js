const { findBrowser } = require("./find-browser");

module.exports = () => {
  if (findBrowser()) return;
  const cause = "No Chrome, Edge or Chromium was found. Install one, or set CENSKIT_BROWSER to its path.";
  if (process.env.CI) throw new Error(`The browser tests must run in CI. ${cause}`);
  process.on("exit", () => console.warn(`\nThe browser tests were SKIPPED. ${cause}`));
};
