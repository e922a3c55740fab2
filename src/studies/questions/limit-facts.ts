// How the results themselves stand against a limit: how many exceed it and where, the largest and the latest.
import { Status, readColumn } from "../../cells/column";
import { dateOf } from "../../cells/dates";
import { shownKey } from "../../cells/groups";
import { cellsOf } from "../../cells/cell";
import { positionsOf, timeScaleOf } from "../../cells/positions";
import { sentences, shortList } from "../../cells/wording";
import { tallied } from "../../core/numerics/lists";
import { attempt, given } from "../../core/refusal";
import { columnsWith } from "../../tables/layout";
import { pooledOver } from "../data-cautions";
import { keyRange } from "../reading/datasets";
import type { Bench } from "../study";
import { type Subject, requireData, withUnit } from "../subject";

interface Result {
  lower: number;
  upper: number;
  /** NaN where it has none. */
  time: number;
  when: string;
  site: string;
}

function exceeds({ lower, upper }: Pick<Result, "lower" | "upper">, limit: number): boolean {
  return lower === upper ? lower > limit : lower >= limit;
}

async function resultsOf(bench: Bench, subject: Subject): Promise<Result[]> {
  const understanding = requireData(bench);
  const { grid, layout } = understanding.table;
  const column = readColumn(await bench.evaluate(subject.values), subject.limits ?? []);
  const beside = (at: number): ReturnType<Bench["evaluate"]> =>
    bench.evaluate(subject.beside(keyRange(grid, layout, at)));
  const [dateColumn] = understanding.datasets[0].aligned ? columnsWith(layout, "date") : [];
  const dates = dateColumn === undefined ? undefined : await beside(dateColumn);
  const times = dates ? given(attempt(() => positionsOf(dates, column, bench.date1904))) : undefined;
  const scale = times ? timeScaleOf(times) : "other";
  const pooled = await Promise.all(pooledOver(bench).map(({ column: at }) => beside(at)));
  const keys = pooled.map((cells) => cellsOf(cells, "keys"));
  return [...column.status.keys()]
    .filter((i) => column.status[i] === Status.result)
    .map((i) => ({
      lower: column.lower[i],
      upper: column.upper[i],
      time: scale === "other" ? NaN : (times?.[i] ?? NaN),
      get when() {
        if (Number.isNaN(this.time)) return "";
        const day = { day: "numeric", month: "long", year: "numeric", timeZone: "UTC" } as const;
        return scale === "years"
          ? `in ${Math.floor(this.time)}`
          : `on ${dateOf(this.time).toLocaleDateString("en-GB", day)}`;
      },
      site: keys.map((cells) => shownKey(cells[i])).join(" "),
    }));
}

function highestOf(results: readonly Result[]): Result {
  return results.reduce((best, next) => ((next.lower - best.lower || next.upper - best.upper) > 0 ? next : best));
}

/** Where the results above the limit are, and the largest and the latest result. */
export async function factSentences(bench: Bench, subject: Subject, limit: number | undefined): Promise<string> {
  const results = await resultsOf(bench, subject);
  if (results.length === 0) return "";
  const amount = (value: number): string => withUnit(bench.format(value, 6), subject);
  const describe = ({ lower, upper, site, when }: Result): string => {
    const censored =
      lower === -Infinity
        ? `below ${amount(upper)}`
        : upper === Infinity
          ? `above ${amount(lower)}`
          : `between ${amount(lower)} and ${amount(upper)}`;
    const origin = sentences(site && `at ${site}`, when);
    return `${lower === upper ? amount(lower) : censored}${origin && `, ${origin}`}`;
  };
  const above = results.filter((result) => result.site && limit !== undefined && exceeds(result, limit));
  const sites = tallied(above.map(({ site }) => site));
  const counted = [...sites].sort((x, y) => y[1] - x[1]).map(([site, count]) => `${site} (${count})`);
  const last = results.reduce((most, { time }) => (time > most ? time : most), -Infinity);
  const latest = results.filter(({ time }) => time === last);
  const largest = highestOf(results);
  const isLatest = latest.length === 1 && latest[0] === largest && largest.lower > -Infinity;
  return sentences(
    sites.size === 1
      ? `Only ${[...sites.keys()][0]} has results above it.`
      : sites.size > 1 && `Results above it come from ${shortList(counted)}.`,
    largest.lower === -Infinity
      ? `Nothing is detected, and the highest detection limit is ${amount(largest.upper)}.`
      : `The largest result${isLatest ? ", and the latest," : ""} is ${describe(largest)}.`,
    latest.length > 0 &&
      !isLatest &&
      `The ${latest.length > 1 ? `highest of the ${latest.length} latest results` : "latest"} is ${describe(highestOf(latest))}.`,
  );
}
