const { readSample } = require("../../src/cells/read-sample");

test("a sample owes nothing to the ranges that were read before or after it", () => {
  const long = (length, label) => Array.from({ length }, (_, i) => (i % 3 ? 1 + ((i * 7919) % length) : label));
  const first = readSample(long(6000, "<1"));
  const copy = structuredClone(first.sample);
  readSample(long(9000, ">5"));
  readSample([3, "NA", "", 1]);
  expect([...first.sample.values]).toEqual([...copy.values]);
  expect(readSample(long(6000, "<1"))).toEqual(first);
});

test("blanks count as left out only before the last result", () => {
  expect(readSample(["Lead", "", 1, 0, "<2", "", "NA", 0]).notes).toEqual([
    'Left out the heading "Lead".',
    "Left out 2 blank or zero cells; write nondetects as <limit.",
    "Left out 1 cell marked as missing.",
  ]);
  expect(readSample(["", 0]).notes).toEqual([]);
});
