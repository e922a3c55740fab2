import { type FormulaName, type Result, find, runAnalysis } from "../analyses";
import type { Argument } from "../cells/cell";
import type { ProgressListener } from "../core/progress";
import { Refusal, type RefusalKind } from "../core/refusal";

export interface Call {
  name: FormulaName;
  args: readonly Argument[];
  /** The finding is wanted, in place of its cells. */
  asFinding?: boolean;
}

/** How a call ended, as plain data that can cross between threads and bundles. */
export type Outcome =
  | { type: "result"; result: Result }
  | { type: "finding"; finding: unknown }
  | { type: "refusal"; kind: RefusalKind; message: string }
  | { type: "fault"; message: string };

/** `lock` is held for as long as the worker lives. */
export type WorkerMessage = Outcome | { type: "progress"; fraction: number } | { type: "ready"; lock?: string };

export function perform({ name, args, asFinding }: Call, onProgress?: ProgressListener): Outcome {
  try {
    if (asFinding) return { type: "finding", finding: find(name, args, onProgress) };
    return { type: "result", result: runAnalysis(name, args, onProgress) };
  } catch (error) {
    if (error instanceof Refusal) return { type: "refusal", kind: error.kind, message: error.message };
    return { type: "fault", message: error instanceof Error ? error.message : String(error) };
  }
}

/** A `shared` result is copied, so that no caller can change what the cache holds. */
export function unwrap(outcome: Outcome, shared: boolean): unknown {
  if (outcome.type === "finding") return outcome.finding;
  if (outcome.type === "refusal") throw new Refusal(outcome.kind, outcome.message);
  if (outcome.type === "fault") throw new Error(outcome.message);
  return typeof outcome.result === "number" || !shared ? outcome.result : outcome.result.map((row) => row.slice());
}
