const { eachRow } = require("../../src/core/steps");

test.each([
  [0, 0, 0],
  [1, 2001, 0],
  [1, 2002, 1],
  [0, 6001, 3],
])("rows %i to %i are each visited once and in order, with %i pauses", (from, to, pauses) => {
  const visited = [];
  expect([...eachRow(from, to, (row) => visited.push(row))]).toHaveLength(pauses);
  expect(visited).toEqual(Array.from({ length: to - from }, (_, i) => from + i));
});
