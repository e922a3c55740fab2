// The files of dist/ that are not bundles.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import webpack, { type Compiler, type NormalModule } from "webpack";

export interface Build {
  id: string;
  version: string;
}

/** The files that the manifest names. Each also stands under a name with the build's id. */
export const ENTRY_FILES = ["taskpane.html", "functions.js", "functions.json"];

export function stampedName(name: string, id: string): string {
  return name.replace(".", `.${id}.`);
}

const DAY_MS = 86_400_000;

/**
 * Excel takes a changed manifest only with a higher version, and each build changes its addresses. So the package's
 * version fills two of the four numbers, and the day and the time fill the others. Each stays below 65,536.
 */
export function manifestVersion(version: string, builtAt: number): string {
  const [major, minor, patch] = version.split(".").map((part) => parseInt(part, 10));
  return [major, 100 * minor + patch, Math.floor(builtAt / DAY_MS), Math.floor((builtAt % DAY_MS) / 2000)].join(".");
}

function versionedManifest(manifest: string, { id, version }: Build): string {
  return ENTRY_FILES.reduce(
    (text, name) => text.replaceAll(`/${name}"`, `/${stampedName(name, id)}"`),
    manifest.replace(/<Version>[^<]*</, `<Version>${manifestVersion(version, Date.now())}<`),
  );
}

/** The licence of each package that has code in a bundle. */
function notices(modulePaths: readonly string[]): string {
  const folders = new Set(
    modulePaths.flatMap((path) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(path) ?? []),
  );
  const byText = new Map<string, string[]>();
  for (const folder of [...folders].sort()) {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)(\.|$)/i.test(file));
    const text =
      files.map((file) => readFileSync(join(folder, file), "utf8").trim()).join("\n\n") || `Licence: ${license}`;
    byText.set(text, [...(byText.get(text) ?? []), name]);
  }
  return [...byText].map(([text, names]) => `${names.join(", ")}\n\n${text}\n`).join(`\n${"-".repeat(80)}\n\n`);
}

/** A webpack plugin that adds these files, the notices for its compilation, and the stamped copies of its entry files. */
export function emitFiles(files: Record<string, string | Buffer>, { id }: Build): (compiler: Compiler) => void {
  return (compiler) =>
    compiler.hooks.thisCompilation.tap("files", (compilation) => {
      let modulePaths: string[] = [];
      compilation.hooks.finishModules.tap("files", (modules) => {
        modulePaths = [...modules].map((module) => (module as NormalModule).resource ?? "");
      });
      compilation.hooks.processAssets.tap(
        { name: "files", stage: webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT },
        () => {
          for (const [name, content] of Object.entries({
            ...files,
            "third-party-licences.txt": notices(modulePaths),
          })) {
            compilation.emitAsset(name, new webpack.sources.RawSource(content));
          }
          for (const name of ENTRY_FILES) {
            const asset = compilation.getAsset(name);
            if (asset) compilation.emitAsset(stampedName(name, id), asset.source);
          }
        },
      );
    });
}

export function siteFiles(root: string, build: Build, metadata: object): Record<string, string | Buffer> {
  const icons = readdirSync(join(root, "assets")).filter((name) => name.endsWith(".png"));
  return {
    "manifest.xml": versionedManifest(readFileSync(join(root, "manifest.xml"), "utf8"), build),
    "functions.json": JSON.stringify(metadata, null, 1),
    ...Object.fromEntries(icons.map((name) => [`assets/${name}`, readFileSync(join(root, "assets", name))])),
  };
}
