// Draws a slice through any state, in place of the one through rest that came with the page.

const SLICE_NODES = 56;
const SLICE_ARROWS = 16;
const ARROW_PIXELS = 16;
const ACROSS = 1e-3; // where less than this share of the speed is along the slice, that part has no direction
const IN_SLICE = 0.01; // an equilibrium this near to the slice, in units of the frame, is drawn on it
const BUSY_MILLISECONDS = 30; // after so long at a drawing, the page answers its user

// What a slice may show, from the bottom up: its name in the legend, its look, and its path there.
const SWATCH = "M0 0h22v12h-22z";
const DISC = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z";
const CROSS = "m-5-5l10 10m0-10l-10 10";
const SLICE_LAYERS = {
  barred: ["Breaks a limit", {fill: "#d55e00", "fill-opacity": 0.3, stroke: "#8a3c00"}, SWATCH],
  region: ["Region", {fill: "#56b4e9", "fill-opacity": 0.28, stroke: "#0072b2", "stroke-width": 2}, SWATCH],
  core: ["Core", {fill: "#0072b2", "fill-opacity": 0.6, stroke: "#003a5c"}, SWATCH],
  flow: ["Direction of the motion along the slice", {stroke: "#222"}, "M0 6h22l-5-3m5 3l-5 3"],
  walls: ["Box that was searched", {stroke: "#666", "stroke-dasharray": "5 4"}, SWATCH],
  stable: ["Stable equilibrium", {fill: "#000", stroke: "#fff"}, `M11 6${DISC}`],
  saddle: ["Saddle", {stroke: "#000", "stroke-width": 2.6}, `M11 6${CROSS}`],
  repelling: ["Repelling equilibrium", {fill: "#fff", stroke: "#000", "stroke-width": 2}, `M11 6${DISC}`],
};

// The drawings under way, by their figures. Each is a generator, which yields wherever it can be put aside.
const drawings = new Map();
let nextTurn;

function drawFor(milliseconds) {
  const end = performance.now() + milliseconds;
  for (const [figure, drawing] of drawings) {
    while (drawings.has(figure) && performance.now() < end) {
      if (drawing.next().done) drawings.delete(figure);
    }
  }
  clearTimeout(nextTurn);
  if (drawings.size > 0) nextTurn = setTimeout(drawFor, 0, BUSY_MILLISECONDS);
}

// Returns a copy of a figure's group that shows the plane of two other axes, with nothing drawn in it yet.
function planeOf(group, axes, data) {
  const copy = d3.select(group).clone(true).attr("hidden", null);
  copy.selectAll(".area > *, .target, .key, .legend.own, .trajectory, .start").remove();
  copy.select(".legend").attr("hidden", null);
  const area = copy.select(".area");
  axes.forEach((k, i) => [`data-${"xy"[i]}`, `data-shown-${"xy"[i]}`].forEach(name => area.attr(name, `${data.lower[k]} ${data.upper[k]}`)));
  copy.select(".across").text(`${data.labels[axes[0]]} →`);
  copy.select(".up").text(`↑ ${data.labels[axes[1]]}`);
  copy.select(".figure").attr("aria-label", `${data.labels[axes[1]]} against ${data.labels[axes[0]]}`);
  return copy.node();
}

// Returns a function that moves a figure's slice to a state. An empty figure is drawn at rest too.
function sliceOf(figure, axes, model, data) {
  const {x, y} = scalesOf(figure);
  const area = d3.select(figure).select(".area");
  const title = figure.parentNode.querySelector(".title");
  const legend = figure.parentNode.querySelector(".legend");
  const throughRest = title.textContent;
  const others = d3.range(data.anchor.length).filter(k => !axes.includes(k));
  const empty = area.node().childElementCount === 0;
  let held = empty ? [] : data.anchor;

  // The nodes tile the box that was searched, so that a set which reaches a wall is drawn up to it.
  const sides = axes.map(k => d3.interpolateNumber(data.walls[0][k], data.walls[1][k]));
  const stateAt = shares => held.map((entry, k) => (axes.includes(k) ? sides[axes.indexOf(k)](shares[axes.indexOf(k)]) : entry));
  const pixels = state => [x(state[axes[0]]) - x.range()[0], y(state[axes[1]]) - y.range()[1]];

  // The outer nodes lie this many cells inside the walls. Those of an outline all but touch them, since an edge may run close by.
  function* readAll(count, reading, inset = 1e-9) {
    const share = node => (node + inset) / (count - 1 + 2 * inset);
    const readings = [];
    for (const [row, column] of d3.cross(d3.range(count), d3.range(count))) {
      readings.push(reading(stateAt([share(column), share(row)])));
      yield;
    }
    return readings;
  }

  // Returns the outline of the nodes whose values are not below 0. The rim is repeated beyond the walls, or corners would be cut.
  function outline(values) {
    const padded = d3.range(-1, SLICE_NODES + 1).map(node => Math.max(0, Math.min(SLICE_NODES - 1, node)));
    const finite = d3.cross(padded, padded, (row, column) => values[row * SLICE_NODES + column]).map(value => (Number.isFinite(value) ? value : -1e300));
    const share = d3.scaleLinear([1.5, SLICE_NODES + 0.5], [0, 1]).clamp(true);
    return d3.geoPath(d3.geoTransform({
      point(across, up) { this.stream.point(...pixels(stateAt([share(across), share(up)]))); },
    }))(d3.contours().size([padded.length, padded.length]).contour(finite, 0));
  }

  function arrow(state) {
    const rate = changeAt(model, state);
    const [across, up] = axes.map(k => rate[k] / model.widths[k]);
    if (!(Math.hypot(across, up) > ACROSS * Math.hypot(...rate.map((entry, k) => entry / model.widths[k])))) return "";
    const angle = Math.atan2(-up * area.attr("height"), across * area.attr("width"));
    const step = (length, turn) => `${length * Math.cos(angle + turn)},${length * Math.sin(angle + turn)}`;
    return `M${pixels(state)}l${step(ARROW_PIXELS, 0)}l${step(-5, 0.5)}m${step(5, 0.5)}l${step(-5, -0.5)}`;
  }

  function marks(type) {
    return data.equilibria
      .filter(each => each.type === type && Math.hypot(...others.map(k => (each.state[k] - held[k]) / model.widths[k])) <= IN_SLICE)
      .map(each => `M${pixels(each.state)}${type === "saddle" ? CROSS : DISC}`).join("");
  }

  function* drawing(group, keys, place) {
    const readings = data.region ? yield* readAll(SLICE_NODES, model.read) : [];
    const excesses = data.limits.names.length > 0 ? yield* readAll(SLICE_NODES, state => Math.max(...model.excesses(state))) : [];
    const paths = {
      barred: excesses.length > 0 && outline(excesses),
      region: data.region && outline(readings.map(({height}) => data.region.level - height)),
      core: data.region && outline(readings.map(({value, height}) => (height <= data.region.level ? data.region.coreLevel - value : NaN))),
      flow: (yield* readAll(SLICE_ARROWS, arrow, 0.5)).join(""),
      walls: `M${[[0, 0], [1, 0], [1, 1], [0, 1]].map(corner => pixels(stateAt(corner))).join("L")}z`,
      ...Object.fromEntries(["stable", "saddle", "repelling"].map(type => [type, marks(type)])),
    };
    for (const [name, [words, look, swatch]] of Object.entries(SLICE_LAYERS).filter(([name]) => paths[name])) {
      const styled = path => Object.entries(look).forEach(attribute => path.attr(...attribute));
      styled(group.append("path").attr("class", name).attr("d", paths[name]));
      const key = keys.append("span").attr("data-layer", name);
      styled(key.append("svg").attr("fill", "none").attr("viewBox", "-2 -4 26 20").append("path").attr("d", swatch));
      key.append("span").text(words);
    }
    title.textContent = place + (data.region && !paths.region ? " No part of the region was found on it." : "");
  }

  return state => {
    if (others.every(k => state[k] === held[k])) return;
    held = state;
    const moved = empty || others.some(k => state[k] !== data.anchor[k]);
    drawings.delete(figure);
    area.classed("moved", moved).selectAll(".slice").remove();
    d3.select(figure.parentNode).selectAll(".legend.own").remove();
    legend.hidden = moved;
    const changed = others.filter(k => state[k] !== data.anchor[k] || others.length < 5);
    const place = `Slice at ${[...changed.map(k => `${data.labels[k]} = ${state[k]}`), ...changed.length < others.length ? ["the other states' rest"] : []].join(", ")}.`;
    title.textContent = moved ? `${place} Drawing…` : throughRest;
    if (moved) {
      drawings.set(figure, drawing(
        area.insert("g", ":first-child").attr("class", "slice"), d3.select(figure.parentNode).append("p").attr("class", "legend own"), place));
      drawFor(BUSY_MILLISECONDS);
    }
  };
}
