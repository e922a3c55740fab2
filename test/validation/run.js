// npm run validate [-- STUDY …]: reruns the studies on every core, and rewrites their sections in docs/validation.
const { readFileSync, readdirSync } = require("node:fs");
const { availableParallelism } = require("node:os");
const { Worker, isMainThread, parentPort } = require("node:worker_threads");
const { fillSection } = require("../support/markdown");

/** A study has `jobs`, a `run(job, seed)` for each, and a `render(results, jobs)` that gives Markdown. */
const STUDIES = Object.fromEntries(
  readdirSync("test/validation")
    .filter((file) => file.endsWith(".js") && file !== "run.js")
    .flatMap((file) => Object.entries(require(`./${file.slice(0, -3)}.js`)))
    .filter(([, study]) => study.jobs),
);

function pageOf(name) {
  const pages = readdirSync("docs/validation").map((file) => `docs/validation/${file}`);
  const page = pages.find((path) => readFileSync(path, "utf8").includes(`<!-- ${name} -->`));
  if (!page) throw new Error(`No page in docs/validation has a section <!-- ${name} -->.`);
  return page;
}

async function runStudy(name, workers) {
  const { jobs, render } = STUDIES[name];
  const page = pageOf(name);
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
  fillSection(page, name, render(results, jobs));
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
