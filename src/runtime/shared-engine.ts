import { Engine } from "./engine";

/** Read while this script loads, which is the only time that it is set. */
const scriptUrl =
  typeof document === "undefined" ? undefined : (document.currentScript as HTMLScriptElement | null)?.src;

/** A message, since a hidden pane's timers may be slowed to one a second. */
function pause(resume: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    resume();
  };
  port2.postMessage(null);
}

let engine: Engine | undefined;

/** This bundle's engine. Where there is no `Worker`, it computes in place. */
export function sharedEngine(): Engine {
  const inBrowser = typeof Worker !== "undefined";
  return (engine ??= new Engine({
    spawnWorker: inBrowser ? () => new Worker(new URL(`worker.${BUILD.id}.js`, scriptUrl || location.href)) : undefined,
    pause: inBrowser || scriptUrl !== undefined ? pause : undefined,
  }));
}
