// The page's style, for the screen and for paper.
const STYLE = `
:root { color-scheme: light; font: 15px/1.45 "Segoe UI", Arial, "Liberation Sans", sans-serif; color: #242424; background: white; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
body.wide { max-width: 84rem; }
h1, h2, h3 { color: #0c3b5e; line-height: 1.25; break-after: avoid; }
h1 { font-size: 1.7rem; margin: 0 0 0.4rem; }
h2 { font-size: 1.25rem; margin: 1.5rem 0 0.5rem; }
h3 { font-size: 1rem; margin: 1.1rem 0 0.35rem; }
p, li { max-width: 60rem; orphans: 2; widows: 2; }
p { margin: 0.4rem 0; }
ul { margin: 0.4rem 0; padding-left: 1.3rem; }
header { border-bottom: 2px solid #0c3b5e; padding-bottom: 0.4rem; }
.quiet, .note, .footnote, figcaption { color: #555; }
.lead-in { break-after: avoid; break-inside: avoid; }
figcaption { margin-top: 0.25rem; }
.good { background: #e6f4e6; border-color: #107c10; }
.doubtful, .caution { background: #fff4ce; border-color: #9a6700; }
.bad { background: #fde7e9; border-color: #b10e1c; }
.headline, .caution { border-left-width: 5px; border-left-style: solid; padding: 0.5rem 0.8rem; break-inside: avoid; }
.headline { display: flex; gap: 0.6rem; align-items: baseline; font-size: 1.1rem; font-weight: 600; }
.headline.neutral { background: #eef4fa; border-color: #0c3b5e; }
.sign { font-size: 1.3rem; line-height: 1; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
table { min-width: 60%; }
table.broad { width: 100%; }
th, td { padding: 0.22rem 0.5rem; text-align: left; vertical-align: baseline; font-weight: normal; }
thead { break-after: avoid; }
thead th, thead td { background: #e8f0f8; font-weight: 600; vertical-align: bottom; }
thead th.note { color: inherit; font-size: inherit; }
tbody, .overview tr { border-bottom: 1px solid #d6d6d6; break-inside: avoid; }
.overview tbody { break-inside: auto; }
.overview td, .overview thead th { text-align: center; border-left: 2px solid white; }
.overview td { white-space: nowrap; }
.overview thead th { overflow-wrap: anywhere; }
.scroll + .scroll { margin-top: 1rem; }
.overview td.bad { font-weight: 600; }
.number { text-align: right; }
.short, td.number, .narrow .number { white-space: nowrap; }
.text { min-width: 2.5rem; }
.number + .text { padding-left: 1rem; }
.unit { margin-left: 0.6rem; font-size: 1rem; font-weight: normal; color: #555; }
.plots { orphans: 1; widows: 1; }
.note, .footnote, figcaption { font-size: 0.82rem; }
.note { padding-left: 1rem; }
.under { padding-top: 0; padding-left: 1.5rem; }
.footnote { margin: 0.25rem 0; padding-left: 1.5rem; text-indent: -1.5rem; }
.whole, figure { break-inside: avoid; }
figure { display: inline-block; vertical-align: top; width: 50%; max-width: 30rem; margin: 0 0 0.6rem; padding-right: 1rem; }
figure.small { width: 33.3%; max-width: 20rem; padding-right: 0.6rem; }
figure.broad { width: 100%; max-width: 52rem; }
figure h3 { margin-top: 0.5rem; font-size: 0.92rem; }
figure.small h3 { font-size: 0.82rem; }
figure svg { display: block; width: 100%; height: auto; overflow: visible; }
@media screen and (max-width: 40rem) { figure, figure.small { width: 100%; } }
@media print {
  :root { font-size: 10pt; }
  body, body.wide { max-width: none; margin: 0; padding: 0; }
  .scroll { overflow: visible; }
  .wide figure { width: 33.3%; }
  .wide figure.small { width: 25%; }
  .wide figure.broad { width: 66.6%; }
  .wide table.broad, .wide table.overview:has(th:nth-child(10)) { font-size: 0.78rem; }
  .wide td.note { font-size: 0.74rem; }
  .wide .broad th, .wide .broad td:where(:not(.under)) { padding-left: 0.3rem; padding-right: 0.2rem; }
  .wide .broad .number + :is(.text, .note) { padding-left: 0.7rem; }
  .wide p, .wide li { max-width: none; }
}
`;

/** With the title at the foot of each printed page. Every sign of it is escaped, so none can end the style. */
export function styleFor(title: string, wide: boolean): string {
  const footer = [...title].slice(0, 110).map((sign) => `\\${sign.codePointAt(0)?.toString(16)} `);
  const font = "font: 8pt Arial, sans-serif; color: #555;";
  return `${STYLE}@page {
  ${wide ? "size: landscape; margin: 13mm 12mm 15mm;" : "margin: 16mm 15mm 18mm;"}
  @bottom-left { content: "${footer.join("")}"; ${font} }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); white-space: nowrap; ${font} }
}\n`;
}
