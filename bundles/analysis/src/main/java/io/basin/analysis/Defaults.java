package io.basin.analysis;

import io.basin.api.AnalysisRequest;
import io.basin.api.Decrease;
import io.basin.api.KernelChoice;
import io.basin.api.Regularization;
import io.basin.core.plan.LyapunovSettings;
import io.basin.core.plan.LyapunovSettings.Kind;
import io.basin.core.plan.Plan;
import io.basin.core.stage.FieldSettings;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** Resolves a request into the settings of the stages. The mathematics sees only those. */
public final class Defaults {

    private Defaults() {}

    static boolean followsThePaper(AnalysisRequest request) {
        return request.method() == AnalysisRequest.Method.PAPER;
    }

    /**
     * The paper's λ is defined for Voronoi's weights. Otherwise they do no better than weighting by precision, and along
     * trajectories they give a few samples at the rim all the weight.
     */
    public static FieldSettings field(AnalysisRequest request) {
        boolean paper = followsThePaper(request);
        Regularization lambda =
                request.regularization().orElse(paper ? new Regularization.Paper() : new Regularization.Automatic());
        FieldSettings.Weights weights = switch (request.weighting()) {
            case UNIFORM -> FieldSettings.Weights.UNIFORM;
            case VORONOI -> FieldSettings.Weights.VORONOI;
            case AUTOMATIC ->
                paper || lambda instanceof Regularization.Paper
                        ? FieldSettings.Weights.VORONOI
                        : FieldSettings.Weights.PRECISION;
        };
        boolean byInnovations = !paper
                && weights == FieldSettings.Weights.PRECISION
                && request.regularization().isEmpty();
        return new FieldSettings(
                request.domain(),
                !paper,
                !paper,
                weights,
                lambda,
                byInnovations,
                request.confidence(),
                Optional.empty());
    }

    static Plan plan(AnalysisRequest request, int states, boolean proves) {
        return Plan.of(lyapunov(request), request.preference() == AnalysisRequest.Preference.MARGIN, states, proves);
    }

    static boolean namesAFunction(AnalysisRequest request) {
        return !lyapunov(request).kinds().contains(Kind.QUADRATIC);
    }

    private static LyapunovSettings lyapunov(AnalysisRequest request) {
        boolean paper = followsThePaper(request);
        Set<Kind> kinds = switch (request.function()) {
            case V -> Set.of(Kind.V);
            case T -> Set.of(Kind.T);
            case ZUBOV -> Set.of(Kind.ZUBOV);
            case AUTOMATIC -> kinds(request);
        };
        Optional<Decrease> usual = kinds.contains(Kind.T)
                ? Optional.of(new Decrease.Constant(1))
                : paper ? Optional.of(new Decrease.Quadratic()) : Optional.empty();
        return new LyapunovSettings(
                kinds,
                request.decrease().or(() -> usual),
                !paper,
                !paper,
                !paper && request.collocation().isEmpty());
    }

    private static Set<Kind> kinds(AnalysisRequest request) {
        if (request.surface().isPresent()
                || request.decrease()
                        .filter(Decrease.Constant.class::isInstance)
                        .isPresent()) {
            return Set.of(Kind.T);
        }
        if (followsThePaper(request)) {
            return Set.of(Kind.V);
        }
        return request.decrease().isEmpty() && request.collocation().isEmpty()
                ? Set.of(Kind.QUADRATIC, Kind.V, Kind.ZUBOV)
                : Set.of(Kind.V, Kind.ZUBOV);
    }

    /** Says whether a request leaves a system as it is. One that says how to learn it, or which columns to use, does not. */
    static boolean leavesExact(AnalysisRequest request, List<String> states) {
        return !followsThePaper(request)
                && request.fieldKernel().equals(KernelChoice.AUTOMATIC)
                && request.weighting() == AnalysisRequest.Weighting.AUTOMATIC
                && Stream.of(request.learner(), request.regularization(), request.time(), request.run())
                        .allMatch(Optional::isEmpty)
                && Stream.of(request.rate(), request.from(), request.to()).allMatch(OptionalDouble::isEmpty)
                && (request.states().isEmpty() || request.states().equals(states))
                && request.samples().isEmpty()
                && request.derivatives().isEmpty()
                && !request.orders().hideStates();
    }
}
