package io.basin.core.space;

/** How a state wraps. An analysis works in the one turn that starts at the seam, and no region crosses that. */
public record Angle(double period, double seam) {
    public Angle {
        if (!(period > 0 && Double.isFinite(period + seam))) {
            throw new IllegalArgumentException(
                    "An angle cannot have the period " + period + " and the seam " + seam + ".");
        }
    }

    public static Angle around(double centre, double period) {
        return new Angle(period, centre - period / 2);
    }

    public double centre() {
        return seam + period / 2;
    }

    /** Returns the same angle within the turn. One that is there already is returned to the last bit. */
    public double wrap(double angle) {
        return angle - wholeTurns(angle);
    }

    /** Returns the multiple of the period by which an angle is beyond the turn, or 0 if it is within. */
    public double wholeTurns(double angle) {
        return period * Math.floor((angle - seam) / period);
    }
}
