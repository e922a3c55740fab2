// The tool's words are those that office-addin-debugging 7 prints; it exits with 0 in every case.
const { sideload, unregister } = require("../../src/build/desktop-sideload");

const STOPPED = "Debugging is being stopped...\nDebugging has been stopped.\n";

/** As on Mac, where a registration that is still there makes the next fail. */
function toolWith(state) {
  return async (args) => {
    const wasRegistered = state.registered;
    state.registered = args.startsWith("start");
    if (!state.registered) return STOPPED;
    const failure = state.failure ?? (wasRegistered && "EEXIST");
    return `Starting without debugging...\r\n${failure ? `Error: Unable to start debugging.\n${failure}` : "Started.\r\n"}`;
  };
}

test("a rebuilt add-in loads over an earlier registration, and can be removed", async () => {
  const state = { registered: true };
  expect((await sideload(toolWith(state), "manifest.xml")).started).toBe(true);
  expect(await unregister(toolWith(state), "manifest.xml")).toBe(true);
  expect(state.registered).toBe(false);
});

test("a failure is one, with its cause", async () => {
  const outcome = await sideload(toolWith({ failure: "Excel was not found" }), "manifest.xml");
  expect(outcome).toEqual({ started: false, output: expect.stringContaining("Excel was not found") });
  expect(await unregister(async () => `Unable to unregister the Office Add-in.\n${STOPPED}`, "manifest.xml")).toBe(
    false,
  );
});
