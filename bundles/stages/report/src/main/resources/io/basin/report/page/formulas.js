// Evaluates the user's equations from their steps, each of which uses the results of earlier ones.

const OPERATORS = {
  choose: (above, otherwise, condition) => condition > 0 ? above : condition <= 0 ? otherwise : NaN,
  negate: a => -a,
  round: a => Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a),
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

// Returns the field, for states in the user's units. Every other function has the name that Math gives it.
function formulasOf({operations, outputs}) {
  return state => {
    const results = [];
    for (const [operator, operands, constant] of operations) {
      if (operator === "state") results.push(state[Number(constant)]);
      else if (operator === "constant") results.push(Number(constant));
      else results.push((OPERATORS[operator] ?? Math[operator])(...operands.map(index => results[index])));
    }
    return outputs.map(index => results[index]);
  };
}
