package io.basin.verifier.interval;

import io.basin.core.kernel.Spline;
import io.basin.expression.Interval;

/** A spline on a box within one of its cells, by its control points, whose hull and differences bound it. Coordinates run from 0 to 1. */
final class Bezier {
    /**
     * Each of some hundred subdivisions loses a few roundings of the cell's largest coefficient, and a second derivative
     * magnifies that by 36. This share of it covers all that many times over.
     */
    private static final double SLACK = 1e-10;

    private final double[] points;
    private final double slack;

    private Bezier(double[] points, double slack) {
        this.points = points;
        this.slack = slack;
    }

    static Bezier of(Spline spline, int[] slots) {
        double[] p = spline.around(slots);
        double largest = Double.MIN_NORMAL / SLACK;
        for (double point : p) {
            largest = Math.max(largest, Math.abs(point));
        }
        for (int s = 1; s < p.length; s *= 4) {
            for (int line = 0; line < p.length / 4; line++) {
                int i = start(line, s);
                double second = (2 * p[i + s] + p[i + 2 * s]) / 3;
                double third = (p[i + s] + 2 * p[i + 2 * s]) / 3;
                p[i] = ((p[i] + 2 * p[i + s]) / 3 + second) / 2;
                p[i + 3 * s] = (third + (2 * p[i + 2 * s] + p[i + 3 * s]) / 3) / 2;
                p[i + s] = second;
                p[i + 2 * s] = third;
            }
        }
        return new Bezier(p, SLACK * largest);
    }

    /** Returns the first point of a line along the axis with this stride, which is a power of 4. */
    private static int start(int line, int stride) {
        return 4 * line - 3 * (line & (stride - 1));
    }

    /** Returns what lies below or above a place on an axis, by de Casteljau's rule. */
    Bezier cut(int axis, double place, boolean above) {
        double[] p = points.clone();
        int stride = 1 << (2 * axis);
        int s = above ? -stride : stride;
        double t = above ? 1 - place : place;
        double u = 1 - t;
        for (int line = 0; line < p.length / 4; line++) {
            int i = start(line, stride) + (above ? 3 * stride : 0);
            double a = u * p[i] + t * p[i + s];
            double b = u * p[i + s] + t * p[i + 2 * s];
            double c = u * p[i + 2 * s] + t * p[i + 3 * s];
            p[i + s] = a;
            p[i + 2 * s] = u * a + t * b;
            p[i + 3 * s] = u * p[i + 2 * s] + t * (u * b + t * c);
        }
        return new Bezier(p, slack);
    }

    Interval values() {
        return hull(points);
    }

    /** Returns the derivative along an axis, written as a cubic again. */
    Bezier slope(int axis) {
        double[] p = new double[points.length];
        int s = 1 << (2 * axis);
        for (int line = 0; line < p.length / 4; line++) {
            int i = start(line, s);
            double a = points[i + s] - points[i];
            double b = points[i + 2 * s] - points[i + s];
            double c = points[i + 3 * s] - points[i + 2 * s];
            p[i] = 3 * a;
            p[i + s] = a + 2 * b;
            p[i + 2 * s] = 2 * b + c;
            p[i + 3 * s] = 3 * c;
        }
        return new Bezier(p, slack);
    }

    Interval middle() {
        double[] p = points.clone();
        for (int n = p.length / 4; n > 0; n /= 4) {
            for (int i = 0; i < n; i++) {
                p[i] = 0.125 * (p[4 * i] + p[4 * i + 3]) + 0.375 * (p[4 * i + 1] + p[4 * i + 2]);
            }
        }
        return hull(p[0]);
    }

    private Interval hull(double... values) {
        double low = values[0];
        double high = low;
        for (double value : values) {
            if (value < low) {
                low = value;
            } else if (value > high) {
                high = value;
            }
        }
        return new Interval(low - slack, high + slack);
    }
}
