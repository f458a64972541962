import { plural } from "../../read/plural.ts";
import { printable } from "../common/terminal.ts";
import type { Figure, Progress } from "./job.ts";

const WIDTH = 760;
const HEIGHT = 440;
const AREA = { left: 84, right: WIDTH - 28, top: 76, bottom: HEIGHT - 56 };
/** A first solution may cost a thousand times the last, and would flatten all the rest. */
const MOST_OVER_FINAL = 3;

interface Series {
  readonly label: string;
  readonly colour: string;
  of(progress: Progress): Figure | undefined;
}

const SERIES: readonly Series[] = [
  { label: "best cost", colour: "#d55e00", of: (progress) => progress.cost },
  { label: "lower bound", colour: "#0072b2", of: (progress) => progress.lowerBound },
];

/** Round numbers that span `low` to `high`, and their places from `start` to `end`. */
class Axis {
  readonly ticks: number[];

  constructor(
    low: number,
    high: number,
    leastStep: number,
    private readonly start: number,
    private readonly end: number,
  ) {
    const rough = Math.max((high - low) / 6, leastStep, high * 1e-9);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
    const first = Math.floor(low / step);
    const length = Math.max(2, Math.ceil(high / step) - first + 1);
    this.ticks = Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
  }

  place(value: number): number {
    const [low, high] = [this.ticks[0], this.ticks[this.ticks.length - 1]];
    // What lies far outside is clipped anyway, and huge coordinates upset viewers.
    const share = Math.min(1.5, (value - low) / (high - low));
    return Number((this.start + share * (this.end - this.start)).toFixed(1));
  }
}

/** Both bounds over time, as SVG. The last point is where the search ended. */
export function drawPlot(name: string, history: readonly Progress[]): string {
  const last = history[history.length - 1];
  const values = history.flatMap((point) => SERIES.flatMap(({ of }) => of(point)?.value ?? [])).filter(Number.isFinite);
  const outcome = `${last.status} after ${last.seconds.toFixed(2)} s and ${plural(last.nodes, "node")}`;
  const reason = last.valuation === "classic" ? "The classic valuation has no costs to draw." : "No bound was found.";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}"`,
    ' font-family="sans-serif" font-size="12" fill="#333">',
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    label(AREA.left, 28, `${name}: ${outcome}`, 'font-size="15" font-weight="bold"'),
    ...(values.length === 0 ? [label(AREA.left, HEIGHT / 2, reason)] : chart(history, values)),
    "</svg>\n",
  ].join("\n");
}

function chart(history: readonly Progress[], values: readonly number[]): string[] {
  const last = history[history.length - 1];
  const highest = Math.min(Math.max(...values), MOST_OVER_FINAL * (last.cost?.value || Infinity));
  const leastStep = values.every(Number.isInteger) ? 1 : Number.MIN_VALUE;
  const time = new Axis(0, last.seconds, 0.001, AREA.left, AREA.right);
  const cost = new Axis(Math.min(...values), highest, leastStep, AREA.bottom, AREA.top);
  const frame = `x="${AREA.left - 4}" y="${AREA.top - 4}" width="${WIDTH}" height="${HEIGHT}"`;
  return [
    `<clipPath id="area"><rect ${frame}/></clipPath>`,
    ...grid(time, cost, last.valuation === "lexicographic" ? "cost (levels, weighted)" : "cost"),
    ...SERIES.flatMap((series, index) => [...curve(series, history, time, cost), ...legend(series, index, last)]),
  ];
}

function grid(time: Axis, cost: Axis, costTitle: string): string[] {
  const { left, right, top, bottom } = AREA;
  const middle = (top + bottom) / 2;
  const spelt = (tick: number): string => (String(tick).length > 8 ? tick.toExponential() : String(tick));
  return [
    ...time.ticks.flatMap((tick) => [
      `<path d="M${time.place(tick)} ${top}V${bottom}" stroke="#e6e6e6"/>`,
      label(time.place(tick), bottom + 18, spelt(tick), 'text-anchor="middle"'),
    ]),
    ...cost.ticks.flatMap((tick) => [
      `<path d="M${left} ${cost.place(tick)}H${right}" stroke="#e6e6e6"/>`,
      label(left - 8, cost.place(tick) + 4, spelt(tick), 'text-anchor="end"'),
    ]),
    `<path d="M${left} ${top}V${bottom}H${right}" stroke="#888" fill="none"/>`,
    label((left + right) / 2, bottom + 40, "seconds", 'text-anchor="middle"'),
    label(16, middle, costTitle, `text-anchor="middle" transform="rotate(-90 16 ${middle})"`),
  ];
}

/** A bound holds until the next one, so the curve is a staircase. */
function curve({ of, colour }: Series, history: readonly Progress[], time: Axis, cost: Axis): string[] {
  const points = history.flatMap((point) => {
    const figure = of(point);
    return figure === undefined ? [] : [{ x: time.place(point.seconds), y: cost.place(figure.value) }];
  });
  if (points.length === 0) return [];
  const steps = points.map(({ x, y }, index) => (index === 0 ? `M${x} ${y}` : `H${x}V${y}`));
  const end = points[points.length - 1];
  return [
    `<path d="${steps.join("")}" stroke="${colour}" stroke-width="2" fill="none" clip-path="url(#area)"/>`,
    `<circle cx="${end.x}" cy="${end.y}" r="3.5" fill="${colour}"/>`,
  ];
}

function legend(series: Series, index: number, last: Progress): string[] {
  const x = AREA.left + (index * (AREA.right - AREA.left)) / 2;
  return [
    `<path d="M${x} 50h22" stroke="${series.colour}" stroke-width="2"/>`,
    label(x + 28, 54, `${series.label}: ${series.of(last)?.text ?? "none"}`),
  ];
}

function label(x: number, y: number, text: string, attributes = ""): string {
  const escaped = printable(text)
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\ufffe\uffff]/g, "\ufffd");
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escaped}</text>`;
}
