// A long table crosses to or from a worker as one flat list. Cloning an array for each row holds the page far longer.
import type { Call, Outcome } from "./protocol";

const LONG = 1000;

interface Packed {
  width: number;
  packed: unknown[];
}

/** Anything but a long rectangle stays as it is. */
function pack(table: unknown): unknown {
  if (!Array.isArray(table) || table.length < LONG || !Array.isArray(table[0])) return table;
  const width = table[0].length;
  if (width === 0 || !table.every((row) => Array.isArray(row) && row.length === width)) return table;
  const packed: unknown[] = [];
  for (let i = 0; i < table.length; i++) for (let j = 0; j < width; j++) packed.push(table[i].at(j));
  return { width, packed } satisfies Packed;
}

function unpack(table: unknown): unknown {
  if (typeof table !== "object" || table === null || !("packed" in table)) return table;
  const { width, packed } = table as Packed;
  return Array.from({ length: packed.length / width }, (_, i) => packed.slice(i * width, (i + 1) * width));
}

function converting(convert: (table: unknown) => unknown): {
  call(call: Call): Call;
  outcome(outcome: Outcome): Outcome;
} {
  return {
    call: ({ name, args, asFinding }) => ({ name, args: args.map(convert) as Call["args"], asFinding }),
    outcome: (outcome) =>
      outcome.type === "result" ? ({ ...outcome, result: convert(outcome.result) } as Outcome) : outcome,
  };
}

export const packed = converting(pack);
export const unpacked = converting(unpack);
