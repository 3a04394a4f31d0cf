package io.basin.field.estimate;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.function.IntToDoubleFunction;

/** A way in which one column's learned component could be wrong: by a constant, or in proportion to a state, somewhere or at some time. */
public sealed interface Shape {
    int column();

    /** Returns its value over the step from an instant, given the middles of all steps. */
    double value(Points middles, int instant);

    /** Returns what it shares with the shapes that differ from it only in place and width. */
    Object family();

    /** Returns its width, in scaled states. */
    double width();

    /**
     * A ball in the states, or a slab across one state or input.
     *
     * @param bump its place and width
     * @param slope the axis along which it is odd, or −1 if it is even
     * @param narrowest whether no narrower one was tried
     */
    record Place(int column, Anomaly bump, int slope, boolean narrowest) implements Shape {
        @Override
        public Object family() {
            return bump.sharpness().stream().mapToObj(each -> each > 0).toList();
        }

        @Override
        public double width() {
            return bump.radii().stream().max().orElseThrow();
        }

        @Override
        public double value(Points middles, int instant) {
            double weight = bump.weight(middles, instant);
            // The factor 2 gives the odd shape about the peak of the even one.
            return slope < 0 || weight == 0
                    ? weight
                    : 2
                            * weight
                            * (middles.get(instant, slope) - bump.centre().get(slope))
                            * bump.sharpness().get(slope);
        }
    }

    /**
     * An outward push in a shell around rest, as at a thin limit cycle. The shell is a level of √(xᵀ P x).
     *
     * @param component the state whose derivative the column learns
     * @param form P
     */
    record Shell(int column, int component, Vector rest, Matrix form, double radius, double width) implements Shape {
        @Override
        public Object family() {
            return form;
        }

        @Override
        public double value(Points middles, int instant) {
            double weight = weight(middles, instant);
            return weight == 0 ? 0 : weight * normal(middles, instant)[component];
        }

        public double weight(Points middles, int instant) {
            return Anomaly.weight(Math.abs(distance(middles, instant) - radius) / width);
        }

        double distance(Points middles, int instant) {
            double sum = 0;
            for (int k = 0; k < rest.size(); k++) {
                sum += (middles.get(instant, k) - rest.get(k)) * gradient(middles, instant, k);
            }
            return Math.sqrt(sum);
        }

        /** Returns the direction outwards. */
        public double[] normal(Points middles, int instant) {
            double[] normal =
                    Vector.of(rest.size(), k -> gradient(middles, instant, k)).toArray();
            Loops.scale(1 / (Loops.norm(normal) + Double.MIN_NORMAL), normal);
            return normal;
        }

        private double gradient(Points middles, int instant, int axis) {
            double sum = 0;
            for (int k = 0; k < rest.size(); k++) {
                sum += form.get(axis, k) * (middles.get(instant, k) - rest.get(k));
            }
            return sum;
        }
    }

    /**
     * A change with time.
     *
     * @param course its size at each instant
     * @param reach the largest size that a claim must allow for
     * @param when says which instants differ, as the start of a sentence
     * @param slope the state that it is in proportion to, or −1 if it is constant
     * @param origin the value of that state at which it vanishes
     */
    record Period(int column, IntToDoubleFunction course, double reach, String when, int slope, double origin)
            implements Shape {
        @Override
        public Object family() {
            return Period.class;
        }

        /** Returns how far it reaches, which is what a claim pays for. */
        @Override
        public double width() {
            return reach;
        }

        @Override
        public double value(Points middles, int instant) {
            return course.applyAsDouble(instant) * (slope < 0 ? 1 : middles.get(instant, slope) - origin);
        }
    }
}
