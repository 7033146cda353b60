
const CHART_HEIGHT = 170;
const LOWEST_RATIO = 1e-3;
const MODE_HUES = [210, 140, 280, 180, 320, 90, 245, 0];

function axis(label, extra = {}) {
  const rule = { stroke: () => colour("--rule"), width: 1 };
  return { label, labelSize: 15, font: FONT, labelFont: FONT, stroke: () => colour("--muted"), grid: rule, ticks: { ...rule, size: 4 }, gap: 3, ...extra };
}

function axes(xLabel, yLabel) {
  const values = (_, ticks) => ticks.map((tick) => (tick == null ? "" : String(Number(tick.toPrecision(7)))));
  return [axis(xLabel, { size: 22, space: 44, values }), axis(yLabel, { size: 46, space: 24, values })];
}

/** A titled figure whose plot follows its width and the colour scheme. `make` gives uPlot's options and data. */
function figure(parent, title, make, height = CHART_HEIGHT) {
  const element = append(parent, "figure");
  const caption = append(element, "figcaption");
  append(caption, "strong", "", title);
  const [options, data] = make(append(caption, "span", "legend"));
  const holder = append(element, "div", "canvas");
  const size = () => ({ width: Math.max(holder.clientWidth, 200), height });
  holder.style.height = `${height}px`;
  const plot = new uPlot({ ...size(), legend: { show: false }, padding: [8, 10, 0, 0], ...options }, data, holder);
  new ResizeObserver(() => holder.clientWidth > 0 && plot.setSize(size())).observe(holder);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => plot.redraw(true, true));
  return plot;
}

/**
 * Two points for each span, its lowest and highest value, in the order that continues the line. A span without a value
 * is skipped (undefined) in a short pause, and breaks the line (null) in a long one.
 */
function zigzag(lows, highs, spanS) {
  const values = new Array(2 * lows.length).fill(undefined);
  const longestPause = Math.max(2, 1.5 / spanS);
  let last = -Infinity;
  lows.forEach((low, i) => {
    const high = highs[i];
    if (Number.isFinite(low) && Number.isFinite(high)) {
      if (i - last > longestPause) {
        values.fill(null, Math.max(0, 2 * last + 2), 2 * i);
      }
      const falling = values[2 * last + 1] > (low + high) / 2;
      [values[2 * i], values[2 * i + 1]] = falling ? [high, low] : [low, high];
      last = i;
    }
  });
  return values.fill(null, Math.max(0, 2 * last + 2));
}

/** Shows every error in view, and the band but for its highest tenth, which at the start would flatten the rest. */
function rangeOf(chart, plot, { fromS, toS }) {
  const inView = (values) => values.filter((value, i) => value != null && plot.data[0][i] >= fromS && plot.data[0][i] <= toS);
  const values = plot.data.slice(1, 1 + chart.lines.length).flatMap(inView);
  values.push(...chart.limits.filter((limit) => limit.to_s >= fromS && limit.from_s <= toS).map((limit) => limit.value));
  if (chart.band.length > 0) {
    const band = inView(plot.data[1 + chart.lines.length]).sort((a, b) => a - b);
    const reach = band[Math.floor(0.9 * band.length)] ?? 0;
    values.push(reach, chart.signed ? -reach : 0);
  }
  const [low, high] = values.length > 0 ? extent(values) : [0, 1];
  if (chart.log) {
    return [LOWEST_RATIO, 10 ** Math.ceil(Math.log10(Math.max(high, 1) * 1.5))];
  }
  const pad = 0.07 * (high - low) || 0.1 * Math.abs(high) || 1;
  return [low === 0 && high > 0 ? 0 : low - pad, high + pad];
}

/** Each mode has its own hue, in the order in which the run first entered them. Yellow is left to the faults. */
function modeColour(modes, mode, opacity) {
  const index = [...new Set(modes.map((span) => span.mode))].indexOf(mode);
  return `hsl(${MODE_HUES[index % MODE_HUES.length]} 60% 50% / ${opacity})`;
}

/** A tint over the whole height, and a named strip along the time axis that stays readable under a fault's shading. */
function shadeModes(context, box, x, modes) {
  const [bottom, strip] = [box.top + box.height, 13 * devicePixelRatio];
  for (const span of modes) {
    const left = Math.max(x(span.from_s), box.left);
    const width = Math.min(x(span.to_s), box.left + box.width) - left;
    if (width > 0) {
      context.fillStyle = modeColour(modes, span.mode, 0.07);
      context.fillRect(left, box.top, width, box.height);
      context.fillStyle = modeColour(modes, span.mode, 0.25);
      context.fillRect(left, bottom - strip, width, strip);
      if (context.measureText(span.mode).width + 4 < width) {
        context.fillStyle = colour("--muted");
        context.fillText(span.mode, left + 2, bottom);
      }
    }
  }
}

/** Faults and failures go under the lines, so that they hide no spike; fault names go above the plot. */
function annotations(chart, run) {
  const within = (draw) => (plot) => {
    const { ctx: context, bbox: box } = plot;
    context.save();
    context.beginPath();
    context.rect(box.left, 0, box.width, box.top + box.height);
    context.clip();
    draw(context, box, (timeS) => plot.valToPos(timeS, "x", true), (value) => plot.valToPos(value, "y", true));
    context.restore();
  };
  const events = within((context, box, x) => {
    context.font = FONT.replace("11", 11 * devicePixelRatio);
    context.textAlign = "left";
    context.textBaseline = "bottom";
    shadeModes(context, box, x, run.modes);
    let freeFrom = box.left;
    for (const fault of [...run.faults].sort((a, b) => a.from_s - b.from_s)) {
      context.fillStyle = colour("--fault");
      context.fillRect(x(fault.from_s), box.top, Math.max(2, x(fault.to_s) - x(fault.from_s)), box.height);
      const width = context.measureText(fault.label).width;
      const left = Math.max(Math.min(x(fault.from_s), box.left + box.width - width), box.left);
      if (left >= freeFrom && x(fault.to_s) >= box.left && x(fault.from_s) <= box.left + box.width) {
        context.fillStyle = colour("--warn");
        context.fillText(fault.label, left, box.top - 1);
        freeFrom = left + width + 6;
      }
    }
    context.fillStyle = colour("--fail");
    run.failures.forEach((failure) => context.fillRect(x(failure.time_s) - devicePixelRatio, box.top, 2 * devicePixelRatio, box.height));
  });
  const limits = within((context, _, x, y) => {
    context.strokeStyle = colour("--text");
    context.lineWidth = 1.3 * devicePixelRatio;
    context.setLineDash([5 * devicePixelRatio, 4 * devicePixelRatio]);
    context.beginPath();
    for (const limit of chart.limits) {
      context.moveTo(x(limit.from_s), y(limit.value));
      context.lineTo(x(limit.to_s), y(limit.value));
    }
    context.stroke();
  });
  return { drawAxes: [events], draw: [limits] };
}

/** A value with a break on both sides is too short a line to see, so it gets a dot. */
function lineSeries(colourName) {
  const stroke = () => colour(colourName);
  const alone = (plot, series) => {
    const values = plot.data[series];
    const broken = (i) => i < 0 || i >= values.length || values[i] === null;
    return values.flatMap((value, i) => (value != null && broken(i - (i % 2) - 1) && broken(i - (i % 2) + 2) ? [i] : []));
  };
  return { stroke, width: 1.2, points: { show: false, size: 4, fill: stroke, filter: alone } };
}

/** One chart against time. Dragging asks `zoom` for a new window, which it gives to every chart of the run. */
function timeChart(parent, chart, run, zoom) {
  return figure(parent, chart.title, (legend) => {
    const times = Array.from({ length: 2 * chart.lines[0].lows.length }, (_, i) => (i / 2 + 0.25) * run.span_s);
    const data = [times, ...chart.lines.map((line) => zigzag(line.lows, line.highs, run.span_s))];
    const series = [{}, ...chart.lines.map((_, i) => lineSeries(`--line-${i}`))];
    const labels = chart.lines.map((line) => (chart.lines.length > 1 ? line.label : ""));
    const readouts = labels.map((label, i) => (label ? legendEntry(legend, `--line-${i}`, label) : append(legend, "span")));
    const bands = [];
    if (chart.log) {
      data[1] = data[1].map((value) => (value == null ? value : Math.max(value, LOWEST_RATIO)));
    }
    if (chart.band.length > 0) {
      const upper = zigzag(chart.band, chart.band, run.span_s);
      data.push(upper, upper.map((value) => (value == null ? value : chart.signed ? -value : 0)));
      series.push(...[0, 1].map(() => ({ stroke: () => colour("--band"), width: 1, points: { show: false } })));
      bands.push({ series: [data.length - 2, data.length - 1], fill: () => colour("--band") });
    }
    const showValues = (plot) =>
      readouts.forEach((readout, i) => {
        const value = data[i + 1][plot.cursor.idx];
        readout.textContent = value == null ? labels[i] : `${labels[i]} ${digits(value)}`;
      });
    const selected = (plot) => {
      const { left, width } = plot.select;
      if (width > 4) {
        zoom.show(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
      }
      plot.setSelect({ left: 0, width: 0, top: 0, height: 0 }, false);
    };
    const [xAxis, yAxis] = axes("time (s)", chart.unit);
    const decades = { space: 1, splits: (_, __, low, high) => decadesBetween(low, high), filter: (_, ticks) => ticks };
    const options = {
      series,
      bands,
      padding: [run.faults.length > 0 ? 15 : 8, 10, 0, 0],
      axes: [xAxis, chart.log ? { ...yAxis, ...decades } : yAxis],
      scales: {
        x: { time: false, range: () => [zoom.fromS, zoom.toS] },
        y: { distr: chart.log ? 3 : 1, range: (plot) => rangeOf(chart, plot, zoom) },
      },
      cursor: {
        y: false,
        points: { show: false },
        drag: { x: true, y: false, setScale: false },
        sync: { key: zoom.key, filters: { pub: (type) => type === "mousemove" || type === "mouseleave" } },
        bind: { dblclick: () => () => zoom.show(0, run.duration_s) },
      },
      hooks: { ...annotations(chart, run), setCursor: [showValues], setSelect: [selected] },
    };
    return [options, data];
  });
}

function decadesBetween(low, high) {
  const [first, last] = [Math.round(Math.log10(low)), Math.round(Math.log10(high))];
  const stride = Math.ceil((last - first) / 6);
  return Array.from({ length: last - first + 1 }, (_, i) => first + i)
    .filter((power) => power % stride === 0)
    .map((power) => 10 ** power);
}

function latencyChart(parent, latency) {
  figure(parent, "IMU in to ODOMETRY out", (legend) => {
    legend.textContent = `median ${digits(latency.median_ms)} ms, 99 % ${digits(latency.p99_ms)} ms, worst ${digits(latency.max_ms)} ms`;
    const edges = latency.edges_ms;
    const [xAxis, yAxis] = axes("latency (ms)", "estimates");
    const lowest = 0.5;
    const counts = [...latency.counts, 0].map((count) => count || lowest);
    const options = {
      series: [{}, { paths: uPlot.paths.stepped({ align: 1 }), width: 0, fill: () => colour("--line-0"), fillTo: lowest, points: { show: false } }],
      axes: [xAxis, { ...yAxis, splits: (_, __, ___, high) => decadesBetween(1, high), filter: (_, ticks) => ticks }],
      scales: {
        x: { time: false, distr: 3, range: () => uPlot.rangeLog(edges[0], edges.at(-1), 10, true) },
        y: { distr: 3, range: (_, __, high) => [lowest, 10 ** Math.ceil(Math.log10(high + 1))] },
      },
      cursor: { show: false },
    };
    return [options, [edges, counts]];
  });
}

function consistencyChart(parent, consistency) {
  figure(parent, consistency.signal, () => {
    const column = (name) => consistency.instants.map((at) => (Number.isFinite(at[name]) ? at[name] : null));
    const bound = { stroke: () => colour("--band"), points: { show: false } };
    const options = {
      series: [{}, { stroke: () => colour("--line-0"), width: 1.2, points: { show: true, size: 4, fill: () => colour("--line-0") } }, { ...bound }, { ...bound }],
      bands: [{ series: [2, 3], fill: () => colour("--band") }],
      axes: axes("time (s)", "average over seeds"),
      scales: { x: { time: false }, y: { range: (_, __, high) => [0, 1.1 * high] } },
      cursor: { show: false },
    };
    return [options, ["time_s", "average", "high", "low"].map(column)];
  });
}

/** One curve for each cell. A cell skips (undefined) the values that only others tried, and breaks (null) where it has no margin. */
function marginChart(parent, { label, log, curves }) {
  const make = (legend) => {
    const values = [...new Set(curves.flatMap((curve) => curve.values))].sort((a, b) => a - b);
    const series = curves.map((curve, i) => {
      const stroke = () => (i < 3 ? colour(`--line-${i}`) : `hsl(${(i * 137.5 + 240) % 360} 60% 55%)`);
      legendEntry(legend, "--line-0", curve.title).previousSibling.style.background = i < 3 ? `var(--line-${i})` : stroke();
      return { stroke, width: 1.5, points: { show: true, size: 6, fill: stroke } };
    });
    const zero = { stroke: () => colour("--text"), dash: [5, 4], points: { show: false } };
    const [xAxis, yAxis] = axes(label, "margin (%)");
    const options = {
      series: [{}, ...series, zero],
      axes: [xAxis, yAxis],
      scales: { x: { time: false, distr: log ? 3 : 1, range: () => [values[0], values.at(-1)] }, y: { range: () => [-105, 105] } },
      cursor: { show: false },
    };
    const margins = curves.map((curve) => values.map((value) => curve.margins[curve.values.indexOf(value)]));
    return [options, [values, ...margins, values.map(() => 0)]];
  };
  return figure(parent, "Thinnest margin", make, 2 * CHART_HEIGHT);
}
