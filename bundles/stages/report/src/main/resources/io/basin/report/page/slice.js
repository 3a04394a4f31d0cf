// Draws a slice through any state, in place of the one through rest that came with the page.

const SLICE_NODES = 56;
const SLICE_ARROWS = 16;
const ARROW_PIXELS = 16;
const SLICE_LOOKS = {
  region: {fill: "#56b4e9", opacity: 0.28, stroke: "#0072b2"},
  core: {fill: "#0072b2", opacity: 0.6, stroke: "#003a5c"},
};

// Returns a copy of a figure's group that shows the plane of two other axes, with nothing drawn in it yet.
function planeOf(group, axes, data) {
  const copy = d3.select(group).clone(true).attr("hidden", null);
  copy.selectAll(".area > *, .target, .key, .trajectory, .start").remove();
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
  const [width, height] = ["width", "height"].map(name => Number(area.attr(name)));
  const title = figure.parentNode.querySelector(".title");
  const throughRest = title.textContent;
  const others = d3.range(data.anchor.length).filter(k => !axes.includes(k));
  const empty = area.node().childElementCount === 0;
  let held = empty ? [] : data.anchor;

  function stateAt(left, top) {
    const state = [...held];
    state[axes[0]] = x.invert(x.range()[0] + left);
    state[axes[1]] = y.invert(y.range()[1] + top);
    return state;
  }

  function centres(count) {
    return d3.cross(d3.range(count), d3.range(count), (row, column) =>
      [(column + 0.5) / count * width, (row + 0.5) / count * height]);
  }

  function drawSets(group) {
    const readings = centres(SLICE_NODES).map(place => model.read(stateAt(...place)));
    const path = d3.geoPath(d3.geoTransform({
      point(across, down) { this.stream.point(across / SLICE_NODES * width, down / SLICE_NODES * height); },
    }));
    for (const [set, level] of [["region", data.region.level], ["core", data.region.coreLevel]]) {
      // Another well of V may be as low, and is no part of the region.
      const depths = readings.map(({value, verdict}) => (value > level || verdict !== "outside" ? level - value : -1e300));
      const {fill, opacity, stroke} = SLICE_LOOKS[set];
      group.append("path").attr("class", set).attr("d", path(d3.contours().size([SLICE_NODES, SLICE_NODES]).contour(depths, 0)))
        .attr("fill", fill).attr("fill-opacity", opacity).attr("stroke", stroke).attr("stroke-width", 2);
    }
  }

  function arrow([left, top]) {
    const state = stateAt(left, top);
    const rate = changeAt(model, state);
    const angle = Math.atan2(y(state[axes[1]] + rate[axes[1]]) - y(state[axes[1]]), x(state[axes[0]] + rate[axes[0]]) - x(state[axes[0]]));
    const step = (length, turn) => `${length * Math.cos(angle + turn)},${length * Math.sin(angle + turn)}`;
    return Number.isNaN(angle) ? ""
      : `M${left},${top}l${step(ARROW_PIXELS, 0)}l${step(-5, 0.5)}m${step(5, 0.5)}l${step(-5, -0.5)}`;
  }

  return state => {
    if (others.every(k => state[k] === held[k])) return;
    held = state;
    const moved = empty || others.some(k => state[k] !== data.anchor[k]);
    area.classed("moved", moved).selectAll(".slice").remove();
    title.textContent = moved
      ? `Slice at ${others.map(k => `${data.labels[k]} = ${state[k]}`).join(", ")}. Here only the region, its core and the flow are drawn.`
      : throughRest;
    if (moved) {
      const group = area.insert("g", ":first-child").attr("class", "slice");
      if (data.region) drawSets(group);
      group.append("path").attr("d", centres(SLICE_ARROWS).map(arrow).join("")).attr("stroke", "#222");
    }
  };
}
