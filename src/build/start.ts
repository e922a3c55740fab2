// npm start
import { logErrorMessage } from "office-addin-cli";
import { DEFAULT_PORT, serve } from "../cli/serve";

async function start(): Promise<void> {
  // The preview works on any port.
  const { url } = await serve("dist", DEFAULT_PORT).catch(() => serve("dist", 0));
  console.log(`The preview is at ${url}preview.html\nPress Ctrl+C to stop.`);
  const { default: open } = await import("open");
  // Without a browser to open, the address above still serves.
  await open(`${url}preview.html`).catch(() => undefined);
}

start().catch((error: unknown) => {
  logErrorMessage(error);
  process.exit(1);
});
