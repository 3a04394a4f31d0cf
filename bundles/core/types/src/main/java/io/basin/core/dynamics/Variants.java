package io.basin.core.dynamics;

import io.basin.api.Vector;
import java.util.List;
import java.util.function.Function;

/** A field at each node of its ranges, and at any other values of them. A claim holds for any way of switching among them. */
public record Variants(RangeGrid grid, List<Dynamics> fields, Function<Vector, Dynamics> at) {}
