// npm run excel
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { logErrorMessage } from "office-addin-cli";
import { generateCertificates, getHttpsServerOptions } from "office-addin-dev-certs";
import { DEFAULT_PORT, serve } from "../cli/serve";

const MANIFEST = join("dist", "manifest.xml");
const CERTIFICATES = join(homedir(), ".office-addin-dev-certs");
const DAYS_VALID = 365;

async function onDesktop(): Promise<void> {
  const { cert, key } = await getHttpsServerOptions(DAYS_VALID);
  await serve("dist", DEFAULT_PORT, { cert, key });
  // Fetched on demand, because it needs a native module that does not build everywhere.
  const command = `npx --yes office-addin-debugging@7 start ${MANIFEST} desktop --app excel --no-debug --no-live-reload`;
  spawn(command, { shell: true, stdio: "inherit" }).on("exit", (status) =>
    console.log(
      status === 0
        ? "Excel is starting. Leave this running; Ctrl+C stops it."
        : "Sideloading failed. docs/installing.md shows how to do it by hand; the server keeps running.",
    ),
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
Leave this running; Ctrl+C stops it.`);
}

(process.platform === "win32" || process.platform === "darwin" ? onDesktop() : forTheWeb()).catch((error: unknown) => {
  logErrorMessage(error);
  process.exit(1);
});
