/** `input` shows in a cell as #VALUE!, `no-estimate` as #N/A. */
export type RefusalKind = "input" | "no-estimate";

/** An answer that we decline to give. The message states the cause and then the remedy, in the user's words. */
export class Refusal extends Error {
  constructor(
    readonly kind: RefusalKind,
    message: string,
  ) {
    super(message);
    this.name = "Refusal";
  }
}

export function badInput(message: string): Refusal {
  return new Refusal("input", message);
}

export function noEstimate(message: string): Refusal {
  return new Refusal("no-estimate", message);
}

/** The result of `work`, or its refusal. Any other error is a fault and passes through. */
export function attempt<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** A refusal of one part of a finding. It is plain data, so it can come back from a worker. */
export interface Declined {
  declined: string;
}

export function isDeclined(value: unknown): value is Declined {
  return typeof value === "object" && value !== null && "declined" in value;
}

export function orDeclined<T>(value: T | Refusal): T | Declined {
  return value instanceof Refusal ? { declined: value.message } : value;
}

/** The value, or undefined where it was refused. */
export function given<T>(value: T | Refusal | Declined): T | undefined {
  return value instanceof Refusal || isDeclined(value) ? undefined : value;
}

/** `attempt`, for work that takes its time. */
export async function orRefusal<T>(work: () => Promise<T>): Promise<T | Refusal> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
