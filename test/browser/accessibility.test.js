const { source: axeSource } = require("axe-core");
const { describeInBrowser, wizardOn } = require("./harness");
const { monitoringRows } = require("./wizard-data");

const rows = [...monitoringRows(), ["South", 45_500, "Zinc", "", 0, 1], ["South", 45_530, "Zinc", "", "2.O5", 1]];
const THEMES = [
  ["light", {}, {}],
  ["dark", { theme: { bodyBackgroundColor: 0x262626 } }, {}],
  ["high contrast", {}, { forcedColors: "active", colorScheme: "dark" }],
];

async function faultsOn(page) {
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
  await page.evaluate(axeSource);
  return page.evaluate(async () => {
    // Fluent's focus helper puts these hidden stops at the edges of a group, and hands the focus on at once.
    const { violations } = await window.axe.run({ exclude: ["[data-tabster-dummy]"] });
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const tooWide = [...document.querySelectorAll("html, main > div")].filter(
      (element) => element.scrollWidth > element.clientWidth,
    );
    return [
      ...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      ...tooWide.map(({ tagName }) => `${tagName} scrolls sideways`),
    ];
  });
}

describeInBrowser("the pane at 320 px", (browser) => {
  test.each(THEMES)("has no serious fault in the %s theme", async (name, setup, options) => {
    const page = await browser.openInExcel(
      { sheets: [{ name: "Data", rows }], ...setup },
      { viewport: { width: 320, height: 640 }, ...options },
    );
    const wizard = wizardOn(page);
    await wizard.pick("Below the detection limit");
    await wizard.sees("cannot be read");
    expect(
      await page.evaluate(() => getComputedStyle(document.querySelector("#pane > div")).colorScheme.includes("dark")),
    ).toBe(name !== "light");
    expect(await faultsOn(page)).toEqual([]);
    await wizard.toQuestion();
    await wizard.pick("Compare with a limit");
    await wizard.button("Statistical options").click();
    expect(await faultsOn(page)).toEqual([]);
    await wizard.toResult();
    await wizard.writeReport();
    expect(await faultsOn(page)).toEqual([]);
    await page.getByRole("tab", { name: "Formulas" }).click();
    await wizard.button("CENS.DATA").click();
    expect(await faultsOn(page)).toEqual([]);
  });

  test("works by keyboard alone", async () => {
    const page = await browser.openInExcel({}, { viewport: { width: 320, height: 640 } });
    const wizard = wizardOn(page);
    const tabTo = async (target) => {
      await target.waitFor();
      for (let i = 0; i < 40 && !(await target.evaluate((element) => element === document.activeElement)); i++)
        await page.keyboard.press("Tab");
    };
    const press = async (name, then) => {
      await tabTo(wizard.button(name).and(page.locator(':not([aria-disabled="true"])')));
      await page.keyboard.press("Enter");
      await wizard.sees(then);
    };
    await press("Insert example", "30 results");
    await press("Next", "Step 2 of 3");
    await tabTo(page.getByRole("radio", { name: "Estimate the mean" }));
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Tab");
    await page.keyboard.type("50");
    await press("Next", "exceeds 50 µg/kg");
    await press("Write report", "The report is on the sheet");
    expect(await page.evaluate(() => window.host.sheetNames())).toContain("Limit report");
  });
});
