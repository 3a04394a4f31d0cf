"""A Lyapunov function V and its region of attraction, exported by Basin.

@@claim@@
@@caveat@@
Nothing is claimed for a state that is outside.
"""
from bisect import bisect_right
from math import exp, isfinite, isnan, log, sqrt

# A state is a sequence with these entries, in this order and in these units.
STATES = @@names@@
UNITS = @@units@@

# The inputs, laws and ranges that the claim is for, and the limits that the region keeps to.
CONDITIONS = @@conditions@@

# The SHA-256 of the certificate.zip that proves the claim, or "" if the model names none.
CERTIFICATE_SHA256 = @@certificate@@


def value(state):
    """Returns V. Only after a proof is it above the level at every state outside the region."""
    return _value(_scaled(state))


def locate(state):
    """Returns "outside", "region" or "core". A state with a NaN in it is outside."""
    x = _scaled(state)
    if not _is_covered(x):
        return "outside"
    v = _value(x)
    if not (v <= _LEVEL - _ROUNDING and all(there <= _LEVEL - _ROUNDING for there in _on_the_way(x))):
        return "outside"
    return "core" if v <= _CORE_LEVEL - _ROUNDING else "region"


def contains(state):
    """Says whether a state is in the region, core included."""
    return locate(state) != "outside"


def margin(state):
    """Returns how much of the region is left: 1 at rest, 0 at its edge, and not above 0 anywhere outside."""
    x = _scaled(state)
    walls = [upper if xk > rest else lower for xk, rest, lower, upper in zip(x, _REST, _LOWER, _UPPER)]
    if not all(map(isfinite, x)) or any(wall == rest != xk for xk, rest, wall in zip(x, _REST, walls)):
        return -1.0
    least = min([1.0] + [2 * (wall - xk) / (wall - rest) for xk, rest, wall in zip(x, _REST, walls) if xk != rest])
    if least <= 0:
        return least
    return min(least if _is_covered(x) else 0.0, (_LEVEL - _ROUNDING - max([_value(x), *_on_the_way(x)])) / _DEPTH)


def _on_the_way(x):
    return (_value([ck + (xk - ck) * step / _STEPS for xk, ck in zip(x, _CENTRE)]) for step in range(1, _STEPS))


def _value(x):
    if len(_KNOTS) > 1:
        return _proved(x)
    shared, *parts = (_part(x, p) for p in range(len(_CONSTANT)))
    return shared + max(parts) + log(sum(exp(u - max(parts)) for u in parts)) if parts else shared


def _part(x, p):
    total = 0.0
    for g in range(_PART_ENDS[p], _PART_ENDS[p + 1]):
        reduced = [xk / radius for xk, radius in zip(x, _RADII[g])]
        for term in _TERMS[_GROUP_ENDS[g]:_GROUP_ENDS[g + 1]]:
            offset = [xk - centre for xk, centre in zip(reduced, term)]
            r = sqrt(_dot(offset, offset))
            if r < _SUPPORT:
                psi = @@psi@@
                psi1 = @@psi1@@
                total += term[-1] * psi - _dot(offset, term[len(x):]) * psi1
    rows = _QUADRATIC[p * len(x):(p + 1) * len(x)]
    return total + (_CONSTANT[p] + _dot(_LINEAR[p], x) + _dot([_dot(row, x) for row in rows], x))


def _scaled(state):
    if len(state) != len(STATES):
        raise ValueError(f"A state has {len(state)} numbers. Give one for each of {STATES}.")
    wrapped = [_wrapped(float(xk), period, seam) for xk, period, seam in zip(state, _PERIODS, _SEAMS)]
    return [(xk - origin) / scale for xk, origin, scale in zip(wrapped, _ORIGIN, _SCALE)]


def _wrapped(angle, period, seam):
    return angle - period * ((angle - seam) / period // 1) if period > 0 else angle


def _dot(a, b):
    return sum(ak * bk for ak, bk in zip(a, b))


def _proved(x):
    if any(map(isnan, x)):
        return _OUTSIDE_FLOOR
    v = _spline(x, len(x), 0)
    return v if _is_covered(x) else max(v, _OUTSIDE_FLOOR)


def _spline(x, axes, index):
    """Sums over the first so many axes, given the index that the others have led to."""
    if axes == 0:
        return _KNOTS[index]
    k = axes - 1
    place = max(0, min(_CELLS, (x[k] - _LOWER[k]) / (_UPPER[k] - _LOWER[k]) * _CELLS))
    slot = min(_CELLS - 1, int(place))
    t, u = place - slot, 1 - (place - slot)
    weights = u * u * u, 4 + t * t * (3 * t - 6), 4 + u * u * (3 * u - 6), t * t * t
    return _dot(weights, [_spline(x, k, index * (_CELLS + 3) + slot + j) for j in range(4)]) / 6


def _is_covered(x):
    cell = 0
    for xk, lower, upper in reversed(list(zip(x, _LOWER, _UPPER))):
        if not lower <= xk <= upper:
            return False
        cell = cell * _CELLS + min(_CELLS - 1, int((xk - lower) / (upper - lower) * _CELLS))
    return bisect_right(_EDGES, cell) % 2 == 1


# An angle is brought into the turn that starts at its seam. Other states have the period 0.
_PERIODS = @@periods@@
_SEAMS = @@seams@@

# All that follows is in the scaled states (state - origin) / scale.
_ORIGIN = @@origin@@
_SCALE = @@scale@@

_LEVEL = @@level@@
_CORE_LEVEL = @@coreLevel@@

# V may differ from Basin's own by this much, so the test lowers both levels by it.
_ROUNDING = @@rounding@@

# The margin measures V against its way from the core's level to the region's, and walls against half of the way from rest.
_DEPTH = @@depth@@
_REST = @@middle@@

# The region lies in some cells of this box, which tells it from other wells of V. Cells are
# numbered with the first axis running fastest. Each two edges start and end a run of them.
_LOWER = @@lower@@
_UPPER = @@upper@@
_CELLS = @@cells@@
_EDGES = @@edges@@

# A state is in it only if V is below the level after each step of the straight way to it from a centre.
_CENTRE = @@centre@@
_STEPS = @@steps@@

# V is the first part, plus the log of the sum of the exponentials of any others. A part is a quadratic, plus
# some groups of terms. Each group has its radii. A term is a centre's place, its dipole and its weight.
_PART_ENDS = @@partEnds@@
_GROUP_ENDS = @@groupEnds@@
_CONSTANT = @@constant@@
_LINEAR = @@linear@@
_QUADRATIC = @@quadratic@@
_RADII = @@radii@@
_SUPPORT = @@support@@
_TERMS = @@terms@@

# After a proof, V is a cubic B-spline on the cells. Without one, this list has one entry.
_KNOTS = @@knots@@

# The proof says nothing outside the region's cells. There V is at least this, which is above the level.
_OUTSIDE_FLOOR = @@floor@@
