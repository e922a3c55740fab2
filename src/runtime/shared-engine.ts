import { Engine } from "./engine";
import type { Outcome } from "./protocol";
import { WorkerPool } from "./worker-pool";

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

function spawnWorker(): Worker {
  return new Worker(new URL(`worker.${BUILD.id}.js`, scriptUrl || location.href));
}

/** Rejects where no worker answers. The engine hides that, by computing in the page. */
export function tryWorker(): Promise<void> {
  const workers: Worker[] = [];
  return new Promise<void>((answered, failed) => {
    const refuse = (): void => failed(new Error("none answered, so long calculations will hold up the pane"));
    const pool = new WorkerPool(() => workers[workers.push(spawnWorker()) - 1], refuse);
    const finish = ({ type }: Outcome): void => (type === "result" ? answered() : refuse());
    pool.add({ name: "CENS.MEAN", args: [[1, 2, 4]], deaths: 0, progress: () => undefined, finish });
  }).finally(() => workers.forEach((worker) => worker.terminate()));
}

let engine: Engine | undefined;

/** This bundle's engine. Where there is no `Worker`, it computes in place. */
export function sharedEngine(): Engine {
  const inBrowser = typeof Worker !== "undefined";
  return (engine ??= new Engine({
    spawnWorker: inBrowser ? spawnWorker : undefined,
    pause: inBrowser || scriptUrl !== undefined ? pause : undefined,
  }));
}
