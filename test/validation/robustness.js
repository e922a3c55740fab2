const { checkSeeds } = require("../support/awkward");
const { markdownTable } = require("../support/markdown");

const BATCH = 1000;
const SEARCH_EVERY = 50;

module.exports = {
  robustness: {
    jobs: Array.from({ length: 100 }, (_, i) => i * BATCH),
    run: (from) => checkSeeds(from, from + BATCH, SEARCH_EVERY),
    render(results) {
      const total = (outcome) =>
        results.reduce((sum, { outcomes }) => sum + outcomes[outcome], 0).toLocaleString("en-US");
      const faults = results.flatMap((result) => result.faults);
      const table = markdownTable(
        ["A maximum", "Refused: no maximum exists", "Refused: a parameter is beyond doubles", "Of all these, faults"],
        [[total("maximum"), total("no maximum"), total("too large"), faults.length]],
      );
      return [
        table,
        faults
          .slice(0, 20)
          .map((fault) => `- ${fault}`)
          .join("\n"),
      ]
        .join("\n\n")
        .trim();
    },
  },
};
