import { perform } from "./protocol";
import type { Task } from "./worker-pool";

const SLICE_MS = 12;

/** Runs tasks on the page's own thread, and lets the page draw and respond between slices. */
export class PageQueue {
  private readonly waiting = new Set<Task>();
  private spent = 0;
  private pausing = false;

  /** `pause` calls back after the page has had a turn. Without it, as outside a browser, every task runs at once. */
  constructor(private readonly pause?: (resume: () => void) => void) {}

  add(task: Task): void {
    this.waiting.add(task);
    this.drain();
  }

  cancel(task: Task): void {
    this.waiting.delete(task);
  }

  private drain(): void {
    for (const task of this.waiting) {
      if (this.pause && this.spent > SLICE_MS) break;
      this.waiting.delete(task);
      const started = Date.now();
      task.finish(perform(task));
      this.spent += Date.now() - started;
    }
    if (!this.pause || this.pausing) return;
    this.pausing = true;
    this.pause(() => {
      this.pausing = false;
      this.spent = 0;
      if (this.waiting.size > 0) this.drain();
    });
  }
}
