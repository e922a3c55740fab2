import { readFileSync } from "node:fs";
import { type RequestListener, type Server, createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import { manifestFor } from "./manifest";

export const DEFAULT_PORT = 3000;

/** The build's id in the name of a file that the manifest names. */
const STAMP = /^(\/taskpane(?=.*\.html$)|\/functions)\.[0-9a-f]{10}(?=\.)/;

/** Serves `dist` on loopback. The list of files is made once, so no path of a request ever reaches the file system. */
export async function serve(
  dist: string,
  port: number,
  tls?: { cert: Buffer; key: Buffer },
): Promise<{ url: string; server: Server }> {
  const files = sirv(dist, { etag: true, extensions: [] });
  let url = "";
  const respond: RequestListener = (request, response) => {
    // Only one build is here, so a manifest from before a rebuild gets all of the new one.
    const path = (request.url = request.url?.split("?")[0].replace(STAMP, "$1"));
    // Excel shows no icon that it may not cache.
    response.setHeader("Cache-Control", path?.startsWith("/assets/") ? "public, max-age=86400" : "no-cache");
    response.setHeader("X-Content-Type-Options", "nosniff");
    // Excel on the web fetches the metadata from its own origin.
    if (path === "/functions.json") response.setHeader("Access-Control-Allow-Origin", "*");
    if (path === "/") response.writeHead(302, { Location: "preview.html" }).end();
    else if (path === "/manifest.xml" && tls) {
      response
        .writeHead(200, { "Content-Type": "text/xml" })
        .end(manifestFor(readFileSync(join(dist, "manifest.xml"), "utf8"), url));
    } else files(request, response);
  };
  const server = tls ? createSecureServer(tls, respond) : createServer(respond);
  await new Promise<void>((listening, failed) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EADDRINUSE")
        error.message = `Port ${port} is in use. Stop the other program, or choose another port with --port.`;
      failed(error);
    });
    server.listen(port, "127.0.0.1", listening);
  });
  url = `${tls ? "https" : "http"}://localhost:${(server.address() as AddressInfo).port}/`;
  return { url, server };
}
