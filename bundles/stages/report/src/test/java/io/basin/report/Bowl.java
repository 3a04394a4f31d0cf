package io.basin.report;

import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.LimitingCause;
import io.basin.api.Matrix;
import io.basin.api.Provider;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.claim.Candidate;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Region;
import io.basin.core.claim.RegionShape;
import io.basin.core.claim.SublevelSet;
import io.basin.core.claim.Violation;
import io.basin.core.data.DataSupport;
import io.basin.core.data.Evidence;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.numerics.CellGrid;
import io.basin.core.numerics.Points;
import io.basin.core.plan.LyapunovSettings;
import io.basin.core.plan.Plan;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.ReportStage;
import io.basin.fixtures.KnownSystem;
import io.basin.kernel.matern.MaternKernel;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An outcome that is known in closed form: x' = −x in the box ±1, with V = Σ (k + 1) xₖ², the region V ≤ 0.81 and the
 * core V ≤ 0.01.
 */
final class Bowl {
    private Bowl() {}

    /** Returns the report's files. */
    static Map<String, String> files(List<State> states, int samples, AnalysisRequest request, String text) {
        return files(states, field(states, samples, List.of()), request, text);
    }

    static Map<String, String> files(List<State> states, KnownField field, AnalysisRequest request, String text) {
        RadialProfile kernel = new MaternKernel().profile(states.size(), Map.of("nu", "5/2"));
        Outcome outcome = outcome(states, field);
        ReportStage.Account account = new ReportStage.Account(
                List.of(outcome.reason(), text),
                List.of(),
                List.of(text),
                List.of(text),
                text,
                text,
                List.of(new Provider(Provider.Kind.KERNEL, text, 0, text, text)),
                Optional.empty(),
                List.of());
        return new Reporter()
                .prepare(outcome, Recording.of(states, List.of()), request, account)
                .files(Optional.of(new ReportStage.Profiles(kernel, kernel)), Work.serial());
    }

    private static Outcome outcome(List<State> states, KnownField field) {
        int d = states.size();
        Box box = field.box();
        Equilibrium rest =
                new Equilibrium(Vector.of(new double[d]), Collections.nCopies(d, new Equilibrium.Eigenvalue(-1, 0)));
        KernelExpansion function = KernelExpansion.of(
                new Polynomial(0, Vector.of(new double[d]), Matrix.of(d, d, (k, l) -> k == l ? k + 1 : 0)));
        BitSet cover = new BitSet();
        cover.set(0);
        Region region = new Region(
                new SublevelSet(new RegionShape.Grid(new CellGrid(box, 1), cover), 0.81, 0.01),
                1,
                3,
                Plan.of(
                        new LyapunovSettings(Set.of(LyapunovSettings.Kind.V), Optional.empty(), true, true, true),
                        false,
                        2,
                        false),
                "sampling",
                size(d, 0.9),
                new Region.Core(0.1, new Box(size(d, 0.1).lowest(), size(d, 0.1).highest())),
                Optional.of(new Violation(Vector.of(d, k -> 0.4), 0.81, 0.81, LimitingCause.NOISE, false)),
                List.of(),
                0,
                true,
                RestPoint.of(new double[1], new double[][] {{-1}}, 0, new Box(Vector.of(-1.0), Vector.of(1.0)), false),
                new Region.TrialFindings(List.of(), Optional.empty()),
                Optional.empty(),
                Optional.empty());
        return new Outcome(
                states,
                0.95,
                Optional.of(field),
                List.of(rest),
                Optional.of(rest),
                Optional.of(Candidate.of(function, List.of(), "quadratic", "quadratic")),
                region,
                Optional.empty(),
                Matrix.of(0, d, (i, k) -> 0));
    }

    private static Region.Size size(int d, double radius) {
        Vector up = Vector.of(d, k -> radius / Math.sqrt(k + 1));
        return new Region.Size(0.1, Vector.of(d, k -> -up.get(k)), up, up, up, up);
    }

    static KnownField field(List<State> states, int samples, List<Anomaly> anomalies) {
        int d = states.size();
        Box box = KnownSystem.centred(Vector.of(d, k -> 1).toArray());
        Random random = new Random(1);
        Matrix sites = Matrix.of(samples, d, (i, k) -> 2 * random.nextDouble() - 1);
        Matrix derivatives = Matrix.of(samples, d, (i, k) -> -sites.get(i, k) + random.nextGaussian() / 20);
        Uncertainty error = new Uncertainty(
                Vector.of(d, k -> 1),
                Matrix.of(0, d, (i, k) -> 0),
                Matrix.of(d + 1, d + 1, (i, k) -> i == k ? 0.01 : 0),
                0);
        Matrix few = Points.some(sites, 20_000).toMatrix();
        return new KnownField(
                new StateSpace(
                        IntStream.range(0, d)
                                .mapToObj(k ->
                                        new State("x" + k, "", states.get(k).angle()))
                                .toList(),
                        Scaling.identity(d),
                        box),
                Optional.empty(),
                new FieldModel.Fit(
                        IntStream.range(0, d)
                                .mapToObj(k ->
                                        KernelExpansion.of(Polynomial.affine(0, Vector.of(d, l -> l == k ? -1 : 0))))
                                .map(mean -> new LearnedComponent(mean, error, 1, 0.05, samples))
                                .toList(),
                        anomalies),
                Operating.AUTONOMOUS,
                Evidence.STATISTICAL,
                Matrix.of(0, d, (i, k) -> 0),
                sites,
                KnownField.Shown.of(Points.of(sites), Points.of(derivatives)),
                new DataSupport(few, new int[0], box),
                Measurements.none(d),
                List.of(),
                Optional.empty(),
                new KnownField.Figures(0, 0, 0, 0, 0, "uniform", Optional.empty(), List.of()),
                List.of());
    }
}
