package io.basin.region;

import io.basin.internal.math.PointSets;
import io.basin.internal.stage.Violation;
import java.util.Optional;

/**
 * The check at some points. A point passes if ⟨∇V, f⟩ + β ‖s ∘ ∇V‖ &lt; 0, it is near data, and, if it is on a wall with
 * outward normal n, ⟨n, f⟩ + β ‖s ∘ n‖ &lt; 0.
 */
final class Readings {
    private final Setting setting;
    private final int d;
    private final double[][] points;
    private final double[][] survey;
    private final double[][] jets;

    Readings(Setting setting, double[][] points, double[][] survey, double[][] jets) {
        this.setting = setting;
        this.d = points.length;
        this.points = points;
        this.survey = survey;
        this.jets = jets;
    }

    int size() {
        return PointSets.size(points);
    }

    double[] point(int i) {
        return PointSets.point(points, i);
    }

    double value(int i) {
        return jets[d][i];
    }

    double gradient(int axis, int i) {
        return jets[axis][i];
    }

    double gap(int i) {
        return survey[2 * d][i];
    }

    /** Returns ‖s ∘ ∇V‖, the standard deviation of the orbital derivative. */
    double spread(int i) {
        double sum = 0;
        for (int k = 0; k < d; k++) {
            sum += jets[k][i] * jets[k][i] * survey[d + k][i] * survey[d + k][i];
        }
        return Math.sqrt(sum);
    }

    /** Returns the largest orbital derivative that the data allow. */
    double rise(int i, double beta) {
        double sum = beta * spread(i);
        for (int k = 0; k < d; k++) {
            sum += jets[k][i] * survey[k][i];
        }
        return sum;
    }

    /** Returns the largest speed along an axis, upwards if the sign is 1 and downwards if −1, that the data allow. */
    double outflow(int i, int axis, int sign, double beta) {
        return sign * survey[axis][i] + beta * survey[d + axis][i];
    }

    /** Returns ‖∇V‖ ‖f‖, the size that the orbital derivative would have if the flow ran straight downhill. */
    double scale(int i) {
        double gradient = 0;
        for (int k = 0; k < d; k++) {
            gradient += jets[k][i] * jets[k][i] * setting.box.width(k) * setting.box.width(k);
        }
        return Math.sqrt(gradient) * speed(i) + Double.MIN_NORMAL;
    }

    private double speed(int i) {
        double sum = 0;
        for (int k = 0; k < d; k++) {
            sum += survey[k][i] * survey[k][i] / (setting.box.width(k) * setting.box.width(k));
        }
        return Math.sqrt(sum) + Double.MIN_NORMAL;
    }

    private double wallScore(int i, double beta) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < d; k++) {
            if (points[k][i] <= setting.box.lower().get(k)
                    || points[k][i] >= setting.box.upper().get(k)) {
                int sign = points[k][i] <= setting.box.lower().get(k) ? -1 : 1;
                worst = Math.max(worst, outflow(i, k, sign, beta) / setting.box.width(k) / speed(i));
            }
        }
        return worst;
    }

    /** Returns a number free of units that is negative where the point passes, and rises towards where it fails. */
    double score(int i, double beta) {
        return Math.max(
                Math.max(rise(i, beta) / scale(i), wallScore(i, beta)),
                gap(i) / setting.data.support().reach() - 1);
    }

    /** Says why a point fails, if it does. The comparisons are written so that NaN fails. */
    Optional<Violation.Cause> cause(int i, double beta) {
        if (!(wallScore(i, beta) < 0)) {
            return Optional.of(Violation.Cause.WALL);
        }
        if (!(gap(i) < setting.data.support().reach())) {
            return Optional.of(Violation.Cause.DATA);
        }
        if (!(rise(i, beta) < 0)) {
            return Optional.of(rise(i, 0) < 0 ? Violation.Cause.NOISE : Violation.Cause.FLOW);
        }
        return Optional.empty();
    }
}
