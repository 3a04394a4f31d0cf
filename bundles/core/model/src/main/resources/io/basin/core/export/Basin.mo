// @@claim@@
// @@caveat@@
// Nothing is claimed for a state that is outside.
package @@Name@@ "A Lyapunov function V and its region of attraction, exported by Basin"
  constant Integer dimension = @@dimension@@;
  constant String states[dimension] = @@names@@ "The entries of a state, in order";
  constant String units[dimension] = @@units@@;
  constant String conditions = @@conditions@@ "The inputs, laws and ranges that the claim is for, and the limits that the region keeps to";
  constant String certificateSha256 = @@certificate@@ "Of the certificate.zip that proves the claim, or empty if the model names none";

  type Verdict = enumeration(outside, region, core);

  function value "Returns V. Only after a proof is it above the level at every state outside the region"
    input Real state[dimension];
    output Real v;
  algorithm
    v := Data.height(Data.scaled(state));
  end value;

  function locate "Says where a state lies"
    input Real state[dimension];
    output Verdict verdict = Verdict.outside;
  protected
    Real x[dimension] = Data.scaled(state);
    Real v;
  algorithm
    if Data.covers(x) then
      v := Data.height(x);
      if Data.highest(x, v) <= Data.level - Data.rounding then
        verdict := if v <= Data.coreLevel - Data.rounding then Verdict.core else Verdict.region;
      end if;
    end if;
  end locate;

  function contains "Says whether a state is in the region, core included"
    input Real state[dimension];
    output Boolean inside;
  algorithm
    inside := locate(state) <> Verdict.outside;
  end contains;

  function margin "Returns how much of the region is left: 1 at rest, 0 at its edge, and not above 0 anywhere outside"
    input Real state[dimension];
    output Real least = 1;
  protected
    Real x[dimension] = Data.scaled(state);
    Real wall;
  algorithm
    for k in 1:dimension loop
      wall := if x[k] > Data.rest[k] then Data.upper[k] else Data.lower[k];
      if x[k] > Data.rest[k] or x[k] < Data.rest[k] then
        least := min(least, if abs(wall - Data.rest[k]) > 0 then 2 * (wall - x[k]) / (wall - Data.rest[k]) else -1);
      end if;
    end for;
    if least > 0 then
      least := min(if Data.covers(x) then least else 0, (Data.level - Data.rounding - Data.highest(x, Data.height(x))) / Data.depth);
    end if;
  end margin;

  package Data "In the scaled states (state - origin) ./ scale"
    constant Real origin[dimension] = @@origin@@;
    constant Real scale[dimension] = @@scale@@;

    constant Real level = @@level@@;
    constant Real coreLevel = @@coreLevel@@;

    // V may differ from Basin's own by this much, so the test lowers both levels by it.
    constant Real rounding = @@rounding@@;

    // The margin measures V against its way from the core's level to the region's, and walls against half of the way from rest.
    constant Real depth = @@depth@@;
    constant Real rest[dimension] = @@middle@@;

    // The region lies in some cells of this box, which tells it from other wells of V. Cells are
    // numbered with the first axis running fastest. Each two edges start and end a run of them.
    constant Real lower[dimension] = @@lower@@;
    constant Real upper[dimension] = @@upper@@;
    constant Integer cells = @@cells@@;
    constant Integer edgeCount = @@edgeCount@@;
    constant Integer edges[edgeCount] = @@edges@@;

    // A state is in it only if V is below the level after each step of the straight way to it from a centre.
    constant Real centre[dimension] = @@centre@@;
    constant Integer steps = @@steps@@;

    // V is the first part, plus the log of the sum of the exponentials of any others. A part is a quadratic, plus
    // some groups of terms. Each group has its radii. A term is a centre's place, its dipole and its weight.
    constant Integer partCount = @@partCount@@;
    constant Integer groupCount = @@groupCount@@;
    constant Integer partEnds[partCount + 1] = @@partEnds@@;
    constant Integer groupEnds[groupCount] = @@groupEnds@@;
    constant Real constants[partCount] = @@constant@@;
    constant Real linear[partCount, dimension] = @@linear@@;
    constant Real quadratic[partCount * dimension, dimension] = @@quadratic@@;
    constant Real radii[groupCount, dimension] = @@radii@@;
    constant Real support = @@support@@;
    constant Integer count = @@count@@;
    constant Real terms[count, 2 * dimension + 1] = @@terms@@;

    // An angle is brought into the turn that starts at its seam. Other states have the period 0.
    constant Real period[dimension] = @@periods@@;
    constant Real seam[dimension] = @@seams@@;

    // After a proof, V is a cubic B-spline on the cells. Without one, this list has one entry.
    constant Integer knotCount = @@knotCount@@;
    constant Real knots[knotCount] = @@knots@@;

    // The proof says nothing outside the region's cells. There V is at least this, which is above the level.
    constant Real outsideFloor = @@floor@@;

    function part "Returns one part of V"
      input Real x[dimension];
      input Integer p;
      output Real u = 0;
    protected
      Real offset, square, along, r, psi, psi1, trend;
    algorithm
      for g in partEnds[p] + 1:partEnds[p + 1] loop
        for j in groupEnds[g] + 1:groupEnds[g + 1] loop
          square := 0;
          along := 0;
          for k in 1:dimension loop
            offset := x[k] / radii[g, k] - terms[j, k];
            square := square + offset * offset;
            along := along + offset * terms[j, dimension + k];
          end for;
          r := sqrt(square);
          if r < support then
            psi := @@psi@@;
            psi1 := @@psi1@@;
            u := u + (terms[j, 2 * dimension + 1] * psi - along * psi1);
          end if;
        end for;
      end for;
      trend := constants[p];
      for k in 1:dimension loop
        trend := trend + linear[p, k] * x[k];
        for l in 1:dimension loop
          trend := trend + quadratic[(p - 1) * dimension + k, l] * x[k] * x[l];
        end for;
      end for;
      u := u + trend;
    end part;

    function height "Returns V"
      input Real x[dimension];
      output Real v;
    protected
      Real u[partCount];
      Real most = -1e300, total = 0;
    algorithm
      for p in 1:partCount loop
        u[p] := part(x, p);
      end for;
      for p in 2:partCount loop
        most := max(most, u[p]);
      end for;
      for p in 2:partCount loop
        total := total + exp(u[p] - most);
      end for;
      v := if knotCount > 1 then proved(x) elseif partCount > 1 then u[1] + most + log(total) else u[1];
    end height;

    function highest "Returns the highest V on the way to a state, given V there"
      input Real x[dimension];
      input Real v;
      output Real most = v;
    algorithm
      for step in 1:steps - 1 loop
        most := max(most, height(centre + (x - centre) * step / steps));
      end for;
    end highest;

    function proved "Returns the V of a proof"
      input Real x[dimension];
      output Real v = outsideFloor;
    algorithm
      for k in 1:dimension loop
        // Only a NaN fails both.
        if not (x[k] >= lower[k] or x[k] <= upper[k]) then
          return;
        end if;
      end for;
      v := spline(x, dimension, 0);
      if not covers(x) then
        v := max(v, outsideFloor);
      end if;
    end proved;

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
end @@Name@@;
