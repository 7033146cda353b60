
const RETRY_MS = 1000;
const STALE_MS = 3000;

const element = (id) => document.getElementById(id);
let newest = null;
let tracks = [];
let drawing = false;
let staleTimer;

/** A number that is not known arrives as a string. */
function quantity(value, decimals, unit) {
  return Number.isFinite(value) ? `${value.toFixed(decimals)} ${unit}`.trim() : "–";
}

function showPairs(id, pairs) {
  const list = element(id);
  list.replaceChildren();
  for (const [label, value] of pairs) {
    append(list, "dt", "", label);
    append(list, "dd", "", value);
  }
}

function showState(style, text) {
  element("banner").className = style;
  element("state").textContent = text;
  document.body.classList.toggle("stale", style === "fail");
}

function showSensors(sensors) {
  const body = element("sensors");
  body.replaceChildren();
  for (const sensor of sensors) {
    const row = append(body, "tr");
    append(row, "td", "", sensor.name);
    const style = { fused: "pass", unused: "", silent: "fail", gated: "fail" }[sensor.state] ?? "no_verdict";
    append(append(row, "td"), "span", `badge ${style}`, sensor.state);
    append(row, "td", "number", quantity(sensor.rate_hz, 0, "Hz"));
    append(row, "td", "number", quantity(sensor.test_ratio, 2, ""));
    append(row, "td", "number", sensor.refused);
  }
}

function showMessages(messages) {
  const list = element("messages");
  const key = JSON.stringify(messages);
  // Left alone while unchanged, so that a line can be selected and copied.
  if (list.dataset.shown !== key) {
    list.dataset.shown = key;
    list.replaceChildren();
    for (const message of messages.toReversed()) {
      const item = append(list, "li");
      append(item, "span", "note", message.from);
      append(item, "span", "", message.text);
    }
  }
}

function show() {
  drawing = false;
  const { attitude, motion, link } = newest;
  element("vehicle").textContent = `${newest.vehicle ?? "No vehicle yet"} · ${newest.filter}`;
  drawHorizon(element("horizon"), attitude);
  drawTracks(element("track"), tracks);
  showPairs("estimate", [
    ["Roll", quantity(attitude?.roll_deg, 1, "deg")],
    ["Altitude", quantity(motion.altitude_m, 1, "m")],
    ["Pitch", quantity(attitude?.pitch_deg, 1, "deg")],
    ["Speed", quantity(motion.speed_ms, 1, "m/s")],
    ["Heading", quantity((attitude?.yaw_deg + 360) % 360, 1, attitude?.from_north ? "deg" : "deg, not from north")],
    ["Position sigma", quantity(motion.horizontal_sigma_m, 2, "m")],
  ]);
  showSensors(newest.sensors);
  showPairs("link", [
    ["Frames in", quantity(link.frames_in_hz, 0, "/s")],
    ["Bytes in", quantity(link.bytes_in_hz / 1000, 1, "kB/s")],
    ["IMU", quantity(link.imu_hz, 0, "Hz")],
    ["Estimates out", quantity(link.estimates_out_hz, 0, "Hz")],
    ["Latency, median", quantity(link.median_latency_ms, 3, "ms")],
    ["Latency, 99 %", quantity(link.p99_latency_ms, 3, "ms")],
    ...Object.entries(link.dropped).map(([what, count]) => ["Dropped", `${count} ${what}`]),
  ]);
  showMessages(newest.messages);
  drawPlots();
}

function receive(event) {
  const message = JSON.parse(event.data);
  clearTimeout(staleTimer);
  staleTimer = setTimeout(() => showState("fail", "The bridge has gone quiet"), STALE_MS);
  if (Array.isArray(message)) {
    tracks = message;
    return;
  }
  newest = message;
  recordForPlots(message);
  showState(message.waiting_for ? "no_verdict" : "pass", message.waiting_for ? `Waiting for ${message.waiting_for}` : "Estimating");
  if (!drawing) {
    drawing = true;
    requestAnimationFrame(show);
  }
}

function connect() {
  const address = new URL("feed", location.href);
  address.protocol = address.protocol.replace("http", "ws");
  const socket = new WebSocket(address);
  socket.onmessage = receive;
  socket.onclose = () => {
    clearTimeout(staleTimer);
    showState("fail", "Not connected to the bridge");
    setTimeout(connect, RETRY_MS);
  };
}

["estimate", "gps"].forEach((whose) => legendEntry(element("track-legend"), TRACK_STYLES[whose].colour, TRACK_STYLES[whose].label));
connect();
