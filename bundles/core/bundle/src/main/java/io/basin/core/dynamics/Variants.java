package io.basin.core.dynamics;

import java.util.List;

/** A field at each node of its ranges. A claim holds for any way of switching among them. */
public record Variants(RangeGrid grid, List<Dynamics> fields) {}
