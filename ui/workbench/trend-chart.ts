// Values against virtual time. With `lanes`, each series is a bit on a line of its own.

import { css, html, LitElement, type TemplateResult, unsafeCSS } from "lit";
import "./locale.js";
import uPlot from "uplot";
import plotStyles from "uplot/dist/uPlot.min.css?inline";
import { formatTime } from "../../host/browser/text.js";
import type { Series } from "../../host/station/recording.js";
import { define } from "../shared/define.js";
import { theme } from "../shared/theme.js";

const COLOURS = [
  "#2f81f7",
  "#e5682c",
  "#2da44e",
  "#bf5af2",
  "#c69a00",
  "#12a5b0",
  "#e5486f",
  "#8b949e",
];
const GRID = { stroke: "#8b949e38", width: 1 };
const AXIS_WIDTH = 96;
const LANE = 1.6;
/** In milliseconds: powers of ten up to a second, and then what a clock has. */
const STEPS = [0.01, 0.1, 1, 10, 100, 1000, 60_000]
  .flatMap((unit) => (unit < 1000 ? [1, 2, 5] : [1, 2, 5, 10, 15, 30]).map((times) => unit * times))
  .concat([1, 2, 4, 6, 12, 24, 48].map((hours) => hours * 3_600_000));

/** The first bit has the highest lane. */
const liftOf = (series: Series[], index: number): number => (series.length - 1 - index) * LANE;

class TrendChart extends LitElement {
  static override properties = {
    series: { attribute: false },
    span: { type: Number },
    lanes: { type: Boolean },
  };
  declare series: Series[];
  /** Milliseconds. */
  declare span: number;
  declare lanes: boolean;
  private plot?: uPlot;
  private labels = "";

  static override styles = [
    theme,
    unsafeCSS(plotStyles),
    css`
      :host {
        display: block;
        overflow: hidden;
        /* Its content follows its size, so it must not give it one. */
        contain: size;
      }
      .uplot,
      .u-legend {
        font: inherit;
        font-size: 12px;
      }
      div {
        color: var(--muted);
      }
    `,
  ];

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.plot?.destroy();
    this.labels = "";
  }

  private create(target: HTMLElement): uPlot {
    const { series, lanes } = this;
    const axis = {
      stroke: () => getComputedStyle(target).color,
      grid: GRID,
      ticks: GRID,
      font: "11px system-ui, sans-serif",
    };
    const names = series
      .map(({ label }) => (label.length > 12 ? `${label.slice(0, 11)}…` : label))
      .reverse();
    const laneAxis = {
      grid: { show: false },
      ticks: { show: false },
      splits: () => names.map((_, lane) => lane * LANE + 0.5),
      values: () => names,
    };
    return new uPlot(
      {
        ...{
          width: 0,
          height: 0,
          legend: { show: !lanes },
          cursor: { drag: { x: false }, y: false, points: { show: false } },
        },
        padding: [lanes ? 0 : 8, null, 0, 0],
        scales: {
          x: {
            time: false,
            range: (_, __, last) => [Math.max(last - this.span, 0), Math.max(last, this.span)],
          },
          y: lanes ? { range: [-0.3, series.length * LANE - 0.3] } : {},
        },
        axes: [
          {
            ...axis,
            size: 28,
            space: 110,
            incrs: STEPS,
            values: (_, times) => times.map(formatTime),
          },
          { ...axis, size: AXIS_WIDTH, ...(lanes && laneAxis) },
        ],
        series: [
          { label: "Time", value: (_, time) => (time === null ? "" : formatTime(time)) },
          ...series.map(({ label }, at) => ({
            ...{ label, stroke: COLOURS[at % COLOURS.length], width: 1.6, points: { show: false } },
            paths: uPlot.paths.stepped!({ align: 1 }),
            ...(lanes && { fill: `${COLOURS[at % COLOURS.length]}30`, fillTo: liftOf(series, at) }),
          })),
        ],
      },
      [[], ...series.map(() => [])],
      target,
    );
  }

  /** On one time axis, with each value held until its next. */
  private aligned(): uPlot.AlignedData {
    const { series, lanes } = this;
    const all = [...new Set(series.flatMap(({ times }) => times))].sort((a, b) => a - b);
    return [
      all,
      ...series.map(({ times, values }, index) => {
        const lift = lanes ? liftOf(series, index) : 0;
        let at = -1;
        return all.map((time) => {
          while (times[at + 1]! <= time) at++;
          return Number.isFinite(values[at]) ? values[at]! + lift : null;
        });
      }),
    ];
  }

  override updated(): void {
    const { series, lanes, style } = this;
    const labels = JSON.stringify(series.map(({ label }) => label));
    if (labels !== this.labels) {
      this.plot?.destroy();
      this.plot = this.create(this.renderRoot.querySelector("div")!);
      this.labels = labels;
    }
    const plot = this.plot!;
    const legend = plot.root.querySelector(".u-legend")?.clientHeight ?? 0;
    // Where there is less room than it would like, it shrinks.
    const [usual, least] = lanes ? [26, 14].map((lane) => 28 + lane * series.length) : [220, 96];
    [style.height, style.minHeight] = [`${usual! + legend}px`, `${least! + legend}px`];
    const [width, height] = [this.clientWidth, this.clientHeight - legend];
    if (plot.width !== width || plot.height !== height) plot.setSize({ width, height });
    plot.setData(this.aligned());
    if (!(plot.cursor.left! >= 0)) plot.setLegend({ idx: plot.data[0].length - 1 });
  }

  override render(): TemplateResult {
    return html`<div
      role="img"
      aria-label="${this.lanes ? "Logic view" : "Trend"} of ${this.series.map(({ label }) => label).join(", ")}"
    ></div>`;
  }
}

define("twido-chart", TrendChart);
