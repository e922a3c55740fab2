// A study as one HTML page, which holds no script and loads nothing.
import type { Chart } from "../../studies/charts/chart";
import { softwareSentence } from "../../studies/methods-text";
import type { Format } from "../../studies/numbers";
import type { Block, Situation, Study } from "../../studies/study";
import { ON_PAPER } from "../plots/colours";
import { captionOf, draw } from "../plots/draw";
import { TONE_SIGNS } from "../tones";
import { Markup, markup, markupOf } from "./markup";
import { styleFor } from "./style";
import { blockMarkup, isWide, overviewMarkup } from "./table";

export interface PageInputs {
  study: Study;
  situation: Situation;
  /** Where the data came from, as in "wells.csv". */
  source: string | undefined;
  date: Date;
  format: Format;
  /** Where the plots are drawn. */
  document: Document;
}

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** At these widths a plot's text prints at about 8 points. */
const PLOT_WIDTHS = { small: 240, half: 360, broad: 660 };

const UPRIGHT_OVERVIEW_UP_TO = 8;

function figureMarkup(chart: Chart, size: keyof typeof PLOT_WIDTHS, { format, document }: PageInputs): Markup {
  const caption = captionOf(chart).join(" ");
  const plot = markupOf(draw(chart, { width: PLOT_WIDTHS[size], format, document, ...ON_PAPER }));
  return markup`<figure class="${size}"><h3>${chart.title}</h3><div role="img" aria-label="${chart.title}. ${caption}">${plot}</div>${
    size !== "small" && markup`<figcaption>${caption}</figcaption>`
  }</figure>`;
}

function largePlots(inputs: PageInputs): Markup {
  const charts = inputs.study.charts.filter(({ small }) => !small);
  if (charts.length === 0) return markup``;
  // An odd one out is the first, which answers the question. The parts of one long plot are all alike.
  const alike = charts.length > 2 && charts.every(({ kind }) => kind === charts[0].kind);
  const figures = charts.map((chart, i) =>
    figureMarkup(chart, i === 0 && charts.length % 2 === 1 && !alike ? "broad" : "half", inputs),
  );
  return markup`<section><h2>Plots</h2><div class="plots">${figures}</div></section>\n`;
}

/** They can fill pages, so they follow the tables, under one caption. */
function smallPlots(inputs: PageInputs): Markup {
  const charts = inputs.study.charts.filter(({ small }) => small);
  if (charts.length === 0) return markup``;
  return markup`<section><h2>Plots, one by one</h2><p class="quiet lead-in">${[...new Set(charts.flatMap(captionOf))].join(" ")}</p>
<div class="plots">${charts.map((chart) => figureMarkup(chart, "small", inputs))}</div></section>\n`;
}

function tablesMarkup(heading: string, blocks: readonly Block[], { study, situation, format }: PageInputs): Markup {
  if (blocks.length === 0) return markup``;
  return markup`<section><h2>${heading}${study.unit && markup` <span class="unit">Unit of the data: ${study.unit}</span>`}</h2>
${blocks.map((block) => blockMarkup(block, { format, date1904: situation.date1904 }))}</section>\n`;
}

export function reportPage(inputs: PageInputs): string {
  const { study, situation, source, date } = inputs;
  const { choices } = situation;
  const { title, tone = "neutral", overviews = [], account = [] } = study;
  const [headline, ...reading] = study.reading.map((text) => text.replace(/\bp ([<=]) /g, "p\u00a0$1\u00a0"));
  const [answers, checks] = ["answer", "check"].map((wanted) =>
    study.blocks.filter(({ purpose }) => purpose === wanted),
  );
  const wide =
    [...answers, ...checks].some(isWide) || overviews.some(({ columns }) => columns.length > UPRIGHT_OVERVIEW_UP_TO);
  const day = date.toLocaleDateString("en-GB", { day: "numeric", month: "long", year: "numeric" });
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(styleFor(title, wide))}</style>
</head>
<body class="${wide ? "wide" : "upright"}">
<header>
<h1>${title}</h1>
<p>${study.subject}</p>
<p class="quiet">${source && `Data: ${source}. `}Report of ${day}.</p>
</header>
<main>
<section><h2>Findings</h2>
<p class="headline ${tone}">${TONE_SIGNS[tone] && markup`<span class="sign" aria-hidden="true">${TONE_SIGNS[tone]}</span>`}<span>${headline}</span></p>
${reading.map((text) => markup`<p>${text}</p>\n`)}
${study.cautions.map((text) => markup`<p class="caution"><strong>Caution:</strong> ${text}</p>\n`)}</section>
${overviews.map(overviewMarkup)}
${largePlots(inputs)}
${tablesMarkup("Results", answers, inputs)}
${smallPlots(inputs)}
${tablesMarkup("Checks", checks, inputs)}
<section><h2>Methods</h2><p>${study.methods} ${softwareSentence(choices)}</p></section>
${account.length > 0 && markup`<section><h2>How the data were read</h2><ul>${account.map((text) => markup`<li>${text}</li>`)}</ul></section>`}
</main>
</body>
</html>
`.text;
}
