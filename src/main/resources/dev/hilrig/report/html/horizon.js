
/** An artificial horizon with a pitch ladder, a bank scale and a heading tape. Angles are in degrees. */
function drawHorizon(canvas, attitude) {
  const context = freshContext(canvas);
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.translate(width / 2, height / 2);
  if (!attitude) {
    context.fillStyle = colour("--page");
    context.fillRect(-width / 2, -height / 2, width, height);
    context.fillStyle = colour("--muted");
    context.fillText("No attitude yet", 0, 0);
    return;
  }
  const line = (...points) => {
    context.beginPath();
    points.forEach(([x, y]) => context.lineTo(x, y));
    context.stroke();
  };
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const perDegree = height / 70;
  const reach = width + 2 * height;

  context.save();
  context.rotate(-radians(attitude.roll_deg));
  const horizonY = attitude.pitch_deg * perDegree;
  context.fillStyle = "#3d8bd4";
  context.fillRect(-reach, horizonY - 2 * reach, 2 * reach, 2 * reach);
  context.fillStyle = "#80572f";
  context.fillRect(-reach, horizonY, 2 * reach, 2 * reach);
  context.strokeStyle = context.fillStyle = "#ffffff";
  line([-reach, horizonY], [reach, horizonY]);
  for (let pitch = -90; pitch <= 90; pitch += 5) {
    const y = horizonY - pitch * perDegree;
    const half = pitch % 10 === 0 ? 34 : 16;
    if (pitch !== 0 && Math.abs(y) < 0.31 * height) {
      line([-half, y], [half, y]);
      if (pitch % 10 === 0) {
        context.fillText(pitch, -half - 14, y);
        context.fillText(pitch, half + 14, y);
      }
    }
  }
  const radius = 0.41 * height;
  line([-6, 11 - radius], [0, 1 - radius], [6, 11 - radius], [-6, 11 - radius]);
  context.restore();

  context.strokeStyle = "#ffffff";
  for (const bank of [-60, -45, -30, -20, -10, 0, 10, 20, 30, 45, 60]) {
    const [sin, cos] = [Math.sin(radians(bank)), Math.cos(radians(bank))];
    const outer = radius + (bank % 30 === 0 ? 12 : 6);
    line([radius * sin, -radius * cos], [outer * sin, -outer * cos]);
  }
  context.fillStyle = "#000000a0";
  context.fillRect(-width / 2, height / 2 - 26, width, 26);
  context.fillStyle = "#ffffff";
  for (let heading = Math.round(attitude.yaw_deg / 15) * 15 - 120; heading < attitude.yaw_deg + 120; heading += 15) {
    const x = (heading - attitude.yaw_deg) * 3;
    const bearing = (heading + 720) % 360;
    line([x, height / 2 - 26], [x, height / 2 - 21]);
    context.fillText(bearing % 90 === 0 ? "NESW"[bearing / 90] : bearing, x, height / 2 - 11);
  }
  context.strokeStyle = "#ffd23f";
  context.lineWidth = 3;
  line([-70, 0], [-20, 0], [-10, 9], [0, 0], [10, 9], [20, 0], [70, 0]);
  line([0, height / 2 - 34], [0, height / 2 - 20]);
}
