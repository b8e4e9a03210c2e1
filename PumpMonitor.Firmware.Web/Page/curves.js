// The operating point on the pump's QH and QP curves, moved to the present speed by the affinity laws.

const METHODS = { power: "power", head: "head", system: "the system curve" };
const MISFITS = {
  power_below_curve: "The power is below anything on the curve.",
  power_above_curve: "The power is above anything on the curve.",
  head_below_curve: "The head is below anything on the curve.",
  head_above_curve: "The head is above anything on the curve.",
  readings_disagree: "The readings point to different flows.",
};

function heightAt(points, flow) {
  const after = points.findIndex(([x]) => x > flow);
  if (after < 1) return points.at(after)[1];
  const [[x0, y0], [x1, y1]] = [points[after - 1], points[after]];
  return y0 + (y1 - y0) * (flow - x0) / (x1 - x0);
}

function drawCurve(selector, kind, points, bestFlow, reading) {
  const { status, curve } = device;
  const highest = Math.max(reading ?? 0, ...points.map(([, y]) => y));
  const chart = new Chart($(selector), axis("flow", points.at(-1)[0], 5), axis(kind, highest, 5));
  const top = bestFlow * curve.preferred_high_share;
  chart.zone("preferred", bestFlow * curve.preferred_low_share, top);
  chart.line("curve", points);
  if (status.state === "running") chart.line("economic", [[bestFlow * status.recommendable_low_share, 0], [top, 0]]);
  if (status.state === "running" && status.flow_m3_h !== null) {
    const [low, high] = [status.flow_low_m3_h, status.flow_high_m3_h];
    const flows = [low, ...points.map(([x]) => x).filter(x => x > low && x < high), high];
    chart.line("range", flows.map(flow => [flow, heightAt(points, flow)]));
    chart.dot(status.flow_m3_h, reading ?? heightAt(points, status.flow_m3_h));
  } else if (status.state === "running" && reading !== null) {
    chart.limit(reading, `Now ${measure(kind, reading)}`);
  }
  chart.show(`The ${kind} curve. ${$("#point-note").textContent}`);
}

function describePoint(status) {
  const misfit = MISFITS[status.fit] ?? "";
  if (status.state !== "running" || status.flow_m3_h === null) return `There is no operating point to show. ${misfit}`;
  const sources = status.method.split("+").map(method => METHODS[method]).join(" and ");
  const range = `${number("flow", status.flow_low_m3_h)} and ${measure("flow", status.flow_high_m3_h)}`;
  if (isCavitating()) return "A cavitating pump leaves its curve, so the true flow may lie outside this range.";
  return `From ${sources}, the flow is between ${range}, 19 times in 20. ${misfit}`;
}

function showCurves(status, curve) {
  const speed = status.state === "running" ? status.speed_rpm : curve.speed_rpm;
  const n = speed / curve.speed_rpm;
  const scaled = (column, exponent) => curve.points.map(point => [point[0] * n, point[column] * n ** exponent]);
  setText("#curve-speed", `at ${measure("speed", speed)}`);
  setText("#point-note", describePoint(status));
  setText("#head-units", `${unitOf("head")} against ${unitOf("flow")}`);
  setText("#power-units", `${unitOf("power")} against ${unitOf("flow")}`);
  setText("#power-kind", `${words(curve.power)} power`);
  drawCurve("#head-curve", "head", scaled(1, 2), curve.bep_flow_m3_h * n, status.head_m);
  drawCurve("#power-curve", "power", scaled(2, 3), curve.bep_flow_m3_h * n, status[`${curve.power}_power_kw`]);
}
