package io.basin.files.figure;

import java.util.List;

/** Curves that are drawn alike, and what the legend calls them. With an empty name they are left out of it. */
public record Layer(Style style, String name, List<Curve> curves) {
    public Layer(Style style, String name, Curve curve) {
        this(style, name, List.of(curve));
    }

    boolean isEmpty() {
        for (Curve curve : curves) {
            if (curve.size() > 0) {
                return false;
            }
        }
        return true;
    }
}
