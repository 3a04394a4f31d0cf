package io.basin.field.estimate;

import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A field's motion from each instant to the next, linearised about some states x̄:
 *
 * <pre>x[i + 1] = end[i] + A[i] (x[i] − x̄[i]) + h[i] B[i] δ</pre>
 *
 * Here δ is a small change of the field over the step h, A = exp(J h), B = exp(J h / 2), and J is the Jacobian in the middle
 * of the step. The ends come from a classical Runge–Kutta step. For a map, h and B are 1, A = I + J,
 * and the middle of a step is its start. Matrices are by rows, one after another.
 */
final class Transitions {
    final Timeline timeline;
    final boolean map;
    final int d;
    final Points about;
    final Points ends;

    /** The state and the inputs in the middle of each step. */
    final Points middles;

    /** The field at exactly those, so that a regression on its own functions gives it back. */
    final Points rates;

    /** The square of its length. */
    final double[] speeds;

    final double[] whole;
    final double[] half;

    /** Takes the scaled inputs at the start, the middle and the end of each step. */
    Transitions(Timeline timeline, Dynamics field, Points about, List<Points> inputs, Work work) {
        this.timeline = timeline;
        this.map = timeline.recording().isMap();
        this.about = about;
        this.d = about.dimension();
        int n = about.size();
        ends = Points.zeros(d, n);
        middles = Points.zeros(d, n).withAxes(inputs.get(1));
        rates = Points.zeros(d, n);
        speeds = new double[n];
        whole = new double[n * d * d];
        half = new double[n * d * d];
        work.forEach((n + Points.BLOCK - 1) / Points.BLOCK, b -> {
            int to = Math.min(n, (b + 1) * Points.BLOCK);
            if (map) {
                iterate(field, inputs.get(1), b * Points.BLOCK, to);
            } else {
                step(field, inputs, b * Points.BLOCK, to);
            }
        });
    }

    private void iterate(Dynamics field, Points inputs, int from, int to) {
        List<Jets> jets = field.jets(about.withAxes(inputs).slice(from, to));
        for (int i = from; i < to; i++) {
            for (int k = 0; k < d; k++) {
                double step = jets.get(k).values()[i - from];
                middles.axis(k)[i] = about.get(i, k);
                ends.axis(k)[i] = about.get(i, k) + step;
                rates.axis(k)[i] = step;
                speeds[i] += step * step;
                for (int l = 0; l < d; l++) {
                    half[(i * d + k) * d + l] = k == l ? 1 : 0;
                    whole[(i * d + k) * d + l] =
                            half[(i * d + k) * d + l] + jets.get(k).gradients().get(i - from, l);
                }
            }
        }
    }

    private void step(Dynamics field, List<Points> inputs, int from, int to) {
        Points x = about.slice(from, to);
        BiFunction<Points, Integer, Points> ahead = (slope, stage) -> Points.of(
                        x.size(), d, (i, k) -> x.get(i, k) + stage * timeline.step(from + i) / 2 * slope.get(i, k))
                .withAxes(inputs.get(stage).slice(from, to));
        Points k1 = field.values(x.withAxes(inputs.get(0).slice(from, to)));
        Points k2 = field.values(ahead.apply(k1, 1));
        Points middle = ahead.apply(k2, 1);
        List<Jets> jets = field.jets(middle);
        Points k3 = Points.byAxis(d, k -> jets.get(k).values());
        Points k4 = field.values(ahead.apply(k3, 2));
        double[] scaled = new double[d * d];
        double[] root = new double[d * d];
        double[] product = new double[d * d];
        for (int i = 0; i < x.size(); i++) {
            double h = timeline.step(from + i);
            for (int k = 0; k < d; k++) {
                ends.axis(k)[from + i] =
                        x.get(i, k) + h / 6 * (k1.get(i, k) + 2 * k2.get(i, k) + 2 * k3.get(i, k) + k4.get(i, k));
                middles.axis(k)[from + i] = middle.get(i, k);
                rates.axis(k)[from + i] = k3.get(i, k);
                speeds[from + i] += k3.get(i, k) * k3.get(i, k);
                for (int l = 0; l < d; l++) {
                    scaled[k * d + l] = h / 2 * jets.get(k).gradients().get(i, l);
                }
            }
            exponential(scaled, root, product);
            System.arraycopy(root, 0, half, (from + i) * d * d, d * d);
            multiply(root, root, product);
            System.arraycopy(product, 0, whole, (from + i) * d * d, d * d);
        }
    }

    /** Taylor's series to the third power, by Horner's rule. A half step is well within the field's time scale. */
    private void exponential(double[] matrix, double[] result, double[] scratch) {
        Arrays.setAll(result, j -> j % (d + 1) == 0 ? 1 : 0);
        for (int power = 3; power > 0; power--) {
            multiply(matrix, result, scratch);
            for (int j = 0; j < result.length; j++) {
                result[j] = scratch[j] / power + (j % (d + 1) == 0 ? 1 : 0);
            }
        }
    }

    private void multiply(double[] a, double[] b, double[] product) {
        for (int k = 0; k < d; k++) {
            for (int l = 0; l < d; l++) {
                double sum = 0;
                for (int j = 0; j < d; j++) {
                    sum += a[k * d + j] * b[j * d + l];
                }
                product[k * d + l] = sum;
            }
        }
    }

    /** Returns the state one step after a state at an instant. */
    double[] next(int instant, double[] state) {
        double[] next = ends.point(instant);
        for (int k = 0; k < d; k++) {
            for (int l = 0; l < d; l++) {
                next[k] += whole[(instant * d + k) * d + l] * (state[l] - about.get(instant, l));
            }
        }
        return next;
    }

    /** Returns what a change of one component by 1 over a step does to a state at its end. */
    double gain(int instant, int state, int component) {
        return timeline.step(instant) * half[(instant * d + state) * d + component];
    }
}
