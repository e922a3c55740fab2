// npm run validate [-- STUDY …]: reruns the studies on every core, and rewrites their sections of docs/validation.md.
const { availableParallelism } = require("node:os");
const { Worker, isMainThread, parentPort } = require("node:worker_threads");
const { fillSection } = require("../support/markdown");

/** A study has `jobs`, a `run(job, seed)` for each, and a `render(results, jobs)` that gives Markdown. */
const STUDIES = {
  ...require("./coverage"),
  ...require("./test-sizes"),
  ...require("./ucl"),
  ...require("./papers"),
  ...require("./robustness"),
};

async function runStudy(name, workers) {
  const { jobs, render } = STUDIES[name];
  const results = [];
  let next = 0;
  await Promise.all(
    workers.map(async (worker) => {
      for (let index = next++; index < jobs.length; index = next++) {
        worker.postMessage({ name, index });
        results[index] = await new Promise((resolve) => worker.once("message", resolve));
      }
    }),
  );
  fillSection("docs/validation.md", name, render(results, jobs));
}

async function main(named) {
  const unknown = named.find((name) => !STUDIES[name]);
  if (unknown) throw new Error(`There is no study ${unknown}. Use any of: ${Object.keys(STUDIES).join(", ")}.`);
  const workers = Array.from({ length: availableParallelism() }, () => new Worker(__filename));
  for (const name of named.length > 0 ? named : Object.keys(STUDIES)) {
    const started = Date.now();
    await runStudy(name, workers);
    console.log(`${name}: ${Math.round((Date.now() - started) / 1000)} s`);
  }
  await Promise.all(workers.map((worker) => worker.terminate()));
}

if (isMainThread) void main(process.argv.slice(2));
else
  parentPort.on("message", ({ name, index }) =>
    parentPort.postMessage(STUDIES[name].run(STUDIES[name].jobs[index], index + 1)),
  );
