package io.basin.trial;

import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Work;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.ErrorTerms;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.innovations.Changes;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.stage.TrialStage;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries a fit against its own data, and widens its error by what it was seen to miss. */
final class FitTrial {
    /** A misfit below this share of the fit's own standard deviation is already allowed for. */
    private static final double ALLOWED_FOR = 0.5;

    private final TrialStage.Case fit;
    private final Dynamics field;
    private final List<LearnedComponent> components;
    private final List<Anomaly> anomalies = new ArrayList<>();
    private final List<Measurements.Barrier> barriers = new ArrayList<>();
    private final List<Finding> changes = new ArrayList<>();
    private final Map<Integer, String> frictions = new TreeMap<>();

    private FitTrial(TrialStage.Case fit) {
        this.fit = fit;
        this.field = new LearnedDynamics(fit.components(), fit.kernel());
        this.components = new ArrayList<>(fit.components());
    }

    static TrialStage.Findings of(TrialStage.Case fit, Work work) {
        FitTrial trial = new FitTrial(fit);
        List<Innovations> views = fit.views();
        ScoreTest.Result[] results = new ScoreTest.Result[views.size()];
        work.forEach(results.length, v -> results[v] = trial.test(views.get(v), TrialStage.FALSE_ALARM / views.size()));
        IntStream.range(0, results.length).forEach(v -> trial.allowFor(views.get(v), results[v]));
        trial.addSuspects();
        return new TrialStage.Findings(
                List.copyOf(trial.components),
                trial.anomalies.stream()
                        .sorted(Comparator.comparingDouble(Anomaly::score).reversed())
                        .toList(),
                List.copyOf(trial.barriers),
                trial.changes.stream()
                        .max(Comparator.comparingDouble(Finding::score))
                        .map(finding -> ((Shape.Period) finding.shape()).when()
                                + ", the states move otherwise than in the other data, by "
                                + Math.round(finding.score()) + " standard deviations"),
                List.copyOf(trial.frictions.values()));
    }

    private ScoreTest.Result test(Innovations data, double chance) {
        Shapes shapes = new Shapes(data).andThoseOf(field, fit.space(), fit.map());
        Changes free = Changes.joined(fit.freedom().stream()
                .map(freedom -> freedom.prior().functions())
                .map(functions -> Changes.of(
                        data.columns(),
                        functions.size(),
                        (from, to) -> functions.values(data.sites().slice(from, to))))
                .toList());
        return new ScoreTest(
                        data,
                        free,
                        fit.freedom().map(TrialStage.Freedom::precisions).orElse(Vector.of()),
                        shapes.chosen())
                .select(shapes.threshold(chance));
    }

    private void allowFor(Innovations data, ScoreTest.Result result) {
        fit.freedom().map(TrialStage.Freedom::prior).ifPresent(prior -> {
            for (int column : data.columns()) {
                Stream.of(result.lacking(), result.shift())
                        .forEach(misfit -> widen(data, column, prior.function(prior.part(column, misfit.toArray()))));
            }
        });
        Misfits misfits = new Misfits(data, result);
        for (Finding finding : result.findings()) {
            if (!finding.exceeds(data, field, ALLOWED_FOR, 0)) {
                continue;
            }
            if (finding.shape() instanceof Shape.Place place) {
                misfits.anomaly(place, finding).ifPresent(anomalies::add);
            } else if (finding.shape() instanceof Shape.Shell shell) {
                misfits.barrier(shell, finding).ifPresent(barriers::add);
            } else if (finding.shape() instanceof Shape.Jump jump) {
                anomalies.add(misfits.anomaly(jump, finding));
                nameFriction(jump, finding.amplitudes().get(0));
            } else if (finding.shape() instanceof Shape.Period period) {
                // The error then holds for the system both during that period and outside it.
                double size = period.width() * finding.amplitudes().get(0);
                Vector slopes = period.function().linear();
                widen(
                        data,
                        period.column(),
                        KernelExpansion.of(Polynomial.affine(
                                size * period.function().constant(),
                                Vector.of(slopes.size(), k -> size * slopes.get(k)))));
                changes.add(finding);
            }
        }
    }

    private void widen(Innovations data, int column, KernelExpansion misfit) {
        int k = data.components().get(column);
        components.set(k, ErrorTerms.plus(components.get(k), misfit));
    }

    private void nameFriction(Shape.Jump jump, double force) {
        if (force < 0) {
            String name = fit.space().states().get(jump.state()).name();
            frictions.putIfAbsent(
                    jump.state(),
                    "A force of at least "
                            + Wording.estimate(
                                    -force * fit.space().scaling().scale().get(jump.state())) + " in der(" + name
                            + ") opposes the sign of " + name
                            + ", as dry friction does. The core holds the states at which it can stick.");
        }
    }

    /** Adds each suspect that no anomaly allows for, or that runs against the fit: an anomaly's mean may hide that the flow was seen to turn round. */
    private void addSuspects() {
        for (Anomaly suspect : fit.suspects()) {
            Points place = Points.single(suspect.centre().toArray());
            Points allowed = Points.zeros(field.dimension(), 1);
            anomalies.forEach(anomaly -> anomaly.raise(place, allowed));
            double[] flow = field.values(place).point(0);
            if (Loops.dot(flow, flow) < -Loops.dot(flow, suspect.residual().toArray())
                    || IntStream.range(0, flow.length)
                            .anyMatch(
                                    k -> allowed.get(0, k) < suspect.deviation().get(k))) {
                anomalies.add(suspect);
            }
        }
    }
}
