// Evaluates the field, V and the region, as docs/model-format.md defines them. The kernels come as tables.

function bytesOf(base64) {
  return Uint8Array.from(atob(base64), character => character.charCodeAt(0));
}

function numbersOf(base64) {
  const bytes = new DataView(bytesOf(base64).buffer);
  return Float64Array.from({length: bytes.byteLength / 8}, (_, i) => bytes.getFloat64(8 * i));
}

// Returns a function of the distance, from Chebyshev series on equal pieces. The table ends where the kernel does, or
// else beyond every distance within the frame.
function seriesOf(packed, {end, terms}) {
  const coefficients = numbersOf(packed);
  const pieces = coefficients.length / terms;
  return r => {
    if (r > end) return 0;
    const position = r / end * pieces;
    const piece = Math.min(pieces - 1, Math.floor(position));
    const t = 2 * (position - piece) - 1;
    let next = 0;
    let afterNext = 0;
    for (let n = terms - 1; n > 0; n--) {
      const current = coefficients[piece * terms + n] + 2 * t * next - afterNext;
      afterNext = next;
      next = current;
    }
    return coefficients[piece * terms] + (t * next - afterNext);
  };
}

// Returns each expansion as a function of the scaled state.
function functionsOf({kernel, expansions}) {
  const psi = seriesOf(kernel.values, kernel);
  const psi1 = seriesOf(kernel.firsts, kernel);
  const dot = (a, b) => a.reduce((sum, entry, k) => sum + entry * b[k], 0);
  const groupOf = group => {
    const reduced = columns => columns.map((column, k) => numbersOf(column).map(entry => entry / group.radii[k]));
    const centres = reduced(group.centres);
    const dipoles = reduced(group.dipoles);
    const weights = numbersOf(group.weights);
    const hasDipoles = dipoles[0].length > 0;
    return x => {
      const at = group.axes.map((axis, k) => x[axis] / group.radii[k]);
      let sum = 0;
      for (let j = 0; j < weights.length; j++) {
        let square = 0;
        let along = 0;
        for (let k = 0; k < at.length; k++) {
          const offset = at[k] - centres[k][j];
          square += offset * offset;
          if (hasDipoles) along += offset * dipoles[k][j];
        }
        const r = Math.sqrt(square);
        sum += weights[j] * psi(r) - (hasDipoles ? along * psi1(r) : 0);
      }
      return sum;
    };
  };
  return expansions.map(u => {
    const groups = u.groups.map(groupOf);
    return x => d3.sum(groups, group => group(x))
      + (u.constant + dot(u.linear, x) + dot(u.quadratic.map(row => dot(row, x)), x));
  });
}

// Returns V: the first function, plus the soft maximum of any others.
function blendOf([shared, ...parts]) {
  return parts.length === 0 ? shared : x => {
    const values = parts.map(part => part(x));
    const most = Math.max(...values);
    return shared(x) + most + Math.log(d3.sum(values, value => Math.exp(value - most)));
  };
}

// Returns a cubic B-spline on the region's cells.
function splineOf(packed, {lower, upper, cellsPerAxis: cells}) {
  const knots = numbersOf(packed);
  const sum = (x, k, index) => {
    if (k < 0) return knots[index];
    const place = Math.max(0, Math.min(cells, (x[k] - lower[k]) / (upper[k] - lower[k]) * cells));
    const slot = Math.min(cells - 1, Math.floor(place));
    const t = place - slot;
    const u = 1 - t;
    return [u * u * u, 4 + t * t * (3 * t - 6), 4 + u * u * (3 * u - 6), t * t * t]
      .reduce((total, weight, j) => total + weight * sum(x, k - 1, index * (cells + 3) + slot + j), 0) / 6;
  };
  return x => sum(x, x.length - 1, 0);
}

// Returns the V of a proof. The proof says nothing outside the region's cells, so there V is kept above the level.
function provedOf({spline: packed, region, outsideFloor}) {
  const spline = splineOf(packed, region);
  const covers = coverOf(region);
  return x => {
    const value = spline(x);
    return isWithin(region, x) && covers(x) || value > outsideFloor ? value : outsideFloor;
  };
}

function isWithin({lower, upper}, x) {
  return x.every((entry, k) => entry >= lower[k] && entry <= upper[k]);
}

// Returns the verdict for a scaled state and V there, and its height: the least level at which the region holds it.
// V may differ from Basin's own by the margin, so a state that near
// to the edge is never called inside.
function verdictsOf(region, lyapunov) {
  const covers = region.cover === undefined ? () => true : coverOf(region);
  const way = x => d3.range(1, region.steps ?? 1)
    .map(step => lyapunov(region.centre.map((from, k) => from + (x[k] - from) * step / region.steps)));
  return (x, value) => {
    if (!(value <= region.level + region.margin)) return {verdict: "outside", height: value};
    const height = isWithin(region, x) && covers(x) ? Math.max(value, ...way(x)) : Infinity;
    if (!(height <= region.level + region.margin)) return {verdict: "outside", height};
    if (height > region.level - region.margin) return {verdict: "edge", height};
    return {verdict: value <= region.coreLevel - region.margin ? "core" : "region", height};
  };
}

function coverOf(region) {
  const cover = bytesOf(region.cover);
  const cells = region.cellsPerAxis;
  const slot = (entry, k) =>
    Math.min(cells - 1, Math.floor((entry - region.lower[k]) / (region.upper[k] - region.lower[k]) * cells));
  return x => {
    const cell = x.reduceRight((number, entry, k) => number * cells + slot(entry, k), 0);
    return cover[cell >> 3] >> (cell & 7) & 1;
  };
}

// Returns a fit as a field of the state alone: its inputs are those that the claim is for.
function fitOf(components, {field: {inputs}, scale}, scaled) {
  const law = formulasOf(inputs);
  const rates = (state, known) => {
    const at = [...scaled(state), ...law(known).map((input, k) => (input - inputs.origin[k]) / inputs.scale[k])];
    return components.map((component, k) => component(at) * scale[k]);
  };
  return inputs.period ? stepOf(rates, components.length, inputs) : state => rates(state, state);
}

// Returns the step of a sampled loop over one period, by the classical Runge-Kutta method. A controller's states come last.
function stepOf(rates, flowing, {period, next}) {
  const steps = 8;
  const h = period / steps;
  const controller = formulasOf(next);
  const ahead = (x, time, slope) => x.map((entry, k) => entry + time * slope[k]);
  return start => {
    const at = (x, time) => rates(x, [...x, ...start, time]);
    let x = start.slice(0, flowing);
    for (let step = 0; step < steps; step++) {
      const a = at(x, step * h);
      const b = at(ahead(x, h / 2, a), (step + 0.5) * h);
      const c = at(ahead(x, h / 2, b), (step + 0.5) * h);
      const d = at(ahead(x, h, c), (step + 1) * h);
      x = x.map((entry, k) => entry + h / 6 * (a[k] + 2 * b[k] + 2 * c[k] + d[k]));
    }
    return [...x, ...controller(start)].map((entry, k) => entry - start[k]);
  };
}

// Returns the model, for states in the user's units. It answers only within the frame of the picture.
function modelOf(data) {
  const components = data.field.expansions && functionsOf(data.field);
  const lyapunov = data.spline ? provedOf(data) : blendOf(functionsOf(data.lyapunov));
  const verdict = data.region ? verdictsOf(data.region, lyapunov) : () => ({verdict: "none"});
  const excesses = formulasOf(data.limits);
  const scaled = state => state.map((entry, k) => (entry - data.origin[k]) / data.scale[k]);
  const wrapped = state => state.map((entry, k) => {
    const [seam, period] = data.turns[k] ?? [];
    return period ? entry - period * Math.floor((entry - seam) / period) : entry;
  });
  return {
    discrete: data.discrete,
    widths: data.upper.map((upper, k) => upper - data.lower[k]),
    shows: state => isWithin(data, state),
    wrapped,
    field: components ? fitOf(components, data, scaled) : formulasOf(data.field),
    read(typed) {
      const state = wrapped(typed);
      const value = lyapunov && isWithin(data, state) ? lyapunov(scaled(state)) : NaN;
      return {value, ...verdict(scaled(state), value)};
    },
    excesses,
    // Returns a clause on why a state is outside.
    why(typed, value) {
      const state = wrapped(typed);
      const broken = data.limits.names.filter((_, j) => !(excesses(state)[j] < 0));
      if (!isWithin({lower: data.walls[0], upper: data.walls[1]}, state)) return "it is beyond the box that was searched";
      if (broken.length > 0) return `it breaks ${broken.join(" and ")}`;
      return value <= data.region.level ? "V is low here, but passes the level on the way from rest" : "V is above the level";
    },
  };
}
