package io.basin.core.levels;

import io.basin.api.spi.Work;
import io.basin.core.claim.RegionShape;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Points;

/** For many states, where no grid is affordable: a state's level is the highest that V is on the straight way to it. */
final class StarShapedComponent implements SublevelComponent {
    private static final int STEPS = 12;

    private final RegionShape.Star star;
    private final Expansion function;
    private final Work work;

    StarShapedComponent(RegionProblem problem, Expansion function) {
        this.star = new RegionShape.Star(problem.box, problem.equilibrium.state(), STEPS);
        this.function = function;
        this.work = problem.work;
    }

    @Override
    public double level(double[] point, double value) {
        return star.levels(Points.single(point), new double[] {value}, function, Work.serial())[0];
    }

    @Override
    public double[] levels(Points points, double[] values) {
        return star.levels(points, values, function, work);
    }

    @Override
    public RegionShape shape(double level) {
        return star;
    }
}
