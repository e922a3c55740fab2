const { detectLayout, detectLayoutPaced } = require("../../src/tables/detect");

afterEach(() => jest.restoreAllMocks());

test("detection lets other tasks run whenever its time is up, and finds the same layout", async () => {
  const rows = Array.from({ length: 40 }, (_, i) => [
    `W${i % 4}`,
    `2024-01-${10 + (i >> 2)}`,
    i % 3 ? 1 + i / 7 : "<1",
  ]);
  const grid = [["Stn", "Date", "Lead"], ...rows];
  let now = 0;
  jest.spyOn(Date, "now").mockImplementation(() => (now += 1000));
  const timers = jest.spyOn(globalThis, "setTimeout");
  expect(await detectLayoutPaced(grid)).toEqual(detectLayout(grid));
  expect(timers.mock.calls.length).toBeGreaterThan(grid[0].length);
});
