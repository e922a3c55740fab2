// The files that the command reads from beside itself, since the package has no node_modules.
import { readFileSync } from "node:fs";
import { join } from "node:path";

const SOURCES = {
  "resvg.wasm": "@resvg/resvg-wasm/index_bg.wasm",
  "plot-font.ttf": "dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf",
  "plot-font-licence.txt": "dejavu-fonts-ttf/LICENSE",
};

export function nodeFiles(root: string): Record<string, Buffer> {
  return Object.fromEntries(
    Object.entries(SOURCES).map(([name, source]) => [name, readFileSync(join(root, "node_modules", source))]),
  );
}
