// Answers for the state that is pointed at or typed, and draws the trajectory from it.

const VERDICTS = {
  core: "Inside the core",
  region: "Inside the region",
  edge: "Too near the edge to tell here. Count it as outside",
  outside: "Outside: nothing is claimed",
  none: "No region is claimed",
};

const FATES = {
  rests: "comes to rest near",
  leaves: "leaves the picture near",
  moves: "is still moving when the drawing ends, near",
};

// Keeps the digits that matter within a range. The answer is then for the very state that is shown.
function rounded(value, range) {
  const unit = 10 ** (Math.floor(Math.log10(range)) - 3);
  return Number((Math.round(value / unit) * unit).toPrecision(15));
}

function startProbe(data) {
  const model = modelOf(data);
  const form = document.querySelector("#probe form");
  const inputs = [...form.querySelectorAll("input")];
  const groups = [...document.querySelectorAll("#picture .figures")];
  const typed = () => inputs.map(input => input.valueAsNumber);

  function answer() {
    const {value, verdict} = model.read(typed());
    const membership = document.getElementById("membership");
    document.getElementById("value").value = Number.isFinite(value) ? `V = ${value.toPrecision(6)}` : "";
    membership.value = VERDICTS[verdict];
    membership.dataset.verdict = verdict;
  }

  function show(state) {
    inputs.forEach((input, k) => { input.value = state[k]; });
    answer();
  }

  function draw() {
    const {points, end} = (model.discrete ? iterate : follow)(model, model.wrapped(typed()));
    const words = state => `(${state.map((entry, k) => rounded(entry, model.widths[k])).join(", ")})`;
    groups.forEach((group, slice) => drawOnPicture(group.querySelector(".figure"), data.slices[slice], points));
    drawCourse(document.getElementById("course"), data.labels, points);
    const fate = document.getElementById("fate");
    fate.dataset.end = end;
    fate.textContent = `The ${data.field.expansions ? "learned " : ""}trajectory from ${words(points[0].state)} ${FATES[end]} ${words(points.at(-1).state)}. `
      + (groups.length > 1 ? "The picture shows its projection on the slice. " : "")
      + "It is a simulation and no part of the claim" + (data.field.expansions ? ", and far from data it means little." : ".");
  }

  function listen(figure, axes) {
    const {x, y} = scalesOf(figure);
    const [left, right] = x.range();
    const [bottom, top] = y.range();
    const point = event => {
      const pixels = d3.pointer(event, figure);
      const state = [...data.anchor];
      axes.forEach((k, i) => { state[k] = rounded([x, y][i].invert(pixels[i]), model.widths[k]); });
      show(state);
    };
    d3.select(figure).append("rect").attr("class", "target").attr("fill", "transparent")
      .attr("x", left).attr("y", top).attr("width", right - left).attr("height", bottom - top)
      .on("pointermove", point)
      .on("click", event => { point(event); draw(); });
  }

  groups.forEach((group, slice) => group.querySelectorAll(".figure").forEach(figure => listen(figure, data.slices[slice])));
  form.addEventListener("input", answer);
  form.addEventListener("submit", event => { event.preventDefault(); draw(); });
  show(data.anchor);
}
