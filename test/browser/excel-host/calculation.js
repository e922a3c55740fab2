// Calculates a workbook's formulas, and again whenever a cell that they read has changed.
const { ErrorValue, evaluateFormula } = require("../../support/formula");
const { areaOf, cellAt, keyOf, mapArea, overlaps } = require("./areas");

function createCalculation({ metadata, call, sheetNamed, tableNamed }) {
  /** Each has its sheet, its `area` of results, the places that it `reads`, and a `job` while it is calculated. */
  const formulas = new Set();
  const nested = new Set();

  async function settled(isWanted = () => true) {
    for (let jobs; (jobs = [...formulas].filter((one) => one.job && isWanted(one))).length > 0;)
      await Promise.all(jobs.map(({ job }) => job));
  }
  const settledIn = ({ sheet, area }) => settled((one) => one.sheet === sheet && overlaps(one.area, area));

  function locateInTable(reference) {
    const { sheet, body, headings } = tableNamed(reference.slice(0, reference.indexOf("[")));
    const items = [...reference.matchAll(/\[((?:'.|[^'[\]])*)\]/g)].map(([, item]) => item);
    const columns = items
      .filter((item) => !item.startsWith("#"))
      .map((item) => headings.indexOf(item.replace(/'(.)/g, "$1")));
    if (columns.includes(-1)) throw new ErrorValue("#REF!");
    const top = body.top - Number(items.includes("#Headers"));
    return { sheet, area: { ...body, top, left: body.left + columns[0], right: body.left + columns.at(-1) } };
  }

  async function locate(reference, home) {
    if (reference.endsWith("]")) return locateInTable(reference);
    const [, name, address, spill] = /^(?:'(.*)'!)?([^#]*)(#?)$/s.exec(reference);
    const place = { sheet: name ? sheetNamed(name.replace(/''/g, "'")) : home, area: areaOf(address) };
    if (!spill) return place;
    await settledIn(place);
    const source = place.sheet.cells.get(keyOf(place.area))?.source;
    if (!source) throw new ErrorValue("#REF!");
    return { ...place, area: source.area };
  }

  function unspill(one) {
    mapArea(one.area, (key) => one.sheet.cells.get(key)?.spilled && one.sheet.cells.delete(key));
    changed(one.sheet, one.area);
    one.area = cellAt(one.key);
  }

  function show(one, result) {
    const { sheet, key, formula } = one;
    const rows = Array.isArray(result) ? result : [[result]];
    const { top, left } = cellAt(key);
    const area = { top, left, bottom: top + rows.length - 1, right: left + rows[0].length - 1 };
    const keys = mapArea(area, (at) => at).flat();
    if (keys.length > 1 && keys.some((at) => (at !== key && sheet.cells.has(at)) || sheet.merged.has(at)))
      return show(one, new ErrorValue("#SPILL!"));
    mapArea(area, (at, i, j) =>
      sheet.cells.set(at, { value: rows[i][j] ?? 0, ...(at === key ? { formula, source: one } : { spilled: true }) }),
    );
    one.area = area;
    return changed(sheet, area);
  }

  function calculate(one) {
    const { sheet, key, formula } = one;
    const reads = (one.reads = []);
    sheet.cells.set(key, { formula, source: one, value: new ErrorValue("#BUSY!") });
    const read = async (place) => {
      await settledIn(place);
      reads.push(place);
      return mapArea(place.area, (at) => place.sheet.cells.get(at)?.value ?? null);
    };
    const context = {
      metadata,
      call,
      read,
      locate: (reference) => locate(reference, sheet),
      onNesting: () => nested.add(formula),
    };
    const job = Promise.resolve()
      .then(() => evaluateFormula(formula, context))
      .catch((error) => new ErrorValue(error.code?.startsWith("#") ? error.code : `#NAME? ${error.message}`))
      .then((result) => {
        if (one.job !== job) return;
        one.job = undefined;
        show(one, result);
      });
    one.job = job;
    unspill(one);
  }

  function changed(sheet, area) {
    for (const one of formulas)
      if (one.reads.some((place) => place.sheet === sheet && overlaps(place.area, area))) calculate(one);
  }

  return {
    changed,
    settled,
    /** The formulas that passed a computed array to a custom function. */
    nested,
    add(sheet, key, formula) {
      const one = { sheet, key, formula, area: cellAt(key), reads: [] };
      formulas.add(one);
      calculate(one);
    },
    remove(one) {
      formulas.delete(one);
      one.job = undefined;
      unspill(one);
    },
  };
}

module.exports = { createCalculation };
