package io.basin.core.numerics;

import io.basin.api.Box;

/**
 * Points that fill a box but crowd towards a focus, so that sets of every size around the focus hold some of them.
 * A uniform point at the share ρ of the way from the focus to the wall is moved to ρ^γ.
 *
 * @param points the points
 * @param shares the share of the box's volume that each stands for
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record FocusedPoints(Points points, double[] shares) {
    public static FocusedPoints in(Box box, double[] focus, int count, double gamma) {
        int d = box.dimension();
        Points points = Sobol.in(box, count);
        double[] shares = new double[count];
        for (int i = 0; i < count; i++) {
            double rho = 0;
            for (int k = 0; k < d; k++) {
                double wall = (points.get(i, k) > focus[k] ? box.upper() : box.lower()).get(k);
                rho = Math.max(rho, (points.get(i, k) - focus[k]) / (wall - focus[k]));
            }
            double shrink = Math.pow(rho, gamma - 1);
            for (int k = 0; k < d; k++) {
                points.axis(k)[i] = focus[k] + shrink * (points.get(i, k) - focus[k]);
            }
            shares[i] = gamma * Math.pow(shrink, d) / count;
        }
        return new FocusedPoints(points, shares);
    }
}
