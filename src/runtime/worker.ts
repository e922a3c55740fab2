import { packed, unpacked } from "./packing";
import { type Call, type WorkerMessage, perform } from "./protocol";

function send(message: WorkerMessage): void {
  self.postMessage(message);
}

self.onmessage = ({ data }: MessageEvent<Call>) =>
  send(packed.outcome(perform(unpacked.call(data), (fraction) => send({ type: "progress", fraction }))));

// A worker that is killed fires no event, but the browser does release its locks.
const lock = `censkit-worker-${Math.random()}`;
const held = navigator.locks?.request(lock, () => new Promise<never>(() => send({ type: "ready", lock })));
(held ?? Promise.reject()).catch(() => send({ type: "ready" }));
