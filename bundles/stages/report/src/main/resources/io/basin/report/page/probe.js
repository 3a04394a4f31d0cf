// Answers for the state that is pointed at or typed, and draws the trajectory from it.

const VERDICTS = {
  core: "Inside the core",
  region: "Inside the region",
  edge: "Too near the edge to tell here. Count it as outside",
  none: "No region is claimed",
  blank: "Give a number for each state",
  far: "Beyond the picture: nothing is claimed",
};

// How a trajectory ends, and the words that lead to its last state.
const FATES = {
  core: ["reaches the core", ", and is then near"],
  rests: ["comes to rest", " near"],
  leaves: ["leaves the picture", " near"],
  moves: ["is still moving when the drawing ends", ", near"],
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
  const picture = document.getElementById("picture");
  const groups = [...picture.querySelectorAll(".figures")];
  const slices = data.anchor.length < 3 ? []
    : groups.map((group, slice) => sliceOf(group.querySelector(".figure"), data.slices[slice], model, data));
  const typed = () => inputs.map(input => input.valueAsNumber);
  const words = state => `(${state.map((entry, k) => rounded(entry, model.widths[k])).join(", ")})`;
  const fate = document.getElementById("fate");
  // This line is always on the screen. It stays short, so that the picture does not move under the pointer.
  const hint = document.querySelector("#probe .hint");
  const invitation = hint.textContent;
  // The state that was last typed or clicked. Pointing shows another only for as long as it lasts.
  let kept = data.anchor;

  function read(state) {
    if (!state.every(Number.isFinite)) return {value: NaN, verdict: "blank"};
    return model.shows(model.wrapped(state)) ? model.read(state) : {value: NaN, verdict: "far"};
  }

  function answer() {
    const {value, verdict} = read(typed());
    const membership = document.getElementById("membership");
    const known = Number.isFinite(value);
    document.getElementById("value").value = known ? `V = ${value.toPrecision(6)}` : "";
    document.getElementById("level").value = known && data.region ? `(the region's level is ${data.region.level.toPrecision(6)})` : "";
    membership.value = verdict === "outside" ? `Outside, since ${model.why(typed(), value)}: nothing is claimed.` : `${VERDICTS[verdict]}.`;
    membership.dataset.verdict = verdict === "far" ? "outside" : verdict;
  }

  function show(state) {
    inputs.forEach((input, k) => { input.value = Number.isNaN(state[k]) ? "" : state[k]; });
    answer();
  }

  function moveSlice() {
    const state = model.shows(model.wrapped(kept)) ? model.wrapped(kept) : data.anchor;
    slices.forEach((move, slice) => groups[slice].hidden || move(state));
  }

  function keep() {
    kept = typed();
    picture.classList.remove("hovering");
    d3.select(picture).selectAll(".trajectory, .start, .key").remove();
    document.getElementById("course").replaceChildren();
    fate.textContent = "";
    hint.textContent = invitation;
    delete fate.dataset.end;
    moveSlice();
    answer();
  }

  function draw() {
    keep();
    const {verdict} = read(kept);
    if (verdict === "blank" || verdict === "far") {
      hint.textContent = fate.textContent = "To draw a trajectory, give a state within the picture.";
      return;
    }
    const start = model.wrapped(kept);
    const {points, end} = (model.discrete ? iterate : follow)(model, start);
    const last = points.at(-1).state;
    fate.dataset.end = end;
    if (end !== "leaves" && points.every(({state}) => state.every((entry, k) => Math.abs(entry - start[k]) < AT_REST * model.widths[k]))) {
      fate.textContent = `The state ${words(start)} is at rest already, so there is no trajectory to draw.`;
      hint.textContent = "That state is at rest already, so there is no trajectory to draw.";
      return;
    }
    groups.forEach((group, slice) => drawOnPicture(group.querySelector(".figure"), data.slices[slice], points));
    drawCourse(document.getElementById("course"), data.labels, points);
    const [outcome, near] = FATES[model.read(last).verdict === "core" ? "core" : end];
    hint.textContent = `The simulated trajectory ${outcome}. Details are below.`;
    fate.textContent = `The ${data.field.expansions ? "learned " : ""}trajectory from ${words(start)} ${outcome}${near} ${words(last)}. `
      + (groups.length > 1 ? "The picture shows its projection on the slice. " : "")
      + "It is a simulation and no part of the claim" + (data.field.expansions ? ", and far from data it means little." : ".");
  }

  function listen(figure, axes) {
    const {x, y} = scalesOf(figure);
    const [left, right] = x.range();
    const [bottom, top] = y.range();
    const point = event => {
      const pixels = d3.pointer(event, figure);
      const state = [...(model.shows(model.wrapped(kept)) ? kept : data.anchor)];
      axes.forEach((k, i) => { state[k] = rounded([x, y][i].invert(pixels[i]), model.widths[k]); });
      picture.classList.toggle("hovering", state.some((entry, k) => Math.abs(entry - kept[k]) > 0.02 * model.widths[k]));
      show(state);
    };
    d3.select(figure).append("rect").attr("class", "target").attr("fill", "transparent")
      .attr("x", left).attr("y", top).attr("width", right - left).attr("height", bottom - top)
      .on("pointermove", point)
      .on("pointerleave", () => { picture.classList.remove("hovering"); show(kept); })
      .on("click", event => { point(event); draw(); });
  }

  groups.forEach((group, slice) => group.querySelectorAll(".figure").forEach(figure => listen(figure, data.slices[slice])));
  document.getElementById("slice")?.addEventListener("change", moveSlice);
  document.getElementById("plane")?.addEventListener("submit", event => {
    event.preventDefault();
    const axes = [...event.target.querySelectorAll("select")].map(select => select.selectedIndex);
    if (axes[0] === axes[1]) return;
    const group = planeOf(groups[0], axes, data);
    group.dataset.slice = groups.length;
    groups.push(group);
    data.slices.push(axes);
    slices.push(sliceOf(group.querySelector(".figure"), axes, model, data));
    listen(group.querySelector(".figure"), axes);
    const chooser = document.getElementById("slice");
    chooser.add(new Option(axes.map(k => data.labels[k]).join(" and "), "", false, true));
    chooser.dispatchEvent(new Event("change"));
  });
  form.addEventListener("input", keep);
  form.addEventListener("submit", event => { event.preventDefault(); draw(); });
  show(data.anchor);
}
