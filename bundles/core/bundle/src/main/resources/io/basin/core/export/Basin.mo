// @@claim@@
// @@caveat@@
// Nothing is claimed for a state that is outside.
package Basin "A Lyapunov function V and its region of attraction, exported by Basin"
  constant Integer dimension = @@dimension@@;
  constant String states[dimension] = @@names@@ "The entries of a state, in order";
  constant String units[dimension] = @@units@@;
  constant String conditions = @@conditions@@ "The inputs, laws and ranges that the claim is for, and the limits that the region keeps to";

  type Verdict = enumeration(outside, region, core);

  function value "Returns V"
    input Real state[dimension];
    output Real v;
  protected
    Real x[dimension] = Data.scaled(state);
    Real reduced[dimension] = x ./ Data.radii;
    Real offset, square, along, r, psi, psi1;
  algorithm
    v := 0;
    for j in 1:Data.count loop
      square := 0;
      along := 0;
      for k in 1:dimension loop
        offset := reduced[k] - Data.terms[j, k];
        square := square + offset * offset;
        along := along + offset * Data.terms[j, dimension + k];
      end for;
      r := sqrt(square);
      if r < Data.support then
        psi := @@psi@@;
        psi1 := @@psi1@@;
        v := v + (Data.terms[j, 2 * dimension + 1] * psi - along * psi1);
      end if;
    end for;
    v := v + (Data.offset + Data.linear * x + x * Data.quadratic * x);
    if Data.knotCount > 1 then
      v := Data.spline(x, dimension, 0);
    end if;
  end value;

  function locate "Says where a state lies"
    input Real state[dimension];
    output Verdict verdict = Verdict.outside;
  protected
    Real v;
  algorithm
    if Data.covers(Data.scaled(state)) then
      v := value(state);
      if v <= Data.level - Data.margin then
        verdict := if v <= Data.coreLevel - Data.margin then Verdict.core else Verdict.region;
      end if;
    end if;
  end locate;

  function contains "Says whether a state is in the region, core included"
    input Real state[dimension];
    output Boolean inside;
  algorithm
    inside := locate(state) <> Verdict.outside;
  end contains;

  package Data "In the scaled states (state - origin) ./ scale"
    constant Real origin[dimension] = @@origin@@;
    constant Real scale[dimension] = @@scale@@;

    constant Real level = @@level@@;
    constant Real coreLevel = @@coreLevel@@;

    // V may differ from Basin's own by this much, so the test lowers both levels by it.
    constant Real margin = @@margin@@;

    // The region lies in some cells of this box, which tells it from other wells of V. Cells are
    // numbered with the first axis running fastest. Each two edges start and end a run of them.
    constant Real lower[dimension] = @@lower@@;
    constant Real upper[dimension] = @@upper@@;
    constant Integer cells = @@cells@@;
    constant Integer edgeCount = @@edgeCount@@;
    constant Integer edges[edgeCount] = @@edges@@;

    // V is a quadratic, plus a term for each centre. A row is its place, its dipole and its weight.
    constant Real offset = @@constant@@;
    constant Real linear[dimension] = @@linear@@;
    constant Real quadratic[dimension, dimension] = @@quadratic@@;
    constant Real radii[dimension] = @@radii@@;
    constant Real support = @@support@@;
    constant Integer count = @@count@@;
    constant Real terms[count, 2 * dimension + 1] = @@terms@@;

    // An angle is brought into the turn that starts at its seam. Other states have the period 0.
    constant Real period[dimension] = @@periods@@;
    constant Real seam[dimension] = @@seams@@;

    // After a proof, V is a cubic B-spline on the cells. Without one, this list has one entry.
    constant Integer knotCount = @@knotCount@@;
    constant Real knots[knotCount] = @@knots@@;

    function spline "Sums over the first so many axes, given the index that the others have led to"
      input Real x[dimension];
      input Integer axes;
      input Integer index;
      output Real total = 0;
    protected
      Real place, t, u, weights[4];
      Integer slot;
    algorithm
      if axes == 0 then
        total := knots[index + 1];
        return;
      end if;
      place := max(0, min(cells, (x[axes] - lower[axes]) / (upper[axes] - lower[axes]) * cells));
      slot := min(cells - 1, integer(place));
      t := place - slot;
      u := 1 - t;
      weights := {u * u * u, 4 + t * t * (3 * t - 6), 4 + u * u * (3 * u - 6), t * t * t};
      for j in 1:4 loop
        total := total + weights[j] * spline(x, axes - 1, index * (cells + 3) + slot + j - 1) / 6;
      end for;
    end spline;

    function scaled "Returns the scaled state"
      input Real state[dimension];
      output Real x[dimension];
    protected
      Real turns;
    algorithm
      for k in 1:dimension loop
        turns := if period[k] > 0 then floor((state[k] - seam[k]) / period[k]) else 0;
        x[k] := (state[k] - period[k] * turns - origin[k]) / scale[k];
      end for;
    end scaled;

    function covers "Says whether a scaled state is in one of the region's cells"
      input Real x[dimension];
      output Boolean covered = false;
    protected
      Integer cell = 0, low = 0, high = edgeCount, middle;
    algorithm
      for k in dimension:-1:1 loop
        if not (x[k] >= lower[k] and x[k] <= upper[k]) then
          return;
        end if;
        cell := cell * cells + min(cells - 1, integer((x[k] - lower[k]) / (upper[k] - lower[k]) * cells));
      end for;
      while low < high loop
        middle := div(low + high, 2);
        if edges[middle + 1] <= cell then
          low := middle + 1;
        else
          high := middle;
        end if;
      end while;
      covered := mod(low, 2) == 1;
    end covers;
  end Data;
end Basin;
