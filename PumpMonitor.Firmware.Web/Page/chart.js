// A small SVG chart. Its markup holds nothing but numbers and this page's own words.

/** Round steps from zero to just past the largest value. */
function ticks(most, count) {
  const rough = (most > 0 ? most : 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 2.5, 5, 10].find(multiple => multiple * power >= rough);
  return Array.from({ length: Math.ceil(rough * count / step) + 1 }, (_, i) => Number((i * step).toPrecision(6)));
}

/** The unbroken stretches of a series, so that a gap in the data is a gap in the drawing. */
function stretches(points) {
  const found = [[]];
  for (const point of points) point.includes(null) ? found.push([]) : found.at(-1).push(point);
  return found.filter(stretch => stretch.length);
}

class Chart {
  /** The axes are lists of [value, label]. */
  constructor(svg, xAxis, yAxis) {
    const { width, height } = svg.getBoundingClientRect();
    const [left, right, top, bottom] = [40, width - 12, 8, height - 22];
    const scale = (axis, from, to) => value => {
      const share = (value - axis[0][0]) / (axis.at(-1)[0] - axis[0][0]);
      return Math.round((from + (to - from) * Math.min(1, Math.max(0, share))) * 10) / 10;
    };
    Object.assign(this, { svg, left, right, top, bottom, x: scale(xAxis, left, right), y: scale(yAxis, bottom, top), parts: [] });
    for (const [value, label] of yAxis) {
      this.path("grid", `M${left},${this.y(value)}H${right}`);
      this.text("end", left - 6, this.y(value) + 4, label);
    }
    for (const [value, label] of xAxis) this.text("middle", this.x(value), height - 5, label);
  }

  path(style, outline) {
    this.parts.push(`<path class="${style}" d="${outline}"/>`);
  }

  text(anchor, x, y, text, style = "") {
    this.parts.push(`<text class="${style}" text-anchor="${anchor}" x="${x}" y="${y}">${text}</text>`);
  }

  join(points) {
    return "M" + points.map(([x, y]) => `${this.x(x)},${this.y(y)}`).join("L");
  }

  /** The closing stroke of no length shows a lone point as a dot. */
  line(style, points) {
    this.path(style, stretches(points).map(stretch => this.join(stretch) + "h0").join(""));
  }

  /** Points are [x, low, high]. */
  band(style, points) {
    const outline = stretch => this.join([...stretch, ...stretch.map(([x, , high]) => [x, high]).reverse()]) + "Z";
    this.path(style, stretches(points).map(outline).join(""));
  }

  zone(style, from, to) {
    this.path(style, `M${this.x(from)},${this.top}H${this.x(to)}V${this.bottom}H${this.x(from)}Z`);
  }

  limit(value, label) {
    this.path("limit", `M${this.left},${this.y(value)}H${this.right}`);
    this.text("start", this.left + 4, this.y(value) - 5, label, "halo");
  }

  dot(x, y) {
    this.parts.push(`<circle cx="${this.x(x)}" cy="${this.y(y)}" r="6"/>`);
  }

  show(description) {
    this.svg.innerHTML = this.parts.join("");
    this.svg.ariaLabel = description;
  }
}

/** An axis in the API's unit whose labels are round in the user's. */
function axis(kind, most, count) {
  return ticks(inUnit(kind, most), count).map(tick => [tick / inUnit(kind, 1), tick]);
}
