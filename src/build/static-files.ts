// The files of dist/ that are not bundles.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import webpack, { type Compiler, type NormalModule } from "webpack";

export interface Build {
  id: string;
  version: string;
}

/** The addresses carry the build's id, so that Excel's cache cannot mix two releases. */
function versionedManifest(manifest: string, { id, version }: Build): string {
  return manifest
    .replace(/<Version>[^<]*</, `<Version>${version}.0<`)
    .replace(/(taskpane\.html|functions\.json|functions\.js)"/g, `$1?v=${id}"`);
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

/** A webpack plugin that adds these files, and the notices for its compilation. */
export function emitFiles(files: Record<string, string | Buffer>): (compiler: Compiler) => void {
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
