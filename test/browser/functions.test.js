// The built functions.js under the real Office.js, called as Excel calls it.
const { loadBuiltFunctions } = require("../support/built-functions");
const { OFFICE_JS, describeInBrowser } = require("./harness");

const built = loadBuiltFunctions();
const VALUES = [[12.1], ["<5"], [0], [7.9], ["<2"], [16.9], [21.6], [9.5]];
const padded = (name, ...args) => [
  name,
  ...built.metadata.functions.find(({ id }) => id === name).parameters.map((_, i) => args[i] ?? null),
];
const BOOTSTRAP = padded("CENSMEAN.CI", VALUES, null, null, "gamma", null, "bootstrap");
const LONG_SIMULATION = padded("CENS.SIMULATE", "gamma", [[1, 2]], [[1]], 100, null, null, 100_000);
const callAll = (page, ...calls) => page.evaluate((all) => window.host.callAll(all), calls);
const startLong = (page, [name, ...args]) =>
  page.evaluate((call) => void (window.long = window.host.start(...call)), [name, args]);
const withoutWorkers = { before: (page) => page.addInitScript(() => (window.Worker = undefined)) };

describeInBrowser("formulas in the simulated Excel", (browser) => {
  test("spill tables and carry their error messages", async () => {
    const page = await browser.openInExcel({});
    const [table, bad, none] = await callAll(
      page,
      padded("CENSWEIBULL.FIT", VALUES),
      padded("CENS.MEAN", [[1], ["2.O5"]]),
      padded("CENS.MEAN", "<1"),
    );
    expect(table.value[1][1]).toBeCloseTo((await built.call("CENSWEIBULL.FIT", VALUES))[1][1], 10);
    expect(bad).toEqual({ failed: true, errorCode: 7, value: expect.stringContaining('"2.O5"') });
    expect(none).toEqual({ failed: true, errorCode: 1, value: expect.stringContaining("nondetect") });
    expect(page.errors).toEqual([]);
  });

  test("a worker gives the same digits as the page, and one that cannot load costs no answer", async () => {
    const blocked = { before: (page) => page.route("**/worker.*.js", (route) => route.abort()) };
    const pages = await Promise.all([{}, withoutWorkers, blocked].map((options) => browser.openInExcel({}, options)));
    const [inWorker, inPlace, afterFailure] = await Promise.all(pages.map((page) => callAll(page, BOOTSTRAP)));
    expect(pages[0].workers()).toHaveLength(1);
    expect(inWorker[0].failed).toBe(false);
    expect([inPlace, afterFailure]).toEqual([inWorker, inWorker]);
  });

  test("a worker that dies without a word costs no answer", async () => {
    const killFirstWorker = () => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function () {
        Worker.prototype.postMessage = post;
        this.terminate();
      };
    };
    const page = await browser.openInExcel({}, { before: (fresh) => fresh.addInitScript(killFirstWorker) });
    expect(await callAll(page, BOOTSTRAP)).toMatchObject([{ failed: false }]);
  });

  test("Excel's cancellation ends the worker", async () => {
    const page = await browser.openInExcel({});
    const started = page.waitForEvent("worker");
    await startLong(page, LONG_SIMULATION);
    const worker = await started;
    const closed = new Promise((resolve) => worker.on("close", resolve));
    await page.evaluate(() => window.host.cancel(window.long.id));
    await closed;
    expect(await callAll(page, BOOTSTRAP)).toMatchObject([{ failed: false }]);
  });

  test("the page keeps drawing and answering under 2,000 mixed formulas and a long simulation", async () => {
    const page = await browser.openInExcel({});
    await startLong(page, LONG_SIMULATION);
    const kinds = [
      "CENS.MEAN",
      "CENSMEAN.CI",
      "CENSWEIBULL.FIT",
      "CENSGAMMA.FIT",
      "CENS.KM",
      "CENS.SELECT",
      "CENS.SUMMARY",
      "CENS.EXPTEST",
      "CENS.READ",
      "CENS.QQ",
    ];
    const calls = Array.from({ length: 2000 }, (_, i) => padded(kinds[i % kinds.length], [...VALUES, [3 + i / 100]]));
    const { results, frames, simulationEnded } = await page.evaluate(async (all) => {
      const seen = { frames: 0, simulationEnded: false };
      const count = () => ++seen.frames && requestAnimationFrame(count);
      count();
      void window.long.result.then(() => (seen.simulationEnded = true));
      return Object.assign(seen, { results: await window.host.callAll(all) });
    }, calls);
    expect(results.filter(({ failed }) => failed)).toEqual([]);
    expect(simulationEnded).toBe(false);
    expect(frames).toBeGreaterThan(10);
    await page.getByRole("tab", { name: "Formulas" }).click();
    await page.getByRole("searchbox").waitFor();
  });

  test("Office.js may load its own frame, and no other frame loads", async () => {
    const page = await browser.openInExcel({});
    const addFrame = (src) =>
      page.evaluate(
        (address) =>
          new Promise((onload) =>
            document.body.append(
              Object.assign(document.createElement("iframe"), { src: address, onload: () => onload() }),
            ),
          ),
        src,
      );
    const trustDialog = `${OFFICE_JS}agaveerrorux/index.html`;
    await page.route(trustDialog, (route) => route.fulfill({ contentType: "text/html", body: "Trust this host?" }));
    await addFrame(trustDialog);
    expect(await page.frameLocator("iframe").last().locator("body").innerText()).toBe("Trust this host?");
    await addFrame("preview.html");
    expect(page.errors).toContainEqual(expect.stringContaining("frame-src"));
  });

  test("icons may be cached, and a manifest from before a rebuild still finds the pane", async () => {
    const page = await browser.openInExcel({});
    const get = (path) => page.request.get(new URL(path, page.url()).href);
    expect((await get("assets/icon-32.png")).headers()["cache-control"]).toMatch(/^public, max-age=[1-9]/);
    const stale = await get("functions.0123456789.json");
    expect([stale.status(), stale.headers()["access-control-allow-origin"]]).toEqual([200, "*"]);
  });

  test("the pane asks for nothing outside its origin but Office.js, and may connect nowhere", async () => {
    const page = await browser.openInExcel({});
    await callAll(page, BOOTSTRAP);
    expect(page.outside.filter((url) => !url.startsWith(OFFICE_JS))).toEqual([]);
    expect(page.errors).toEqual([]);
    expect(
      await page.evaluate(() =>
        fetch("functions.json").then(
          () => "allowed",
          () => "blocked",
        ),
      ),
    ).toBe("blocked");
  });
});
