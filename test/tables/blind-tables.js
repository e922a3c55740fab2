// Tables whose roles are known, under headings that say nothing, in any order, and among columns of noise.
const { Random } = require("../../src/core/numerics/random");

const ANALYTES = ["Lead", "Zinc", "PCB-28", "2,4-D", "NO3", "Atrazine", "BDE 47", "Toluene"];
const CAS_NUMBERS = [
  "7439-92-1",
  "7440-66-6",
  "7012-37-5",
  "94-75-7",
  "14797-55-8",
  "1912-24-9",
  "5436-43-1",
  "108-88-3",
];
const SITES = [
  ["MW-1", "MW-2", "MW-3", "MW-4", "MW-5"],
  ["Alder", "Birch", "Cedar", "Elm", "Fir"],
  [4711, 4712, 4730, 5108, 5200],
];

function chance(seed) {
  const random = new Random(seed);
  const uniform = () => random.uniform();
  const whole = (least, most) => least + Math.floor(uniform() * (most - least + 1));
  return {
    uniform,
    whole,
    pick: (items) => items[whole(0, items.length - 1)],
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
    shuffled: (items) =>
      items
        .map((item) => [uniform(), item])
        .sort(([x], [y]) => x - y)
        .map(([, item]) => item),
  };
}

const rounded = (value) => Number(value.toPrecision(3));

/** Each gives the cell of a visit, or of a row. */
const NOISE = {
  constant: () => () => "Project X",
  rowNumber: () => (_, row) => 1001 + row,
  sampleName: () => (visit) => `S-${2400 + visit.index}`,
  time: (random) => (visit) => (visit.time ??= `0${random.whole(6, 9)}:${random.pick(["00", "15", "30", "45"])}`),
  analyst: (random) => (visit) => (visit.analyst ??= random.pick(["AB", "CD", "EF"])),
  batch: () => (visit) => `B${visit.date.replace(/-/g, "")}`,
  comment: (random) => () =>
    random.uniform() < 0.25 ? random.pick(["cloudy sample", "bottle cracked", "heavy rain"]) : "",
  weight: (random) => (visit) => (visit.weight ??= rounded(50 + 20 * random.uniform())),
  checked: (random) => () => random.pick(["Y", "N"]),
};

/** Each gives a result's own columns. */
const NOTATIONS = {
  sign: ({ value, limit }) => ({ result: value < limit ? `<${limit}` : value }),
  signColumn: ({ value, limit }) => ({ result: Math.max(value, limit), flag: value < limit ? "<" : "" }),
  letter: ({ value, limit }) => ({ result: Math.max(value, limit), flag: value < limit ? "U" : "", loq: limit }),
  unknownLetter: ({ value, limit }) => ({ result: Math.max(value, limit), flag: value < limit ? "K" : "" }),
  binary: ({ value, limit }) => ({ result: Math.max(value, limit), flag: Number(value < limit) }),
  label: ({ value, limit }) => ({ result: value < limit ? "ND" : value, loq: limit }),
  blank: ({ value, limit }) => ({ result: value < limit ? "" : value, flag: value < limit ? "ND" : "", loq: limit }),
};

function study(random) {
  const names = random.pick([ANALYTES, CAS_NUMBERS]);
  const spread = random.pick([0.3, 2.5]);
  const analytes = random
    .shuffled(names)
    .slice(0, random.whole(2, 6))
    .map((name) => {
      const typical = Math.exp(spread * random.normal());
      return { name, typical, limit: Number((0.7 * typical).toPrecision(1)), unit: random.pick(["mg/L", "ug/L"]) };
    });
  const sites = random
    .pick(SITES)
    .slice(0, random.whole(2, 5))
    .map((name) => ({ name, level: Math.exp(0.4 * random.normal()) }));
  const sameDays = random.uniform() < 0.6;
  const visits = sites.flatMap((site, s) =>
    Array.from({ length: random.whole(6, 12) }, (_, month) => ({
      site,
      date: `2023-${String(month + 1).padStart(2, "0")}-${sameDays ? 10 : 11 + s}`,
      results: analytes.map((analyte) => ({
        ...analyte,
        value: rounded(analyte.typical * site.level * Math.exp(0.7 * random.normal())),
      })),
    })),
  );
  const order = random.pick([(all) => all, (all) => all.sort((x, y) => x.date.localeCompare(y.date)), random.shuffled]);
  return { analytes, visits: order(visits).map((visit, index) => ({ ...visit, index })) };
}

/** `roles` has each column's true role. `groups` has the count of results and of nondetects in each true group. */
function blindTable(seed) {
  const random = chance(seed);
  const { visits } = study(random);
  const isLong = random.uniform() < 0.7;
  const notation = random.pick(isLong ? Object.keys(NOTATIONS) : ["sign", "signColumn", "binary"]);
  const hasUnits = isLong && random.uniform() < 0.5;
  // In a wide table, nothing could tell a weight from an analyte.
  const kinds = Object.keys(NOISE).filter((kind) => isLong || kind !== "weight");
  const noise = random
    .shuffled(kinds)
    .slice(0, random.whole(0, 4))
    .map((kind) => [`ignore ${kind}`, NOISE[kind](random)]);
  const numbered = (result, i) =>
    Object.entries(NOTATIONS[notation](result)).map(([role, cell]) => [`${role} ${i}`, cell]);
  const records = visits
    .flatMap((visit) =>
      isLong
        ? visit.results.map((result) => [
            visit,
            [["analyte", result.name], ...numbered(result, 0), ...(hasUnits ? [["unit", result.unit]] : [])],
          ])
        : [[visit, visit.results.flatMap(numbered)]],
    )
    .map(([visit, cells], row) =>
      Object.fromEntries([
        ["group", visit.site.name],
        ["date", visit.date],
        ...cells,
        ...noise.map(([name, cellOf]) => [name, cellOf(visit, row)]),
      ]),
    );
  const names = random.shuffled(Object.keys(records[0]));
  const groups = new Map();
  for (const { site, results } of visits) {
    for (const { name, value, limit } of results) {
      const [n, censored, largest] = groups.get(`${site.name} ${name}`) ?? [0, 0, 0];
      groups.set(`${site.name} ${name}`, [
        n + 1,
        censored + Number(value < limit),
        value < limit ? largest : Math.max(largest, value),
      ]);
    }
  }
  return {
    names,
    roles: names.map((name) => name.split(" ")[0]),
    groups: [...groups.values()].map(String).sort(),
    grid: [
      names.map((_, i) => `Zx${String.fromCharCode(97 + i)}`),
      ...records.map((record) => names.map((name) => record[name])),
    ],
  };
}

module.exports = { blindTable };
