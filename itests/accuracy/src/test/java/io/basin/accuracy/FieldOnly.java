package io.basin.accuracy;

import io.basin.analysis.Defaults;
import io.basin.analysis.Drive;
import io.basin.api.AnalysisRequest;
import io.basin.api.Equilibrium;
import io.basin.api.Vector;
import io.basin.api.spi.Learner;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.KnownField;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.dynamics.Operating;
import io.basin.core.kernel.KernelUse;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.stage.FieldStage;
import io.basin.field.FieldLearning;
import io.basin.fixtures.KnownSystem;
import io.basin.kernel.wendland.WendlandKernel;
import io.basin.learner.kernel.LowRankLearner;
import io.basin.recording.RecordingComponent;
import io.basin.region.RegionFinder;
import io.basin.solver.ejml.EjmlSolver;
import io.basin.trial.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** An analysis that stops at the learned field, which takes a tenth of the time of a whole one. */
record FieldOnly(KnownField data, LearnedDynamics field) {
    private static final int SITES = 300;

    /** Learns from a request's tables. */
    static FieldOnly learn(AnalysisRequest.Builder builder) {
        return learn(builder, new LowRankLearner());
    }

    static FieldOnly learn(AnalysisRequest.Builder builder, Learner learner) {
        AnalysisRequest request = builder.build();
        Recording recording = new RecordingComponent()
                .record(request.tables(), request, Drive.roles(request, List.of(), false))
                .recording();
        RadialProfile kernel = new WendlandKernel().profile(recording.states().size(), Map.of("k", "7"));
        FieldStage.Estimation estimation = new FieldLearning()
                .learn(
                        recording,
                        Operating.AUTONOMOUS,
                        Defaults.field(request),
                        new KernelUse(kernel, OptionalDouble.empty()),
                        learner,
                        new EjmlSolver(),
                        Work.serial());
        KnownField data = estimation
                .field()
                .apply(new Trial().ofFit(estimation.fit(), Work.serial()))
                .data();
        return new FieldOnly(data, new LearnedDynamics(data.model().components(), kernel));
    }

    /** Returns the equilibria, in the user's units. */
    List<Equilibrium> equilibria() {
        return new RegionFinder()
                .equilibria(data, field, Work.serial()).stream()
                        .map(e -> new Equilibrium(
                                data.scaling().toUser(e.state()),
                                e.equilibrium().eigenvalues()))
                        .toList();
    }

    /** Returns the sizes of the learned components' errors at some of the samples, in standard deviations. */
    double[] scores(KnownSystem truth) {
        Points sites = Points.some(data.sites(), SITES);
        Points values = field.values(sites);
        Points deviations = field.deviations(sites);
        return IntStream.range(0, sites.size())
                .boxed()
                .flatMapToDouble(i -> {
                    double[] exact = truth.field()
                            .apply(data.scaling()
                                    .toUser(Vector.of(sites.point(i)))
                                    .toArray());
                    return IntStream.range(0, exact.length)
                            .filter(k -> deviations.get(i, k) > 0)
                            .mapToDouble(k -> Math.abs(values.get(i, k)
                                            - exact[k] / data.scaling().scale().get(k))
                                    / deviations.get(i, k));
                })
                .toArray();
    }

    /** Returns the median standard deviation at the samples, with states scaled to their range. */
    double typicalDeviation() {
        Points deviations = field.deviations(Points.some(data.sites(), SITES));
        double[] sizes = new double[deviations.size()];
        Arrays.setAll(sizes, i -> Loops.norm(deviations.point(i)));
        return Indices.quantile(sizes, 0.5);
    }
}
