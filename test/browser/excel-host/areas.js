// Addresses, and the keys under which a sheet keeps its cells.
const [LAST_ROW, WIDTH] = [1_048_575, 16_384];

function areaOf(address) {
  const [from, to = from] = address
    .replace(/\$/g, "")
    .split(":")
    .map((corner) => /^([A-Z]+)(\d*)$/.exec(corner));
  const column = ([, letters]) => [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1;
  return {
    top: from[2] ? from[2] - 1 : 0,
    left: column(from),
    bottom: to[2] ? to[2] - 1 : LAST_ROW,
    right: column(to),
  };
}

function cellAt(key) {
  const [row, column] = [Math.floor(key / WIDTH), key % WIDTH];
  return { top: row, left: column, bottom: row, right: column };
}

const keyOf = ({ top, left }) => top * WIDTH + left;

const mapArea = ({ top, left, bottom, right }, f) =>
  Array.from({ length: bottom - top + 1 }, (_, i) =>
    Array.from({ length: right - left + 1 }, (__, j) => f((top + i) * WIDTH + left + j, i, j)),
  );

const overlaps = (x, y) => x.top <= y.bottom && y.top <= x.bottom && x.left <= y.right && y.left <= x.right;

module.exports = { areaOf, cellAt, keyOf, mapArea, overlaps };
