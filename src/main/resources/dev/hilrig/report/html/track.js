"use strict";

const FONT = "11px system-ui, 'Liberation Sans', sans-serif";
const TRACK_STYLES = {
  truth: { label: "truth", colour: "--muted", width: 5, alpha: 0.4 },
  gps: { label: "GPS", colour: "--line-1", dots: true },
  autopilot: { label: "autopilot", colour: "--line-2", width: 2.6, alpha: 0.7 },
  estimate: { label: "estimate", colour: "--line-0", width: 1.3 },
};

const PLAN_STYLES = {
  MISSION: { label: "mission", colour: "--text", line: true, marks: true },
  KEEP_IN: { label: "fence", colour: "--fail", line: true, closed: true },
  KEEP_OUT: { label: "keep out", colour: "--warn", line: true, closed: true, filled: true },
  RALLY: { label: "rally point", colour: "--pass", marks: true },
};

function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

/** Appends a new element. Text always goes in as text. */
function append(parent, tag, className = "", text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.className = className;
  child.textContent = text;
  return child;
}

function legendEntry(legend, colourName, text) {
  const entry = append(legend, "span");
  append(entry, "i").style.background = `var(${colourName})`;
  return append(entry, "span", "", text);
}

function digits(value) {
  return Math.abs(value) >= 1000 ? value.toFixed(0) : String(Number(value.toPrecision(3)));
}

/** A cleared context that draws in CSS pixels, sharp on any screen. */
function freshContext(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = FONT;
  return context;
}

/** Draws ground tracks north up, at one scale on both axes, fitted to the points between two times, and perhaps to the plan. */
function drawTracks(canvas, tracks, fromS = -Infinity, toS = Infinity, plan = [], fitPlan = false) {
  const context = freshContext(canvas);
  const box = { left: 56, top: 6, width: canvas.clientWidth - 62, height: canvas.clientHeight - 42 };
  const paths = tracks.map((track) => ({ style: TRACK_STYLES[track.whose], points: pointsBetween(track, fromS, toS) }));
  const all = paths.flatMap((path) => path.points);
  if (all.length === 0 || box.width <= 0) {
    return;
  }
  all.push(...(fitPlan ? plan.flatMap(cornersOf) : []));
  const [west, east] = extent(all.map((point) => point.east));
  const [south, north] = extent(all.map((point) => point.north));
  const scale = 0.92 * Math.min(box.width / Math.max(east - west, 2), box.height / Math.max(north - south, 2));
  const view = {
    scale,
    east: (west + east) / 2,
    north: (south + north) / 2,
    x: (metres) => box.left + box.width / 2 + (metres - view.east) * scale,
    y: (metres) => box.top + box.height / 2 - (metres - view.north) * scale,
  };
  drawGrid(context, box, view);
  drawPlan(context, box, view, plan);
  for (const { style, points } of paths) {
    context.strokeStyle = context.fillStyle = colour(style.colour);
    context.globalAlpha = style.alpha ?? 1;
    context.lineWidth = style.width ?? 1;
    context.lineJoin = "round";
    context.beginPath();
    for (const point of points) {
      if (style.dots) {
        context.fillRect(view.x(point.east) - 1.5, view.y(point.north) - 1.5, 3, 3);
      } else {
        context.lineTo(view.x(point.east), view.y(point.north));
      }
    }
    context.stroke();
  }
  const last = paths.at(-1).points.at(-1);
  if (last) {
    context.beginPath();
    context.arc(view.x(last.east), view.y(last.north), 4, 0, 2 * Math.PI);
    context.fill();
  }
}

/** The points that a view must hold to show the whole shape. */
function cornersOf(shape) {
  return shape.norths_m.flatMap((north, i) => [-shape.radius_m, shape.radius_m].map((reach) => ({ north: north + reach, east: shape.easts_m[i] + reach })));
}

function drawPlan(context, box, view, plan) {
  context.save();
  context.beginPath();
  context.rect(box.left, box.top, box.width, box.height);
  context.clip();
  for (const shape of plan) {
    const style = PLAN_STYLES[shape.part];
    const points = shape.norths_m.map((north, i) => [view.x(shape.easts_m[i]), view.y(north)]);
    context.strokeStyle = colour(style.colour);
    context.fillStyle = colour("--fault");
    context.lineWidth = 1.3;
    context.setLineDash([6, 4]);
    context.beginPath();
    if (shape.radius_m > 0) {
      context.arc(...points[0], shape.radius_m * view.scale, 0, 2 * Math.PI);
    } else if (style.line) {
      points.forEach((point) => context.lineTo(...point));
    }
    if (style.closed) {
      context.closePath();
    }
    if (style.filled) {
      context.fill();
    }
    context.stroke();
    context.setLineDash([]);
    (style.marks ? points : []).forEach(([x, y]) => context.strokeRect(x - 4, y - 4, 8, 8));
  }
  context.restore();
}

/** A track has no new point while it stands still, so the last one before the window counts too. */
function pointsBetween(track, fromS, toS) {
  const times = track.times_s;
  return times
    .map((_, i) => ({ north: track.norths_m[i], east: track.easts_m[i] }))
    .filter((_, i) => times[i] <= toS && (times[i + 1] ?? Infinity) >= fromS);
}

function extent(values) {
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

function drawGrid(context, box, view) {
  const rough = 55 / view.scale;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough);
  const [unit, metresPerUnit] = step >= 1000 ? ["km", 1000] : ["m", 1];
  const eachLine = (middle, pixels, draw) => {
    const half = pixels / 2 / view.scale;
    for (let n = Math.ceil((middle - half) / step); n * step <= middle + half; n++) {
      draw(n * step, String(Number(((n * step) / metresPerUnit).toFixed(2))));
    }
  };
  context.strokeStyle = colour("--rule");
  context.fillStyle = colour("--muted");
  context.strokeRect(box.left, box.top, box.width, box.height);
  context.textAlign = "center";
  eachLine(view.east, box.width, (metres, label) => {
    context.strokeRect(view.x(metres), box.top, 0, box.height);
    context.fillText(label, view.x(metres), box.top + box.height + 15);
  });
  context.fillText(`east (${unit})`, box.left + box.width / 2, box.top + box.height + 31);
  context.textAlign = "right";
  eachLine(view.north, box.height, (metres, label) => {
    context.strokeRect(box.left, view.y(metres), box.width, 0);
    context.fillText(label, box.left - 6, view.y(metres) + 4);
  });
  context.save();
  context.rotate(-Math.PI / 2);
  context.textAlign = "center";
  context.fillText(`north (${unit})`, -box.top - box.height / 2, 11);
  context.restore();
}
