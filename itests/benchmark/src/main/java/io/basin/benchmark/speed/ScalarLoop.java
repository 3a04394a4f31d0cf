package io.basin.benchmark.speed;

import io.basin.api.Matrix;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;

/** An expansion in two states, evaluated as anyone would write it: a centre at a time, on plain arrays. */
final class ScalarLoop {
    private final RadialProfile kernel;
    private final Polynomial trend;
    private final double perRadiusX;
    private final double perRadiusY;
    private final double[][] centres;
    private final double[] weights;
    private final double[][] dipoles;

    ScalarLoop(KernelExpansion function, RadialProfile kernel) {
        this.kernel = kernel;
        trend = function.trend();
        perRadiusX = 1 / function.radii().get(0);
        perRadiusY = 1 / function.radii().get(1);
        centres = function.centres().toColumnArrays();
        weights = function.weights().toArray();
        dipoles = function.dipoles().toColumnArrays();
    }

    double at(double x, double y) {
        Matrix q = trend.quadratic();
        double sum = trend.constant()
                + x * (trend.linear().get(0) + x * q.get(0, 0) + 2 * y * q.get(0, 1))
                + y * (trend.linear().get(1) + y * q.get(1, 1));
        for (int j = 0; j < weights.length; j++) {
            double ex = (x - centres[0][j]) * perRadiusX;
            double ey = (y - centres[1][j]) * perRadiusY;
            double r = Math.sqrt(ex * ex + ey * ey);
            if (weights[j] != 0) {
                sum += weights[j] * kernel.value(r);
            }
            if (dipoles[0].length > 0) {
                sum -= kernel.first(r) * (ex * dipoles[0][j] * perRadiusX + ey * dipoles[1][j] * perRadiusY);
            }
        }
        return sum;
    }
}
