package io.basin.region;

import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Chooses among some places those whose measurement most lowers Σ w s², the field's weighted variance over all of them.
 * Each is chosen given those before it. A Gaussian process's variance does not depend on the values measured, so it is
 * known beforehand: a measurement at x with noise σ takes c(x, y)² / (c(x, x) + σ²) off the variance at y.
 */
final class ExperimentDesign {
    private final int size;
    private final List<Component> components = new ArrayList<>();

    /** Takes a row of weights for each component. */
    ExperimentDesign(Dynamics field, Points places, Points weights) {
        size = places.size();
        for (Dynamics.ComponentError error : field.errors()) {
            if (error.basis().size() > 0) {
                components.add(
                        new Component(error.basis().values(places), weights.axis(error.component()), error.noise()));
            }
        }
    }

    /** Returns the numbers of up to this many places, each once, best first. */
    int[] choose(int count) {
        int[] chosen = new int[Math.min(count, size)];
        BitSet taken = new BitSet();
        for (int n = 0; n < chosen.length; n++) {
            double[] gains = new double[size];
            components.forEach(component -> component.addGains(gains));
            int best = taken.nextClearBit(0);
            for (int i = best; i < size; i = taken.nextClearBit(i + 1)) {
                best = gains[i] > gains[best] ? i : best;
            }
            for (Component component : components) {
                component.measure(best);
            }
            chosen[n] = best;
            taken.set(best);
        }
        return chosen;
    }

    private final class Component {
        private final double[][] covariance;
        private final double[] weights;
        private final double noiseVariance;

        Component(double[][] features, double[] weights, double noise) {
            double[][] byPlace = new double[size][];
            Arrays.setAll(byPlace, i -> Points.byAxis(features).point(i));
            this.covariance = Loops.combine(byPlace, features, size);
            this.weights = weights;
            this.noiseVariance = noise * noise + Double.MIN_NORMAL;
        }

        void addGains(double[] gains) {
            double[] sums = new double[size];
            for (int y = 0; y < size; y++) {
                Loops.addProduct(weights[y], covariance[y], covariance[y], sums);
            }
            for (int x = 0; x < size; x++) {
                gains[x] += sums[x] / (covariance[x][x] + noiseVariance);
            }
        }

        void measure(int x) {
            double[] row = covariance[x].clone();
            for (int y = 0; y < size; y++) {
                Loops.addScaled(-row[y] / (row[x] + noiseVariance), row, covariance[y]);
            }
        }
    }
}
