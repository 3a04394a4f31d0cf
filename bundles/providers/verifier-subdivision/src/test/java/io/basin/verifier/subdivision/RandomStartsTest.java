package io.basin.verifier.subdivision;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.data.DataSupport;
import io.basin.core.data.Evidence;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.ConnectedSublevelSet;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.RegionProblem;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.fixtures.KnownSystem;
import io.basin.kernel.wendland.WendlandKernel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RandomStartsTest {
    /** The sink has a bump at (0.9, 0) whose radius is a tenth of the probes' spacing. The edge runs through its middle. */
    @Test
    void aScanOfTheEdgeFindsASliverThatNoProbeIsIn() {
        RadialProfile kernel = new WendlandKernel().profile(2, Map.of("k", "2"));
        Box box = KnownSystem.centred(2, 2);
        FieldModel.Fit fit = new FieldModel.Fit(
                Stream.of(
                                KernelExpansion.of(
                                        Vector.of(0.004, 0.004),
                                        Matrix.ofRows(new double[] {0.9, 0}),
                                        Vector.of(1.2),
                                        Polynomial.affine(0, Vector.of(-1, 0))),
                                KernelExpansion.of(Polynomial.affine(0, Vector.of(0, -1))))
                        .map(mean -> new LearnedComponent(mean, Uncertainty.none(2), 0, 0, 0))
                        .toList(),
                List.of());
        StateSpace space = new StateSpace(List.of(new State("x", ""), new State("y", "")), Scaling.identity(2), box);
        Matrix none = Matrix.of(0, 2, (i, k) -> 0);
        KnownField data = new KnownField(
                space,
                Optional.empty(),
                fit,
                Operating.AUTONOMOUS,
                Evidence.STATISTICAL,
                none,
                none,
                new KnownField.Shown(none, none),
                DataSupport.everywhere(box),
                Measurements.none(2),
                List.of(),
                Optional.empty(),
                new KnownField.Figures(0, 0, 0, 0, 0, "uniform", Optional.empty(), List.of()),
                List.of());
        RestPoint rest = RestPoint.of(new double[2], new double[][] {{-1, 0}, {0, -1}}, 0, box, false);
        RegionProblem problem =
                new RegionProblem(data, data.dynamics(kernel), rest, List.of(rest), 0.95, false, Work.serial());
        Expansion function = new Expansion(
                KernelExpansion.of(new Polynomial(0, Vector.of(0, 0), Matrix.of(2, 2, (i, j) -> i == j ? 1 : 0))),
                kernel);
        LevelSetSearch search = new LevelSetSearch(problem, function, ConnectedSublevelSet.fine(problem, function));
        assertTrue(search.band().orElseThrow().holds(0.81));
        List<double[]> worst =
                RandomStarts.atEdge(search, new LevelRange(0.01, 0.81, Optional.empty()), 1, new SplittableRandom(1));
        assertArrayEquals(new double[] {0.9, 0}, worst.get(0), 0.004);
    }
}
