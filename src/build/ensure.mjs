// Installs the packages and builds dist/, where either is missing or out of date. It runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildId } from "./build-id.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Output goes to standard error, so that `npm pack` still prints only its file's name.
 * @param {string} command
 */
function run(command) {
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string} path
 * @returns {any}
 */
function json(path) {
  return existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : undefined;
}

const locked = json("package-lock.json").packages;
const installed = Object.keys(json("package.json").devDependencies).every(
  (name) => json(`node_modules/${name}/package.json`)?.version === locked[`node_modules/${name}`].version,
);
// The flags undo what an outer `npm install --global` or `npm pack --dry-run` passes down.
if (!installed) run("npm ci --include=dev --ignore-scripts --global=false --dry-run=false --prefix .");

const id = buildId(root);
if (process.argv.includes("--force") || json("dist/node/build.json")?.id !== id) {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  run("node node_modules/webpack/bin/webpack.js");
  run("node node_modules/typescript/bin/tsc -p src/build/tsconfig.types.json");
  writeFileSync(join(root, "dist/node/build.json"), JSON.stringify({ id }));
}
