// npm run excel
import { exec } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { logErrorMessage } from "office-addin-cli";
import { generateCertificates, getHttpsServerOptions } from "office-addin-dev-certs";
import { DEFAULT_PORT, serve } from "../cli/serve";
import { type Tool, sideload, unregister } from "./desktop-sideload";

const MANIFEST = join("dist", "manifest.xml");
const CERTIFICATES = join(homedir(), ".office-addin-dev-certs");
const DAYS_VALID = 365;

/** Fetched on demand, because it needs a native module that does not build everywhere. */
const tool: Tool = (args) =>
  new Promise((done) =>
    exec(`npx --yes office-addin-debugging@7 ${args}`, (_, stdout, stderr) => done(`${stdout}\n${stderr}`)),
  );

async function onDesktop(): Promise<void> {
  const { cert, key } = await getHttpsServerOptions(DAYS_VALID);
  await serve("dist", DEFAULT_PORT, { cert, key });
  let leaving: Promise<void> | undefined;
  const leave = async (): Promise<void> => {
    const removed = await unregister(tool, MANIFEST);
    console.log(
      removed ? "CensKit is removed from Excel." : "CensKit could not be removed from Excel; see docs/installing.md.",
    );
    process.exit(removed ? 0 : 1);
  };
  // npm passes a signal on, so it can come twice.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => void (leaving ??= leave()));
  console.log("Loading CensKit into Excel…");
  const { started, output } = await sideload(tool, MANIFEST);
  if (started) return console.log("Excel is starting. Leave this running; Ctrl+C stops it, and removes the add-in.");
  console.error(
    `${output.trim()}\nSideloading failed. docs/installing.md shows how to do it by hand; the server keeps running.`,
  );
}

/** Trusting the authority is left to the user, since each browser here keeps its own list. */
async function forTheWeb(): Promise<void> {
  const [authority, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map((name) => join(CERTIFICATES, name));
  if (!existsSync(cert)) await generateCertificates(authority, cert, key, DAYS_VALID);
  const { url } = await serve("dist", DEFAULT_PORT, { cert: readFileSync(cert), key: readFileSync(key) });
  console.log(`Desktop Excel runs only on Windows and Mac. For Excel on the web:
  1. In your browser's certificate settings, trust the authority ${authority}
  2. Check that ${url}preview.html opens without a warning.
  3. Open a workbook, and choose Home > Add-ins > More Settings > Upload My Add-in.
  4. Upload ${resolve(MANIFEST)}
  5. If the browser asks whether Excel may reach your local network or this device, allow it.
Leave this running; Ctrl+C stops it.`);
}

(process.platform === "win32" || process.platform === "darwin" ? onDesktop() : forTheWeb()).catch((error: unknown) => {
  logErrorMessage(error);
  process.exit(1);
});
