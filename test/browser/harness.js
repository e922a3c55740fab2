const { spawn } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { buildSync } = require("esbuild");
const { chromium } = require("playwright-core");
const { DIST } = require("../support/built-functions");
const { findBrowser } = require("./find-browser");

const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const OFFICE_JS_FOLDER = join(dirname(require.resolve("@microsoft/office-js/package.json")), "dist");

/** Starts `censkit serve` on a free port. */
function startServer() {
  const server = spawn(process.execPath, [join(DIST, "node/cli.js"), "serve", "--port", "0"]);
  return new Promise((resolve) =>
    server.stdout.once("data", (text) => resolve({ url: /http\S+\//.exec(text)[0], stop: () => server.kill() })),
  );
}

/** The host offers exactly what the manifest asks for. */
function declaredSets() {
  const sets = readFileSync(join(DIST, "manifest.xml"), "utf8").matchAll(/<Set Name="(\w+)" MinVersion="([\d.]+)"/g);
  return Object.fromEntries([...sets].map(([, name, version]) => [name.toLowerCase(), version]));
}

async function startBrowser() {
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];
  const [browser, server] = await Promise.all([
    chromium.launch({ executablePath: findBrowser(), args }),
    startServer(),
  ]);
  const hostScript = buildSync({ entryPoints: [join(__dirname, "excel-host/bridge.js")], bundle: true, write: false })
    .outputFiles[0].text;
  const metadata = JSON.parse(readFileSync(join(DIST, "functions.json"), "utf8"));

  /** A page that cannot leave the machine. `outside` lists what it asked for elsewhere, and `errors` what went wrong. */
  async function newPage(options) {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(60_000);
    Object.assign(page, { errors: [], outside: [] });
    page.on("pageerror", (error) => page.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && page.errors.push(message.text()));
    await page.route(
      (url) => url.protocol.startsWith("http") && !url.href.startsWith(server.url),
      (route) => {
        const url = route.request().url();
        page.outside.push(url);
        return url.startsWith(OFFICE_JS)
          ? route.fulfill({ path: join(OFFICE_JS_FOLDER, url.slice(OFFICE_JS.length)) })
          : route.abort();
      },
    );
    return page;
  }

  return {
    /** The task pane under the real Office.js. `before` may prepare the page. */
    async openInExcel(setup, { before, ...options } = {}) {
      const page = await newPage({ viewport: { width: 350, height: 760 }, ...options });
      const full = { sheets: [{ name: "Sheet1", rows: [] }], ...setup, metadata, requirementSets: declaredSets() };
      await page.addInitScript(`${hostScript}\ninstallHost(${JSON.stringify(full)});`);
      await before?.(page);
      await page.goto(`${server.url}taskpane.html`);
      await page.waitForFunction(() => window.OfficeExtension?.CommonUtility && window.Excel);
      await page.evaluate(() => (window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true));
      return page;
    },
    async openPreview(options) {
      const page = await newPage({ viewport: { width: 1440, height: 860 }, ...options });
      await page.goto(`${server.url}preview.html`);
      await page.getByText("30 results").waitFor();
      return page;
    },
    closePages: () => Promise.all(browser.contexts().map((context) => context.close())),
    async stop() {
      server.stop();
      await browser.close();
    },
  };
}

/** `describe` with a browser, or a skipped one where there is none. */
function describeInBrowser(name, define) {
  (findBrowser() ? describe : describe.skip)(name, () => {
    const browser = {};
    beforeAll(async () => Object.assign(browser, await startBrowser()));
    afterEach(() => browser.closePages());
    afterAll(() => browser.stop());
    define(browser);
  });
}

/** The wizard, as its user meets it. */
function wizardOn(page) {
  const pane = page.locator("#pane");
  const button = (name) => pane.getByRole("button", { name, exact: true });
  const sheetAfter = async (name, success) => {
    await button(name).click();
    const said = await pane.getByText(success).or(pane.getByRole("alert")).first().innerText();
    if (!success.test(said)) throw new Error(said);
    return success.exec(said)[1];
  };
  const wizard = {
    pane,
    button,
    sees: (text) => pane.getByText(text).first().waitFor(),
    pick: (name) => pane.getByRole("radio", { name }).first().check(),
    fill: (label, text) => pane.getByLabel(label, { exact: true }).fill(text),
    choose: (label, option) => pane.getByRole("combobox", { name: label, exact: true }).selectOption({ label: option }),
    async toQuestion() {
      await button("Next").click();
      await wizard.sees("Step 2 of 3");
    },
    async toResult() {
      await button("Next").click();
      await button(/^(Write|Refresh) report$/)
        .or(pane.getByRole("alert"))
        .first()
        .waitFor();
      return wizard.textOnceDrawn();
    },
    async textOnceDrawn() {
      await page.waitForFunction(() => !document.querySelector('[role="img"][aria-busy="true"]'));
      return pane.innerText();
    },
    /** Returns the name of the report's sheet. */
    writeReport: () => sheetAfter("Write report", /The report is on the sheet "(.+)"\./),
    refreshReport: () => sheetAfter("Refresh report", /The report on the sheet "(.+)" is up to date/),
    copyForSharing: () => sheetAfter("Copy for sharing", /The sheet "(.+)" holds values only/),
  };
  return wizard;
}

module.exports = { OFFICE_JS, describeInBrowser, startBrowser, startServer, wizardOn };
