
const HISTORY_S = 120;
/** Snapshots come ten times a second. No line is drawn across a longer pause than this. */
const LONGEST_PAUSE_S = 1.5;
const REDRAW_S = 0.25;

/** An estimate that no IMU sample has moved on is an old one, and is not plotted. */
const ofEstimate = (read) => (snapshot) => (snapshot.estimating ? read(snapshot) : NaN);

const LIVE_CHARTS = [
  { title: "Attitude", unit: "deg", leastSpan: 1, lines: { roll: ofEstimate((s) => s.attitude?.roll_deg), pitch: ofEstimate((s) => s.attitude?.pitch_deg) } },
  { title: "Heading", unit: "deg", leastSpan: 1, lines: { "": ofEstimate((s) => (s.attitude?.yaw_deg + 360) % 360) } },
  { title: "Altitude", unit: "m", leastSpan: 1, lines: { "": ofEstimate((s) => s.motion.altitude_m) } },
  { title: "Speed", unit: "m/s", leastSpan: 0.5, fromZero: true, lines: { "": ofEstimate((s) => s.motion.speed_ms) } },
  { title: "Position sigma", unit: "m", leastSpan: 0.1, fromZero: true, lines: { "": ofEstimate((s) => s.motion.horizontal_sigma_m) } },
  { title: "Rates", unit: "Hz", leastSpan: 10, fromZero: true, lines: { IMU: (s) => s.link.imu_hz, "estimates out": (s) => s.link.estimates_out_hz } },
];

/** By title: a chart, its values, and once it is drawn its plot. */
const plots = new Map();
let recordedS = NaN;
let drawnS = NaN;

function gateChart(name) {
  const peak = (snapshot) => snapshot.sensors.find((sensor) => sensor.name === name)?.peak_test_ratio;
  return { title: `Test ratio, ${name}`, unit: "test ratio", leastSpan: 1, fromZero: true, sparse: true, lines: { "": peak } };
}

/** Called for each snapshot, even while the page is hidden and draws nothing. */
function recordForPlots(snapshot) {
  const nowS = snapshot.time_s;
  const measured = snapshot.sensors.filter((sensor) => Number.isFinite(sensor.peak_test_ratio));
  for (const chart of [...LIVE_CHARTS, ...measured.map((sensor) => gateChart(sensor.name))]) {
    if (!plots.has(chart.title)) {
      plots.set(chart.title, { chart, rows: [] });
    }
  }
  for (const { chart, rows } of plots.values()) {
    const values = Object.values(chart.lines).map((read) => read(snapshot)).map((value) => (Number.isFinite(value) ? value : null));
    const lastS = rows.at(-1)?.[0] ?? nowS;
    if (nowS < lastS) {
      rows.length = 0;
    } else if (nowS - lastS > LONGEST_PAUSE_S) {
      rows.push([(lastS + nowS) / 2, ...values.map(() => null)]);
    }
    // A sensor may be slower than the snapshots, and that is no pause.
    if (!chart.sparse || values[0] !== null) {
      rows.push([nowS, ...values]);
    }
    while (rows[0]?.[0] < nowS - HISTORY_S) {
      rows.shift();
    }
  }
  recordedS = nowS;
}

/** A least span keeps the noise of a board at rest from filling the plot. */
function liveRange(chart, low, high) {
  if (chart.fromZero) {
    return [0, 1.1 * Math.max(high ?? 0, chart.leastSpan)];
  }
  const [middle, half] = [(low + high) / 2, 0.55 * Math.max(high - low, chart.leastSpan)];
  return [middle - half, middle + half];
}

/** A value with a break on both sides, as a slow sensor's has, gets a dot. */
function liveSeries(colourName) {
  const series = lineSeries(colourName);
  series.points.filter = (plot, line) => plot.data[line].flatMap((value, i, all) => (value != null && all[i - 1] == null && all[i + 1] == null ? [i] : []));
  return series;
}

function liveChart(chart) {
  return figure(document.getElementById("plots"), chart.title, (legend) => {
    const labels = Object.keys(chart.lines);
    const readouts = labels.map((label, i) => (label ? legendEntry(legend, `--line-${i}`, label) : append(legend, "span")));
    const showValues = (plot) =>
      readouts.forEach((readout, i) => {
        const value = plot.data[i + 1].at(plot.cursor.idx ?? -1);
        readout.textContent = `${labels[i]} ${value?.toFixed(2) ?? "–"}`;
      });
    const limits = chart.sparse ? [{ value: 1, from_s: -HISTORY_S, to_s: 0 }] : [];
    const options = {
      series: [{}, ...labels.map((_, i) => liveSeries(`--line-${i}`))],
      axes: axes("time (s)", chart.unit),
      scales: { x: { time: false, range: () => [-HISTORY_S, 0] }, y: { range: (_, low, high) => liveRange(chart, low, high) } },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      hooks: { ...annotations({ limits }, { modes: [], faults: [], failures: [] }), setCursor: [showValues], setData: [showValues] },
    };
    return [options, [[], ...labels.map(() => [])]];
  });
}

function drawPlots() {
  if (Math.abs(recordedS - drawnS) < REDRAW_S) {
    return;
  }
  drawnS = recordedS;
  for (const each of plots.values()) {
    each.plot ??= liveChart(each.chart);
    const lines = Object.keys(each.chart.lines).map((_, i) => each.rows.map((row) => row[i + 1]));
    each.plot.setData([each.rows.map(([timeS]) => timeS - recordedS), ...lines]);
  }
}
