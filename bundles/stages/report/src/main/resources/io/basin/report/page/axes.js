// The scales and axes of the figures.

const TICK_SPACING = 80;
const LONG_NUMBER = 7;
const MOST_SHRUNK = 2.1;

// Returns the scales of a figure, from its units to its pixels. Those that are `shown` are the ones of its ticks, which
// may have a round number taken off.
function scalesOf(figure, {shown = false} = {}) {
  const area = figure.querySelector(".area");
  const [left, top, width, height] = ["x", "y", "width", "height"].map(name => Number(area.getAttribute(name)));
  const ends = text => text.split(" ").map(Number);
  return {
    x: d3.scaleLinear(ends(shown ? area.dataset.shownX : area.dataset.x), [left, left + width]),
    y: d3.scaleLinear(ends(shown ? area.dataset.shownY : area.dataset.y), [top + height, top]),
  };
}

// Ticks keep their size on the screen, however small the figure is drawn, as far as its margin has room.
function drawAxes(figure, {x, y}) {
  const svg = d3.select(figure);
  const shrunk = Math.max(1, Math.min(MOST_SHRUNK, 1 / (figure.getScreenCTM()?.a || 1)));
  const spacing = TICK_SPACING * shrunk;
  svg.attr("font-size", 12 * shrunk).selectAll(".axis").remove();
  const [left, right] = x.range();
  const [bottom, top] = y.range();
  drawAxis(svg, d3.axisBottom(x), (right - left) / spacing).attr("transform", `translate(0,${bottom})`);
  drawAxis(svg, d3.axisLeft(y), 2 * (bottom - top) / spacing).attr("transform", `translate(${left},0)`);
}

function drawAxis(svg, axis, count) {
  const scale = axis.scale();
  const longest = specifier => d3.max(scale.ticks(count).map(scale.tickFormat(count, specifier)), text => text.length);
  const specifier = longest("f") > LONG_NUMBER && longest("~e") < longest("f") ? "~e" : "f";
  const format = scale.tickFormat(count, specifier);
  axis.ticks(count).tickFormat(tick => (tick === 0 ? "0" : format(tick)));
  const group = svg.append("g").attr("class", "axis").call(axis);
  group.select(".domain").remove();
  return group.attr("font-size", null).attr("font-family", null);
}
