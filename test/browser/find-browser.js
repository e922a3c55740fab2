const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
  "microsoft-edge-stable",
];
const WINDOWS_ROOTS = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].flatMap((name) => process.env[name] ?? []);

/** The path of Chrome, Edge or Chromium. CENSKIT_BROWSER overrides the search. */
function findBrowser() {
  const candidates = process.env.CENSKIT_BROWSER
    ? [process.env.CENSKIT_BROWSER]
    : [
        ...(process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
        ...["Google Chrome", "Microsoft Edge", "Chromium"].map(
          (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
        ),
        ...WINDOWS_ROOTS.flatMap((root) => [
          join(root, "Google/Chrome/Application/chrome.exe"),
          join(root, "Microsoft/Edge/Application/msedge.exe"),
        ]),
      ];
  return candidates.find((path) => existsSync(path));
}

module.exports = { findBrowser };
