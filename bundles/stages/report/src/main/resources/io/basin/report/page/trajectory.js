// Follows the learned field by the Bogacki–Shampine 3(2) pair. Lengths are in units of the frame.

const STRIDE = 0.012;
const STEP_TOLERANCE = 1e-4; // of the step's length, so that weak damping is not lost
const STEP_ROUNDING = 1e-7; // is always allowed, since the field's rounding does not shrink with its size
const MOST_STEPS = 4000; // so that a click is answered at once
const LONGEST_JOURNEY = 25; // a dozen turns or so: more would paint the picture over

// Within the region a trajectory is followed on to the core, in longer strides. It is looked at after so many steps.
const MOST_STEPS_TO_CORE = 150000;
const LONG_STRIDE = 0.05;
const STEPS_PER_LOOK = 50;

// A trajectory has stopped if it stays this near to one state for many times as long as it took to get there. Less
// patience would take a slow drift, or a pause beside a saddle, for rest.
const AT_REST = 1e-3;
const PATIENCE = 50;

// Returns the points of a trajectory, and how it ends: "rests", "leaves" or "moves".
function follow(model, start) {
  const length = vector => Math.hypot(...vector.map((entry, k) => entry / model.widths[k]));
  const apart = (a, b) => length(a.map((entry, k) => entry - b[k]));
  const points = [{time: 0, state: start}];
  let here = points[0];
  let lastMove = here;
  let slope = model.field(start);
  let step = STRIDE / length(slope) / 8;
  let journey = 0;
  for (let attempt = 0; attempt < MOST_STEPS_TO_CORE; attempt++) {
    const long = attempt >= MOST_STEPS || journey >= LONGEST_JOURNEY;
    if (long && attempt % STEPS_PER_LOOK === 0 && !["region", "edge"].includes(model.read(here.state).verdict)) break;
    if (!model.shows(here.state)) return {points, end: "leaves"};
    if (!Number.isFinite(step)) return {points, end: "rests"};
    const next = tryStep(model, here.state, slope, step);
    const travel = step * length(slope);
    const excess = length(next.error) / (STEP_TOLERANCE * travel + STEP_ROUNDING);
    if (excess <= 1) {
      here = {time: here.time + step, state: next.state};
      points.push(here);
      slope = next.slope;
      journey += travel;
      if (apart(here.state, lastMove.state) > AT_REST) lastMove = here;
      if (lastMove.time > 0 && here.time > PATIENCE * lastMove.time) break;
    }
    step = Math.min(step * Math.max(0.2, Math.min(2, 0.9 * excess ** -0.5)), (long ? LONG_STRIDE : STRIDE) / length(slope));
  }
  const stillSince = lastMove.time;
  if (here.time <= 2 * stillSince) return {points, end: "moves"};
  // The long wait would squeeze all the motion into a corner of a plot against time.
  return {points: stillSince > 0 ? points.filter(point => point.time <= 1.5 * stillSince) : points, end: "rests"};
}

// Returns the field. That of a map is the next state less the present one, with each angle brought into its turn.
function changeAt(model, state) {
  const change = model.field(state);
  if (!model.discrete) return change;
  const lifted = state.map((entry, k) => entry + change[k]);
  return model.wrapped(lifted).map((entry, k) => change[k] + (entry - lifted[k]));
}

// As follow, for a map.
function iterate(model, start) {
  const points = [{time: 0, state: start}];
  let fastest = 0;
  for (let time = 1; time <= MOST_STEPS; time++) {
    const {state} = points.at(-1);
    if (!model.shows(state)) return {points, end: "leaves"};
    const step = changeAt(model, state);
    const speed = Math.hypot(...step.map((entry, k) => entry / model.widths[k]));
    if (Number.isNaN(speed)) return {points, end: "leaves"};
    points.push({time, state: state.map((entry, k) => entry + step[k])});
    fastest = Math.max(fastest, speed);
    if (speed <= STEP_TOLERANCE * fastest + STEP_ROUNDING) return {points, end: "rests"};
  }
  return {points, end: "moves"};
}

function tryStep(model, state, first, step) {
  const combined = (weights, slopes) => state.map((_, k) => step * d3.sum(weights, (weight, s) => weight * slopes[s][k]));
  const moved = (weights, slopes) => combined(weights, slopes).map((change, k) => state[k] + change);
  const second = model.field(moved([1 / 2], [first]));
  const third = model.field(moved([3 / 4], [second]));
  const next = moved([2 / 9, 1 / 3, 4 / 9], [first, second, third]);
  const slope = model.field(next);
  return {state: next, slope, error: combined([-5 / 72, 1 / 12, 1 / 9, -1 / 8], [first, second, third, slope])};
}
