package io.basin.trial;

import io.basin.core.stage.TrialStage;
import io.basin.core.numerics.Points;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.text.Wording;
import io.basin.core.innovations.Innovations;
import java.util.List;
import java.util.ArrayList;
import io.basin.api.Vector;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.api.spi.LearnedComponent;
import java.util.TreeMap;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.data.Measurements;
import java.util.stream.IntStream;
import io.basin.api.spi.Polynomial;
import java.util.Map;
import io.basin.core.innovations.Changes;
import io.basin.core.dynamics.ErrorTerms;
import java.util.stream.Stream;
import java.util.Comparator;
import io.basin.api.spi.KernelExpansion;
import io.basin.core.numerics.Loops;
import io.basin.api.spi.Work;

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
if (Boolean.getBoolean("dbg")) { //DBG
for (ScoreTest.Result r : results) for (Finding f : r.findings()) System.err.printf("F %s z=%.1f w=%.4f amp=%s %s%n", f.shape().getClass().getSimpleName(), f.score(), f.shape().width(), f.amplitudes(), f.shape() instanceof Shape.Period p ? p.when() + p.function().linear() : f.shape() instanceof Shape.Place p ? fit.space().describe(Vector.of(fit.space().box().dimension(), k -> p.bump().centre().get(k))) + p.family() + p.slopes() : f.shape() instanceof Shape.Shell p ? "" + p.radius() : ""); //DBG
for (Anomaly a : trial.anomalies) System.err.println("A " + fit.space().describe(Vector.of(fit.space().box().dimension(), k -> a.centre().get(k))) + a.radii() + " dev " + a.deviation() + " n " + a.samples() + " z " + a.score()); //DBG
Points line = Points.of(10, views.get(0).sites().dimension(), (i, k) -> k == 1 ? 0.05 * i : 0); //DBG
int last = fit.components().size() - 1; //DBG
System.err.println("s before " + Vector.of(trial.field.deviations(line).axis(last)) + " after " + Vector.of(new LearnedDynamics(trial.components, fit.kernel()).deviations(line).axis(last)) + " f " + Vector.of(trial.field.values(line).axis(last)) + fit.components().get(last).mean().groups().get(0) + " " + fit.freedom().map(x -> Vector.of(x.precisions().stream().distinct().toArray()))); //DBG
} //DBG
        return new TrialStage.Findings(
                List.copyOf(trial.components),
                trial.anomalies.stream().sorted(Comparator.comparingDouble(Anomaly::score).reversed()).toList(),
                List.copyOf(trial.barriers),
                trial.changes.stream()
                        .max(Comparator.comparingDouble(Finding::score))
                        .map(finding -> ((Shape.Period) finding.shape()).when() + ", the states move otherwise than in the other data, by "
                                + Math.round(finding.score()) + " standard deviations"),
                List.copyOf(trial.frictions.values()));
    }

    private ScoreTest.Result test(Innovations data, double chance) {
        Shapes shapes = new Shapes(data).andThoseOf(fit, field);
        Changes free = Changes.joined(fit.freedom().stream()
                .map(freedom -> freedom.prior().functions())
                .map(functions -> Changes.of(data.columns(), functions.size(), (from, to) -> functions.values(data.sites().slice(from, to))))
                .toList());
        return new ScoreTest(data, free, fit.freedom().map(TrialStage.Freedom::precisions).orElse(Vector.of()), shapes.chosen())
                .select(shapes.threshold(chance));
    }

    private void allowFor(Innovations data, ScoreTest.Result result) {
        fit.freedom().map(TrialStage.Freedom::prior).ifPresent(prior -> {
            for (int column : data.columns()) {
                Stream.of(result.lacking(), result.shift())
                        .forEach(misfit -> widen(data, column, prior.function(prior.part(column, misfit.toArray()))));
            }
        });
        Misfits misfits = new Misfits(data, result.findings());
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
                widen(data, period.column(), KernelExpansion.of(Polynomial.affine(
                        size * period.function().constant(), Vector.of(slopes.size(), k -> size * slopes.get(k)))));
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
                    "A force of at least " + Wording.estimate(-force * fit.space().scaling().scale().get(jump.state())) + " in der(" + name
                            + ") opposes the sign of " + name + ", as dry friction does. The core holds the states at which it can stick.");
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
                    || IntStream.range(0, flow.length).anyMatch(k -> allowed.get(0, k) < suspect.deviation().get(k))) {
                anomalies.add(suspect);
            }
        }
    }
}
