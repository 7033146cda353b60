
let zooms = 0;

/** The window of time that all the plots of one run show, with buttons for screens that cannot drag. */
function makeZoom(parent, run) {
  const bar = append(parent, "div", "zoom");
  const zoom = { key: `run-${zooms++}`, fromS: 0, toS: Math.max(run.duration_s, run.span_s), listeners: [] };
  const wholeS = zoom.toS;
  const step = (scale, shift) => {
    const widthS = zoom.toS - zoom.fromS;
    const middleS = (zoom.fromS + zoom.toS) / 2 + shift * widthS;
    zoom.show(middleS - (scale * widthS) / 2, middleS + (scale * widthS) / 2);
  };
  const buttons = [
    ["+", "Zoom in", () => step(0.5, 0)],
    ["−", "Zoom out", () => step(2, 0)],
    ["←", "Earlier", () => step(1, -0.4)],
    ["→", "Later", () => step(1, 0.4)],
    ["All", "Show the whole run", () => zoom.show(0, wholeS)],
  ];
  for (const [text, title, action] of buttons) {
    Object.assign(append(bar, "button", "", text), { title, ariaLabel: title, onclick: action });
  }
  const windowText = append(bar, "span", "note window");
  append(bar, "span", "note hint", "Drag across any plot to zoom them all.");
  const legend = append(bar, "span", "legend note");
  if (run.faults.length > 0) {
    legendEntry(legend, "--fault", "fault").previousSibling.style.height = "12px";
  }
  for (const mode of new Set(run.modes.map((span) => span.mode))) {
    Object.assign(legendEntry(legend, "--rule", mode).previousSibling.style, { height: "12px", background: modeColour(run.modes, mode, 0.35) });
  }
  run.failures.forEach((failure) => legendEntry(legend, "--fail", `${failure.label} failed at ${failure.time_s.toFixed(1)} s`));
  zoom.show = (fromS, toS) => {
    const widthS = Math.min(wholeS, Math.max(toS - fromS, 4 * run.span_s));
    zoom.fromS = Math.max(0, Math.min(fromS, wholeS - widthS));
    zoom.toS = zoom.fromS + widthS;
    windowText.textContent = `${zoom.fromS.toFixed(1)} to ${zoom.toS.toFixed(1)} s`;
    zoom.listeners.forEach((listener) => listener());
  };
  return zoom;
}

function heading(parent, title, note) {
  append(parent, "h3", "", title);
  if (note) {
    append(parent, "p", "note", note);
  }
}

function addTracks(parent, run, zoom) {
  heading(parent, "Ground track", "");
  const legend = append(parent, "div", "legend");
  run.tracks.forEach((track) => legendEntry(legend, TRACK_STYLES[track.whose].colour, TRACK_STYLES[track.whose].label));
  new Set(run.plan.map((shape) => PLAN_STYLES[shape.part])).forEach((style) => legendEntry(legend, style.colour, style.label));
  const canvas = append(parent, "canvas", "track");
  const showsAll = () => zoom.fromS === 0 && zoom.toS >= run.duration_s;
  const draw = () => drawTracks(canvas, run.tracks, zoom.fromS, zoom.toS, run.plan, showsAll());
  zoom.listeners.push(draw);
  new ResizeObserver(draw).observe(canvas);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
}

function addPlots(parent, run) {
  if (run.groups.length === 0) {
    append(parent, "p", "note", "This run gave nothing to plot.");
    return;
  }
  const zoom = makeZoom(parent, run);
  const tracksAfter = Math.max(0, run.groups.findLastIndex((group) => group.charts[0].band.length > 0));
  run.groups.forEach((group, index) => {
    heading(parent, group.title, group.note);
    const grid = append(parent, "div", group.charts.length < 3 ? "charts wide" : "charts");
    for (const chart of group.charts) {
      const plot = timeChart(grid, chart, run, zoom);
      grid.lastChild.plot = plot; // For tests, and for reading values in a browser's console.
      zoom.listeners.push(() => plot.setScale("x", { min: zoom.fromS, max: zoom.toS }));
    }
    if (index === tracksAfter && run.tracks.length > 0) {
      addTracks(parent, run, zoom);
    }
  });
  heading(parent, "Latency", run.latency ? "" : "Not measured: latency is real only in a run on a live link.");
  if (run.latency) {
    latencyChart(append(parent, "div", "charts wide"), run.latency);
  }
  zoom.show(zoom.fromS, zoom.toS);
}

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** A scenario is drawn when it is first both open and near the screen, so that a long report opens at once. */
async function draw(scenario) {
  for (const grid of scenario.querySelectorAll("[data-consistency]")) {
    JSON.parse(grid.dataset.consistency).forEach((each) => consistencyChart(grid, each));
  }
  for (const parent of scenario.querySelectorAll("[data-plots]")) {
    const run = await unpack(parent.dataset.plots);
    parent.replaceChildren();
    addPlots(parent, run);
  }
  scenario.classList.add("drawn");
}

for (const scenario of document.querySelectorAll(".scenario")) {
  const watcher = new IntersectionObserver(
    (entries) => {
      if (scenario.open && entries.some((entry) => entry.isIntersecting)) {
        watcher.disconnect();
        draw(scenario);
      }
    },
    { rootMargin: "1500px" },
  );
  const watch = () => watcher.observe(scenario);
  if (scenario.open) {
    watch();
  } else {
    scenario.addEventListener("toggle", watch, { once: true });
  }
}

for (const parent of document.querySelectorAll("[data-margins]")) {
  parent.replaceChildren();
  parent.plot = marginChart(parent, JSON.parse(parent.dataset.margins));
}
