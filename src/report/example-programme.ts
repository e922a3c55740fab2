// An invented monitoring programme: three years of quarterly results from four wells under a former works.
import type { Cell } from "../cells/cell";
import { parseDate } from "../cells/dates";
import { normalQuantile } from "../core/numerics/normal";
import { Random } from "../core/numerics/random";

const ANALYTES = [
  { name: "Nickel", unit: "µg/L", typical: 4, limit: 2, standard: 20 },
  { name: "Cadmium", unit: "µg/L", typical: 0.07, limit: 0.1, standard: 5 },
  { name: "Naphthalene", unit: "µg/L", typical: 0.05, limit: 0.5, standard: 10 },
  { name: "Sulphate", unit: "mg/L", typical: 60, limit: 5, standard: 250 },
];

/** For each analyte, the multiple of its typical level at the first visit and at the last. */
const WELLS: { name: string; levels: Record<string, [first: number, last: number]> }[] = [
  { name: "Background", levels: {} },
  { name: "Yard", levels: { Nickel: [9, 9], Naphthalene: [900, 60] } },
  { name: "Gate", levels: { Sulphate: [1.5, 5], Naphthalene: [8, 40] } },
  { name: "Brook", levels: { Cadmium: [4, 4] } },
];

const VISITS = 12;
const [SCATTER, SCATTER_OF_DUPLICATES] = [0.3, 0.06];

export function programmeRows(): Cell[][] {
  const random = new Random(7);
  const noise = (spread: number): number => Math.exp(spread * normalQuantile(random.uniform()));
  const rows: Cell[][] = [["Well", "Date", "Sample type", "Analyte", "Result", "Unit", "Standard"]];
  for (let visit = 0; visit < VISITS; visit++) {
    const date = parseDate(`${2023 + Math.floor(visit / 4)}-${2 + 3 * (visit % 4)}-14`);
    for (const { name: well, levels } of WELLS) {
      for (const { name, unit, typical, limit, standard } of ANALYTES) {
        const [first, last] = levels[name] ?? [1, 1];
        const level = typical * first * (last / first) ** (visit / (VISITS - 1)) * noise(SCATTER);
        const add = (type: string, value: number): number =>
          rows.push([
            well,
            date,
            type,
            name,
            value < limit ? `<${limit}` : Number(value.toPrecision(3)),
            unit,
            standard,
          ]);
        add("Normal", level);
        if (well === "Yard" && visit % 4 === 1) add("Field duplicate", level * noise(SCATTER_OF_DUPLICATES));
        if (well === "Brook" && visit % 4 === 3) add("Field blank", 0);
      }
    }
  }
  return rows;
}
