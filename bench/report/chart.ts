// The saved ratios as an SVG dot plot on a log scale.

import { type ComparisonResult, type Run, nodeMajor } from "../harness/results.js";
import { formatNumber } from "./format.js";
import { type Row, comparisonRows } from "./rows.js";

const WIDTH = 960;
const MARGIN = 16;
const PLOT = { left: 480, right: WIDTH - 2 * MARGIN, top: 88 };
const ROW_HEIGHT = 24;
/** Told apart by colour-blind readers, and each has its own shape too. */
const SERIES = [
  { colour: "#0072b2", shape: "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0" },
  { colour: "#d55e00", shape: "M-5 0L0-5L5 0L0 5z" },
  { colour: "#009e73", shape: "M-3.5-3.5h7v7h-7z" },
];
const INK = "#1f2328";
const MUTED = "#59636e";

type Attributes = Record<string, string | number>;
type Scale = (ratio: number) => number;

function element(name: string, attributes: Attributes, content = ""): string {
  const round = (value: string | number): string | number => (typeof value === "number" ? +value.toFixed(1) : value);
  const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${round(value)}"`);
  return `<${name}${list.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

/** Titles are Markdown, whose backticks mean nothing here. */
function escaped(words: string): string {
  return words.replaceAll("`", "").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

function text(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return element("text", { x, y: y + 4, ...attributes }, escaped(words));
}

function marker(series: number, x: number, y: number): string {
  const { colour, shape } = SERIES[series % SERIES.length];
  return element("path", { d: shape, fill: colour, transform: `translate(${x.toFixed(1)} ${y})` });
}

function legend(runs: Run[]): string[] {
  const [y, step] = [48, 100];
  const names = runs.map(({ machine }) => `Node ${nodeMajor(machine)}`);
  return names.flatMap((name, series) => {
    const x = MARGIN + 5 + series * step;
    return [marker(series, x, y), text(x + 12, y, name)];
  });
}

function axis(powers: number[], scale: Scale, bottom: number): string[] {
  const lines = powers.flatMap((power) => {
    const x = scale(10 ** power);
    const label = `${(10 ** power).toLocaleString("en")}×`;
    return [
      element("line", { x1: x, x2: x, y1: PLOT.top, y2: bottom, stroke: power === 0 ? MUTED : "#d1d9e0" }),
      ...[PLOT.top - 12, bottom + 12].map((y) => text(x, y, label, { "text-anchor": "middle", fill: MUTED })),
    ];
  });
  return [
    ...lines,
    text(scale(1) - 8, PLOT.top - 32, "← peer is faster", { "text-anchor": "end", fill: MUTED }),
    text(scale(1) + 8, PLOT.top - 32, "worker-stm is faster →", { fill: MUTED }),
  ];
}

function drawRow({ latest: { title, peerName }, byRun }: Row<ComparisonResult>, y: number, scale: Scale): string[] {
  const peer = element("tspan", { fill: MUTED }, escaped(` vs ${peerName}`));
  const results = byRun.flatMap((result, series) => {
    if (!result) return [];
    const { low, median, high } = result.ratio;
    const level = y + (series - (byRun.length - 1) / 2) * 8;
    const stroke = SERIES[series % SERIES.length].colour;
    return [
      element("line", { x1: scale(low), x2: scale(high), y1: level, y2: level, stroke, "stroke-width": 2 }),
      element("g", {}, element("title", {}, formatNumber(median)) + marker(series, scale(median), level)),
    ];
  });
  return [element("text", { x: MARGIN, y: y + 4 }, escaped(title) + peer), ...results];
}

/** It brings its own background, since an image cannot know the colour of the page that it is on. */
export function drawChart(runs: Run[]): string {
  const rows = comparisonRows(runs);
  const results = rows.flatMap(({ byRun }) => byRun.filter((result) => result !== undefined));
  const exponents = results.flatMap(({ ratio }) => [ratio.low, ratio.high]).map(Math.log10);
  const [least, most] = [Math.min(...exponents, -1) - 0.1, Math.max(...exponents, 1) + 0.1];
  const scale: Scale = (ratio) => PLOT.left + ((Math.log10(ratio) - least) / (most - least)) * (PLOT.right - PLOT.left);
  const powers = Array.from({ length: Math.floor(most) - Math.ceil(least) + 1 }, (_, step) => Math.ceil(least) + step);

  const topOf = (row: number): number => PLOT.top + row * ROW_HEIGHT;
  const height = topOf(rows.length) + 32;
  const heading = "worker-stm's rate over each peer's: medians and quartiles, on a log scale";
  const stripe = { x: MARGIN / 2, width: WIDTH - MARGIN, height: ROW_HEIGHT, fill: "#f3f5f7" };
  const parts = [
    element("title", {}, heading),
    element("rect", { width: WIDTH, height, rx: 8, fill: "#fff" }),
    ...rows.flatMap((_, row) => (row % 2 === 0 ? element("rect", { ...stripe, y: topOf(row) }) : [])),
    text(MARGIN, 22, heading, { "font-size": 15, "font-weight": "bold" }),
    ...legend(runs),
    ...axis(powers, scale, topOf(rows.length)),
    ...rows.flatMap((row, index) => drawRow(row, topOf(index) + ROW_HEIGHT / 2, scale)),
  ];
  const frame = { xmlns: "http://www.w3.org/2000/svg", viewBox: `0 0 ${WIDTH} ${height}`, width: WIDTH, height };
  const style = { "font-family": "Helvetica, Arial, sans-serif", "font-size": 13, fill: INK };
  return `${element("svg", { ...frame, role: "img", ...style }, `\n${parts.join("\n")}\n`)}\n`;
}
