import type { ProgressListener } from "../core/progress";
import { packed, unpacked } from "./packing";
import type { Call, Outcome, WorkerMessage } from "./protocol";

export interface Task extends Call {
  finish(outcome: Outcome): void;
  progress: ProgressListener;
  /** Workers that died while running it. */
  deaths: number;
}

interface Slot {
  worker: Worker;
  ready: boolean;
  task?: Task;
}

/** Two, so that one long simulation does not hold up every other heavy call. */
const POOL_SIZE = 2;
const START_TIMEOUT_MS = 10_000;
const MAX_DEATHS = 2;

/** After a worker fails to start, as when the network is down, none is tried for this long. */
const RETRY_AFTER_MS = 60_000;

/** Runs tasks in workers. One that no worker can finish goes to `fallback`, so no answer is lost. */
export class WorkerPool {
  private readonly slots = new Set<Slot>();
  private readonly waiting = new Set<Task>();
  private unavailableUntil = 0;

  constructor(
    private readonly spawn: () => Worker,
    private readonly fallback: (task: Task) => void,
  ) {}

  add(task: Task): void {
    this.waiting.add(task);
    this.dispatch();
  }

  /** A running analysis never yields, so the only way to stop it is to end its worker. */
  cancel(task: Task): void {
    this.waiting.delete(task);
    for (const slot of this.slots) if (slot.task === task) this.retire(slot);
    this.dispatch();
  }

  private dispatch(): void {
    for (const task of this.waiting) {
      const slot = [...this.slots].find((candidate) => !candidate.task) ?? this.open();
      if (!slot && this.slots.size > 0) return;
      this.waiting.delete(task);
      if (!slot) this.fallback(task);
      else {
        slot.task = task;
        if (slot.ready) this.post(slot);
      }
    }
  }

  private open(): Slot | undefined {
    if (this.slots.size >= POOL_SIZE || Date.now() < this.unavailableUntil) return undefined;
    let slot: Slot;
    try {
      slot = { worker: this.spawn(), ready: false };
    } catch {
      this.unavailableUntil = Date.now() + RETRY_AFTER_MS;
      return undefined;
    }
    slot.worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => this.receive(slot, data);
    slot.worker.onerror = slot.worker.onmessageerror = () => this.died(slot);
    setTimeout(() => slot.ready || this.died(slot), START_TIMEOUT_MS);
    this.slots.add(slot);
    return slot;
  }

  private post(slot: Slot): void {
    try {
      if (slot.task) slot.worker.postMessage(packed.call(slot.task));
    } catch {
      this.died(slot);
    }
  }

  private receive(slot: Slot, message: WorkerMessage): void {
    if (!this.slots.has(slot)) return;
    if (message.type === "ready") {
      slot.ready = true;
      if (message.lock) void navigator.locks.request(message.lock, () => this.died(slot));
      this.post(slot);
    } else if (message.type === "progress") {
      slot.task?.progress(message.fraction);
    } else {
      const { task } = slot;
      slot.task = undefined;
      task?.finish(unpacked.outcome(message));
      this.dispatch();
    }
  }

  private died(slot: Slot): void {
    if (!this.slots.has(slot)) return;
    this.retire(slot);
    if (!slot.ready) this.unavailableUntil = Date.now() + RETRY_AFTER_MS;
    if (slot.task && ++slot.task.deaths >= MAX_DEATHS) this.fallback(slot.task);
    else if (slot.task) this.waiting.add(slot.task);
    this.dispatch();
  }

  private retire(slot: Slot): void {
    this.slots.delete(slot);
    slot.worker.terminate();
  }
}
