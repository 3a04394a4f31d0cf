package io.basin.trial;

import io.basin.api.Vector;
import io.basin.api.spi.Polynomial;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.innovations.Changes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A way in which a field could be wrong, somewhere or at some time. It is a few changes of the field, which are tested together. */
sealed interface Shape extends Changes {
    /** Returns the share of it that acts at an instant. */
    double weight(int instant);

    /** Returns what it shares with the shapes that differ from it only in place and width. */
    Object family();

    /** Returns its width, in scaled states. */
    double width();

    /**
     * A ball in the states, or a slab across one state or input, in which some columns are off by an affine function.
     *
     * @param bump its place and width
     * @param own those columns
     * @param slopes the axes along which that function varies
     */
    record Place(Points sites, Anomaly bump, List<Integer> own, List<Integer> slopes) implements Shape {
        @Override
        public int[] columns() {
            return own.stream()
                    .flatMapToInt(c -> IntStream.rangeClosed(0, slopes.size()).map(term -> c))
                    .toArray();
        }

        @Override
        public double[][] values(int from, int to) {
            double[][] terms = new double[1 + slopes.size()][to - from];
            for (int i = from; i < to; i++) {
                double weight = weight(i);
                terms[0][i - from] = weight;
                for (int j = 0; weight > 0 && j < slopes.size(); j++) {
                    int k = slopes.get(j);
                    terms[1 + j][i - from] = weight
                            * (sites.get(i, k) - bump.centre().get(k))
                            * bump.sharpness().get(k);
                }
            }
            return own.stream().flatMap(c -> Arrays.stream(terms)).toArray(double[][]::new);
        }

        @Override
        public double weight(int instant) {
            return bump.weight(sites, instant);
        }

        @Override
        public Object family() {
            return bump.sharpness().stream().mapToObj(each -> each > 0).toList();
        }

        @Override
        public double width() {
            return bump.radii().stream().max().orElseThrow();
        }
    }

    /**
     * A jump of one column's component where its own state changes sign, as dry friction gives. Away from the jump, the fit itself
     * follows that force.
     *
     * @param slab a slab across that state, around 0
     */
    record Jump(Points sites, Anomaly slab, int column, int state) implements Shape {
        @Override
        public int[] columns() {
            return new int[] {column};
        }

        @Override
        public double[][] values(int from, int to) {
            return Points.of(
                            to - from,
                            1,
                            (i, k) -> weight(from + i)
                                    * Math.signum(sites.get(from + i, state)
                                            - slab.centre().get(state)))
                    .axes();
        }

        @Override
        public double weight(int instant) {
            return slab.weight(sites, instant);
        }

        @Override
        public Object family() {
            return state;
        }

        @Override
        public double width() {
            return slab.radii().get(state);
        }
    }

    /**
     * A force along the normal of a shell around rest, as at a thin limit cycle.
     *
     * @param components for each column, the state whose derivative it is
     */
    record Shell(Ellipsoids family, List<Integer> components, double radius, double width) implements Shape {
        @Override
        public int[] columns() {
            return IntStream.range(0, components.size()).toArray();
        }

        @Override
        public double[][] values(int from, int to) {
            return Points.of(
                            to - from,
                            components.size(),
                            (i, c) -> weight(from + i) * family.normals().get(from + i, components.get(c)))
                    .axes();
        }

        @Override
        public double weight(int instant) {
            return Anomaly.weight(Math.abs(family.radii().get(instant) - radius) / width);
        }
    }

    /**
     * A monomial in one column, which equations may lack and a kernel would have followed.
     *
     * @param factors the axes of its factors, each as often as its power
     * @param centre where each factor is 0
     * @param units what each is measured in
     */
    record Term(Points sites, int column, List<Integer> factors, Vector centre, Vector units) implements Shape {
        @Override
        public int[] columns() {
            return new int[] {column};
        }

        @Override
        public double[][] values(int from, int to) {
            return at(sites.slice(from, to)).axes();
        }

        /** Returns it at any scaled states and inputs. */
        Points at(Points block) {
            Points values = Points.filled(1, block.size(), 1);
            for (int k : factors) {
                Arrays.setAll(values.axis(0), i -> values.get(i, 0) * (block.get(i, k) - centre.get(k)) / units.get(k));
            }
            return values;
        }

        @Override
        public double weight(int instant) {
            return 1;
        }

        @Override
        public Object family() {
            return Term.class;
        }

        @Override
        public double width() {
            return 1;
        }
    }

    /**
     * A change of one column with time.
     *
     * @param course its size at each instant
     * @param width the largest size that a claim must allow for
     * @param when says which instants differ, as the start of a sentence
     * @param function of the state, which it is in proportion to
     */
    record Period(Points sites, int column, Vector course, double width, String when, Polynomial function)
            implements Shape {
        @Override
        public int[] columns() {
            return new int[] {column};
        }

        @Override
        public double[][] values(int from, int to) {
            double[] values = new double[to - from];
            Arrays.fill(values, function.constant());
            for (int k :
                    Indices.where(sites.dimension(), axis -> function.linear().get(axis) != 0)) {
                Loops.addScaled(function.linear().get(k), sites.axis(k), from, to - from, values);
            }
            Arrays.setAll(values, i -> values[i] * course.get(from + i));
            return new double[][] {values};
        }

        @Override
        public double weight(int instant) {
            return Math.abs(course.get(instant));
        }

        @Override
        public Object family() {
            return Period.class;
        }
    }
}
