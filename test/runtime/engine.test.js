const { runAnalysis } = require("../../src/analyses");
const { Refusal } = require("../../src/core/refusal");
const { CallCache, signatureOf } = require("../../src/runtime/call-cache");
const { Cancelled, Engine } = require("../../src/runtime/engine");
const { packed, unpacked } = require("../../src/runtime/packing");
const { perform } = require("../../src/runtime/protocol");

const HEAVY = ["CENS.GOF", [[1.2, 3.4, "<1", 2.2, 7], null, null, null, 19]];

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** An engine whose workers do only what the test tells them. */
function withWorkers() {
  const workers = [];
  const spawnWorker = () => {
    const worker = {
      calls: [],
      postMessage: (call) => worker.calls.push(call),
      terminate: jest.fn(),
      ready: () => worker.onmessage({ data: { type: "ready" } }),
      answer: () => worker.onmessage({ data: packed.outcome(perform(unpacked.call(worker.calls.at(-1)))) }),
    };
    workers.push(worker);
    return worker;
  };
  return { engine: new Engine({ spawnWorker }), workers };
}

test("a light call runs in place, and a refusal stays a refusal", async () => {
  const { engine, workers } = withWorkers();
  await expect(engine.start("CENS.MEAN", [["<1"]]).result).rejects.toBeInstanceOf(Refusal);
  expect(workers).toEqual([]);
});

test("identical calls share one run, and then the cache", async () => {
  const { engine, workers } = withWorkers();
  const jobs = [engine.start(...HEAVY), engine.start(...structuredClone(HEAVY))];
  workers[0].ready();
  workers[0].answer();
  (await jobs[0].result)[1][1] = "changed by a caller";
  expect(await jobs[1].result).toEqual(runAnalysis(...HEAVY));
  expect(await engine.start(...HEAVY).result).toEqual(runAnalysis(...HEAVY));
  expect(workers.map(({ calls }) => calls.length)).toEqual([1]);
});

test("the formulas of a report share one join of a large table, until a cell changes", async () => {
  const { engine, workers } = withWorkers();
  const join = (last) =>
    engine.start("CENS.DATA", [Array.from({ length: 70_000 }, (_, i) => [i < 69_999 ? i + 1 : last])]);
  const jobs = [join(1), join(1)];
  workers[0].ready();
  workers[0].answer();
  await Promise.all([...jobs, join(1)].map(({ result }) => result));
  expect(workers.map(({ calls }) => calls.length)).toEqual([1]);
  join(2);
  expect(workers[0].calls).toHaveLength(2);
});

test("a long table crosses to a worker flat, and every argument arrives as it was", () => {
  const long = Array.from({ length: 2000 }, (_, i) => [i / 2, i % 2 ? "<1" : null, true]);
  const args = [long, long.map(([x]) => [x]), long.flat(), [...long, [1]], [[1, 2]], "text", null, undefined];
  const call = { name: "CENS.DATA", args, asFinding: false };
  expect(packed.call(call).args.slice(0, 4).map(Array.isArray)).toEqual([false, false, true, true]);
  expect(unpacked.call(packed.call(call))).toStrictEqual(call);
  const outcome = { type: "result", result: long };
  expect(unpacked.outcome(packed.outcome(outcome))).toStrictEqual(outcome);
});

test("a worker is stopped only when its last caller cancels, and the call can be made again", async () => {
  const { engine, workers } = withWorkers();
  const jobs = [engine.start(...HEAVY), engine.start(...HEAVY)];
  for (const [i, job] of jobs.entries()) {
    job.cancel();
    await expect(job.result).rejects.toBeInstanceOf(Cancelled);
    expect(workers[0].terminate).toHaveBeenCalledTimes(i);
  }
  const again = engine.start(...HEAVY);
  workers[1].ready();
  workers[1].answer();
  expect(await again.result).toEqual(runAnalysis(...HEAVY));
});

test.each([
  ["fails to load", (workers) => workers[0].onerror()],
  ["never starts", () => jest.advanceTimersByTime(10_000)],
  ["dies twice", (workers) => [0, 1].forEach((i) => [workers[i].ready(), workers[i].onerror()])],
])("a worker that %s costs no answer", async (_, misbehave) => {
  const { engine, workers } = withWorkers();
  const job = engine.start(...HEAVY);
  misbehave(workers);
  expect(await job.result).toEqual(runAnalysis(...HEAVY));
});

describe("the cache", () => {
  const signature = (...args) => signatureOf({ name: "CENS.MEAN", args });

  test("tells apart inputs that differ only in type, shape, or one cell of many", () => {
    const long = Array.from({ length: 50_000 }, (_, i) => i);
    const pairs = [
      [[[0]], [["0"]]],
      [
        [[1, 2], [3]],
        [[1], [2, 3]],
      ],
      [[[[1, 2]]], [[[1], [2]]]],
      [[[NaN]], [[null]]],
      [[long], [long.with(12_345, -1)]],
    ];
    for (const [first, second] of pairs) {
      const cache = new CallCache();
      cache.set(signature(...first), "first");
      expect([cache.get(signature(...second)), cache.get(signature(...first))]).toEqual([undefined, "first"]);
    }
  });

  test("does not see later changes to an argument", () => {
    const cache = new CallCache();
    const values = [[1], [2]];
    cache.set(signature(values), "before");
    values[1][0] = 3;
    expect(cache.get(signature(values))).toBeUndefined();
  });

  test.each([
    ["calls", 6000, 0],
    ["cells", 20, 100_000],
  ])("is bounded in %s, and drops the least recently used", (_, count, cells) => {
    const cache = new CallCache();
    for (let i = 0; i < count; i++) {
      cache.set(signature(i), i, cells);
      cache.get(signature(0));
    }
    expect([0, 1, count - 1].map((i) => cache.get(signature(i)))).toEqual([0, undefined, count - 1]);
  });
});
