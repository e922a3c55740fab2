import { createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/**
 * A hash of everything that a build depends on.
 * @param {string} root
 * @returns {string}
 */
export function buildId(root) {
  const inFolder = (/** @type {string} */ folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
  const paths = [
    ...inFolder("src"),
    ...inFolder("assets"),
    "manifest.xml",
    "package.json",
    "package-lock.json",
    "webpack.config.js",
  ];
  const hash = createHash("sha256");
  for (const path of paths.sort()) {
    if (statSync(join(root, path), { throwIfNoEntry: false })?.isFile())
      hash.update(path).update(readFileSync(join(root, path)));
  }
  return hash.digest("hex").slice(0, 10);
}
