// Follows the learned field by the Bogacki–Shampine 3(2) pair. Lengths are in units of the frame.

const STRIDE = 0.008;
const STEP_TOLERANCE = 2e-5; // of the step's length, so that weak damping is not lost
const STEP_ROUNDING = 1e-8; // is always allowed, since the field's rounding does not shrink with its size
const MOST_STEPS = 20000;
const LONGEST_JOURNEY = 120;
const AT_REST = 1e-3; // a trajectory has stopped if it stays this near to one state for a fifth of its time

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
  for (let attempt = 0; attempt < MOST_STEPS && journey < LONGEST_JOURNEY; attempt++) {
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
      else if (lastMove.time > 0 && here.time > 1.25 * lastMove.time && isSlowing(points, apart)) return {points, end: "rests"};
    }
    step = Math.min(step * Math.max(0.2, Math.min(2, 0.9 * excess ** -0.5)), STRIDE / length(slope));
  }
  return {points, end: journey < AT_REST ? "rests" : "moves"};
}

// A trajectory also lingers beside a saddle, but there it gathers speed again.
function isSlowing(points, apart) {
  const [a, b, c] = points.slice(-3);
  return apart(c.state, b.state) / (c.time - b.time) <= apart(b.state, a.state) / (b.time - a.time);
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
