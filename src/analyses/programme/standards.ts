// CENS.STANDARDS: the standard of each result, from a small table of analytes.
import { type Argument, type Table, cellsOf, quoted } from "../../cells/cell";
import { PROBLEM_MARK } from "../../cells/column";
import { foldedKey } from "../../cells/groups";
import { styleOf } from "../../cells/number-text";
import { asResult, cellBeside, isAbsent, isEmpty, unitIn } from "../../cells/programme/beside";
import { resultCell } from "../../cells/programme/common-unit";
import { type Standard, readStandard, standardIn } from "../../cells/programme/standard";
import { badInput } from "../../core/refusal";

function cellOf(standard: Standard): string | number {
  return "reason" in standard
    ? PROBLEM_MARK + standard.reason
    : resultCell(standard.value, standard.value, standard.unit);
}

function agree(first: Standard, second: Standard): boolean {
  const converted = "unit" in first ? standardIn(second, first.unit) : second;
  return "value" in first && "value" in converted && first.value === converted.value;
}

export function standards(...[analytes, names, figures, units, otherwise]: Argument[]): Table {
  const wanted = cellsOf(analytes, "analytes");
  if (wanted.length === 0) throw badInput("analytes is missing. Select the column that names each result's analyte.");
  const listed = isAbsent(names) ? undefined : cellsOf(names, "names");
  const { length } = listed ?? wanted;
  const [figureAt, unitAt] = [cellBeside(figures, "standards", length), cellBeside(units, "units", length)];
  const otherwiseAt = cellBeside(otherwise, "otherwise", wanted.length);
  const style = styleOf(() => cellsOf(figures, "standards"));
  const standardAt = (row: number): Standard | undefined => readStandard(figureAt(row), unitIn(unitAt(row)), style);

  const byName = new Map<string, Standard>();
  listed?.forEach((name, row) => {
    const [standard, earlier] = [standardAt(row), byName.get(foldedKey(name))];
    if (!standard || isEmpty(name)) return;
    const clash = { reason: `${quoted(name)} is listed with different standards. Keep one of them.` };
    byName.set(foldedKey(name), earlier && !agree(earlier, standard) ? clash : standard);
  });
  const byCell = new Map([...new Set(wanted)].map((name) => [name, byName.get(foldedKey(name))]));
  return wanted.map((name, row) => {
    const standard = listed ? byCell.get(name) : standardAt(row);
    return [standard ? cellOf(standard) : asResult(otherwiseAt(row))];
  });
}
