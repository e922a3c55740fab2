// Whether a regression has a maximum, decided by other means than the product's: the SVD and the simplex method.
const { Matrix, SingularValueDecomposition, solve } = require("ml-matrix");
const { logProbability } = require("../../src/core/families/probability");
const { Jet } = require("../../src/core/numerics/jet");

/** Whether weights of 1 or more bring the vectors' sum to 0: the simplex method's first phase, by Bland's rule. */
function balance(vectors) {
  const tableau = vectors[0].map((_, j) => {
    const row = vectors.map((vector) => vector[j]);
    const wanted = -row.reduce((sum, x) => sum + x);
    return [...row, wanted].map((x) => (wanted < 0 ? -x : x));
  });
  const last = vectors.length;
  const basis = tableau.map((_, j) => last + j);
  const cost = (column) => tableau.reduce((sum, row, j) => sum + (basis[j] >= last ? row[column] : 0), 0);
  for (;;) {
    const entering = vectors.findIndex((_, column) => cost(column) > 1e-8);
    if (entering < 0) return cost(last) < 1e-7;
    const [leaving] = [...tableau.keys()]
      .filter((j) => tableau[j][entering] > 1e-10)
      .sort(
        (j, k) =>
          tableau[j][last] / tableau[j][entering] - tableau[k][last] / tableau[k][entering] || basis[j] - basis[k],
      );
    const pivot = tableau[leaving].map((x) => x / tableau[leaving][entering]);
    tableau.forEach((row, j) => (tableau[j] = j === leaving ? pivot : row.map((x, k) => x - row[entering] * pivot[k])));
    basis[leaving] = entering;
  }
}

/** The limit's coefficient in a binary regression, which is 1/σ. */
function binarySlope(family, rows, placed) {
  const design = new Matrix(
    rows.map(({ plain, lower, upper }) => [...plain, -placed(Math.max(lower, upper === Infinity ? lower : upper))]),
  );
  let beta = Matrix.zeros(design.columns, 1);
  for (let step = 0; step < 300; step++) {
    const jets = design
      .mmul(beta)
      .getColumn(0)
      .map((location, i) => {
        const ends = rows[i].lower === -Infinity ? [-Infinity, -location] : [-location, Infinity];
        return logProbability(family.kernel(0), ...ends, Infinity, new Jet());
      });
    const information = design.transpose().mmul(design.clone().mulColumnVector(jets.map(({ aa }) => -aa)));
    const slope = design.transpose().mmul(Matrix.columnVector(jets.map(({ a }) => a)));
    beta = beta.add(solve(information.add(Matrix.eye(design.columns).mul(1e-6)), slope).mul(0.3));
  }
  return beta.get(design.columns - 1, 0);
}

function hasMaximum(family, rows) {
  const design = new Matrix(rows.map(({ plain }) => plain));
  const { diagonal } = new SingularValueDecomposition(design, { autoTranspose: true });
  if (design.rows < design.columns || diagonal.at(-1) < 1e-10 * diagonal[0]) return false;
  const ends = rows.flatMap(({ lower, upper }) => [lower, upper]).filter(Number.isFinite);
  const least = Math.min(...ends);
  const placed = (t) => (t - least) / (Math.max(...ends) - least || 1);
  const hasScale = family.name !== "exponential";
  const vectors = rows.flatMap(({ plain, lower, upper }) =>
    [
      [lower, -1],
      [upper, 1],
    ]
      .filter(([end]) => Number.isFinite(end))
      .map(([end, sign]) => [...plain, hasScale ? placed(end) : 0].map((x) => sign * x)),
  );
  if (hasScale) vectors.push([...rows[0].plain.map(() => 0), 1]);
  if (!balance(vectors)) return false;
  return (
    !hasScale || rows.some(({ lower, upper }) => upper - lower < Infinity) || binarySlope(family, rows, placed) > 1e-6
  );
}

module.exports = { hasMaximum };
