package io.basin.analysis.result;

import io.basin.analysis.fault.Faults;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.LevelSet;
import io.basin.api.Margins;
import io.basin.api.Progress;
import io.basin.api.Provider;
import io.basin.api.RegionLimit;
import io.basin.api.Vector;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Region;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.kernel.KernelIdentity;
import io.basin.core.space.Scaling;
import io.basin.core.stage.RecordingStage;
import io.basin.core.stage.ReportStage;
import io.basin.core.text.Wording;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Everything that a result reports.
 *
 * @param outcome what the stages found
 * @param fit what a fit of a system's parameters found, if there was one
 * @param faults the answers for faults and steps
 * @param method the request's method
 * @param rows what became of the rows
 * @param doubts clauses on what the rows seem to show and no option has said
 * @param heldOut what V did along the trajectories that the fit did not see
 * @param fieldKernel the field's kernel
 * @param lyapunovKernel the function's kernel
 * @param providers those that took part
 * @param timings the time in each stage
 */
public record Findings(
        Outcome outcome,
        Optional<FitFindings> fit,
        Faults.Answers faults,
        AnalysisRequest.Method method,
        RecordingStage.Rows rows,
        List<String> doubts,

        HeldOut heldOut,
        KernelIdentity fieldKernel,
        KernelIdentity lyapunovKernel,
        List<Provider> providers,
        Map<Progress.Stage, Duration> timings) {

    /** Returns an equilibrium in the user's units. */
    Equilibrium toUser(Equilibrium scaled) {
        return new Equilibrium(field().scaling().toUser(scaled.state()), scaled.eigenvalues());
    }

    /** Returns the size of a region in the user's units. */
    LevelSet outer(Region region) {
        Region.Size size = region.outer();
        return measure(region, region.set().level(), size.share(), size.lowest(), size.highest());
    }

    LevelSet core(Region region) {
        Box bounds = region.core().bounds();
        return measure(region, region.set().coreLevel(), region.core().share(), bounds.lower(), bounds.upper());
    }

    private LevelSet measure(Region region, double level, double share, Vector lower, Vector upper) {
        Scaling scaling = field().scaling();
        return new LevelSet(
                level,
                share * scaling.toUser(region.set().shape().box()).volume(),
                share,
                scaling.toUser(lower),
                scaling.toUser(upper));
    }

    Margins margins(Region region) {
        Scaling scaling = field().scaling();
        Region.Size size = region.outer();
        return new Margins(
                scaling.differenceToUser(size.down()),
                scaling.differenceToUser(size.up()),
                scaling.differenceToUser(size.nearest()));
    }

    Optional<RegionLimit> limit() {
        return outcome.limit()
                .map(v -> new RegionLimit(v.cause(), field().scaling().toUser(v.state()), v.objection()));
    }

    KnownField field() {
        return outcome.field().orElseThrow();
    }

    /** Returns what a report says of the job, given lines on how the data were read. */
    public ReportStage.Account account(List<String> reading) {
        return new ReportStage.Account(
                Summary.of(this),
                Summary.ofFaults(this),
                warnings(),
                reading,
                fieldKernel.label(),
                lyapunovKernel.label(),
                providers,
                fit.map(FitFindings::fit),
                faults.faults());
    }

    private String hunting(Vector scaled) {
        Vector amplitude = field().scaling().differenceToUser(scaled);
        return "Rest repels, so the plant may hunt or stop anywhere in the core. In simulation it moves from rest by up to "
                + Wording.list(IntStream.range(0, amplitude.size())
                        .mapToObj(k -> ("±" + Wording.estimate(amplitude.get(k)) + " "
                                                + outcome.states().get(k).unit())
                                        .strip()
                                + " in " + outcome.states().get(k).name())
                        .toList())
                + ". The eigenvalues are those of the field's mean slope across that.";
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (rows.missing() > 0) {
            warnings.add("Left out " + rows.missing() + " of " + rows.read() + " rows that have a missing value.");
        }
        fit.ifPresent(own -> warnings.addAll(own.warnings(outcome)));
        outcome.field().ifPresent(field -> warnings.addAll(field.warnings()));
        outcome.region().ifPresent(region -> {
            doubts.forEach(doubt -> warnings.add("Note that " + doubt));
            Measurements measurements = field().measurements();
            measurements
                    .change()
                    .ifPresent(change -> warnings.add("The system changed while it was measured: " + change
                            + ". The claim allows for that much, and not for more."));
            List<Anomaly> anomalies = field().anomalies();
            if (!anomalies.isEmpty()) {
                warnings.add("The fit misses a feature: " + field().describe(anomalies.get(0))
                        + (anomalies.size() > 1 ? ", the clearest of " + anomalies.size() + " such places" : "")
                        + ". The field counts as uncertain there."
                        + (anomalies.get(0).samples() == 1
                                ? " If that sample is known to be wrong, delete its row."
                                : ""));
            }
            region.trial()
                    .objections()
                    .forEach(objection -> warnings.add(
                            "The region was made smaller, or its core larger, because " + objection + "."));
            if (region.rest().hunting().isPresent()) {
                warnings.add(hunting(region.rest().hunting().get()));
            } else if (region.rest().radius() > 0) {
                warnings.add(
                        "The field sticks, jumps or loses its damping at rest, so the system may stop or keep swinging anywhere in the core."
                                + " The equilibrium is the middle of that place, and the eigenvalues are those of the field's mean slope across it.");
            }
            if (!region.restObserved()) {
                warnings.add("Rest was not observed: the data surround the equilibrium but stop short of it. Nothing is"
                        + " known of what happens inside the core.");
            }
            if (heldOut.doubtful()) {
                warnings.add("V rose along " + (heldOut.stretches() - heldOut.fell()) + " of " + heldOut.stretches()
                        + " held-out stretches of trajectory. Either the states are too noisy to show its fall over so"
                        + " short a time, or the data are not of one autonomous system.");
            }
        });
        return List.copyOf(warnings);
    }
}
