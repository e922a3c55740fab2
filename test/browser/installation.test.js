const { describeInBrowser, wizardOn } = require("./harness");

const SECRET = { sheets: [{ name: "Client site", rows: [["Lead"], [7.7123], ["<0.5"], [3.4]] }], selection: "A2" };

async function checked(page) {
  const { pane, button } = wizardOn(page);
  await pane.getByRole("tab", { name: "Installation" }).click();
  await button("Check this installation").click();
  return pane.getByLabel("Result of the check").inputValue({ timeout: 110_000 });
}

describeInBrowser("Check this installation", (browser) => {
  test("passes in the simulated Excel, leaves no sheet, and tells nothing of the user's data", async () => {
    const page = await browser.openInExcel(SECRET);
    const text = await checked(page);
    expect(text).not.toMatch(/FAIL|Client site|7\.7123/);
    expect(text).toMatch(/^\d\d checks passed, 0 failed.*PASS A chart.*PASS A range of 20,000 rows.*PASS A worker/s);
    expect(await page.evaluate(() => [window.host.sheetNames(), window.host.selection()])).toEqual([
      ["Client site"],
      "Client site!A2",
    ]);
  });

  test("names what fails", async () => {
    const page = await browser.openInExcel(SECRET, {
      before: (fresh) => fresh.route("**/worker.*.js", (route) => route.abort()),
    });
    await page.evaluate(() => void (window.host.failOn = "SetXAxisValues"));
    expect((await checked(page)).match(/FAIL [^:]*/g)).toEqual(["FAIL A chart is made", "FAIL A worker calculates"]);
  });

  test("passes in the preview", async () => {
    expect((await checked(await browser.openPreview())).match(/FAIL.*/g)).toBeNull();
  });
});
