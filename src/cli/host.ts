import { cpSync, mkdirSync, readFileSync, readdirSync, realpathSync, writeFileSync } from "node:fs";
import { isAbsolute, join, relative, resolve } from "node:path";
import { manifestFor } from "./manifest";

/** The folder of dist that holds the command and the library, and is no part of the site. */
const NODE_FOLDER = "node";

function baseOf(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== "https:")
    throw new Error(
      `--url is "${address}", and Excel loads add-ins only over HTTPS. Give an address that starts with https://.`,
    );
  if (url.search || url.hash || url.username || url.password)
    throw new Error("--url must be a plain folder address, with no query, fragment or password.");
  return `${url.origin}${url.pathname.replace(/\/*$/, "/")}`;
}

/** Earlier releases' bundles in `out` stay, for the pages that Excel has cached. Returns the site's address. */
export function writeSite(dist: string, address: string, out: string): string {
  const base = baseOf(address);
  const fromDist = relative(realpathSync(dist), resolve(out));
  if (!fromDist.startsWith("..") && !isAbsolute(fromDist))
    throw new Error("--out is inside the package's own dist folder. Choose another folder.");
  mkdirSync(out, { recursive: true });
  for (const name of readdirSync(dist))
    if (name !== NODE_FOLDER) cpSync(join(dist, name), join(out, name), { recursive: true });
  writeFileSync(join(out, "manifest.xml"), manifestFor(readFileSync(join(dist, "manifest.xml"), "utf8"), base));
  return base;
}
