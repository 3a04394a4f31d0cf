// Draws a trajectory: on the main picture, and each state against time.

const COURSE = {width: 430, height: 175, left: 72, right: 412, top: 10, bottom: 146};
const FAR = 1e4; // a course this many of its ranges from 0 would have ticks too long to fit

// `axes` are the states that the figure's axes show. With one state, the trajectory runs along the figure's middle.
function drawOnPicture(figure, axes, points) {
  const {x, y} = scalesOf(figure);
  const place = ({state}) => [
    x(state[axes[0]]) - x.range()[0],
    (axes.length > 1 ? y(state[axes[1]]) : d3.mean(y.range())) - y.range()[1],
  ];
  const area = d3.select(figure).select(".area");
  area.append("path").attr("class", "trajectory").attr("d", d3.line()(points.map(place)))
    .style("stroke-width", points.length > MOST_STEPS ? 0.4 : null);
  const key = d3.select(figure.parentNode).select(".legend:not([hidden])").append("span").attr("class", "key");
  key.append("svg").attr("viewBox", "0 0 26 20").append("path").attr("d", "M2 10h22").attr("stroke", "#8f3d6b").attr("stroke-width", 1.6);
  key.append("span").text("Simulated trajectory");
  const [cx, cy] = place(points[0]);
  area.append("circle").attr("class", "start").attr("cx", cx).attr("cy", cy).attr("r", 5);
}

function drawCourse(container, labels, points) {
  const {width, height, left, right, top, bottom} = COURSE;
  const x = d3.scaleLinear(d3.extent(points, point => point.time), [left, right]);
  labels.forEach((label, k) => {
    const [lowest, highest] = d3.extent(points, point => point.state[k]);
    const start = points[0].state[k];
    const offset = Math.abs(start) > FAR * (highest - lowest) ? start : 0;
    const y = d3.scaleLinear([lowest - offset, highest - offset], [bottom, top]).nice();
    const part = d3.select(container).append("div").attr("class", "half");
    part.append("p").attr("class", "up").text(`↑ ${offset === 0 ? "" : "Change in "}${label}`);
    const svg = part.append("svg")
      .attr("class", "figure").attr("viewBox", [0, 0, width, height]).attr("font-size", 12);
    svg.append("rect").attr("x", left).attr("y", top).attr("width", right - left).attr("height", bottom - top)
      .attr("fill", "none").attr("stroke", "#444");
    svg.append("path").attr("class", "trajectory")
      .attr("d", d3.line(point => x(point.time), point => y(point.state[k] - offset))(points));
    part.append("p").attr("class", "across").text("Time →");
    drawAxes(svg.node(), {x, y});
  });
}
