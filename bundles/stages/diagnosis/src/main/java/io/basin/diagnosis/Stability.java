package io.basin.diagnosis;

import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Says what the fit, its uncertainty and the runs show of an equilibrium, and no more than they bear out. */
final class Stability {
    private static final int DRAWS = 200;

    /** A sign is borne out if a rate is this many of its standard deviations from 0. */
    private static final double SURE = 3;

    /** A swing whose rate of decay is below this share of its frequency loses less than 6% in a turn. */
    private static final double SLIGHT = 0.01;

    /** Damping is absent, and not just unknown, if its rate is known to this share of the frequency. */
    private static final double KNOWN = 0.05;

    /** Shares of a state's range: the step of a difference, and how close to an equilibrium a run ends that ends at it. */
    private static final double STEP = 1e-3;

    private static final double AT = 0.05;

    private final KnownField data;
    private final Dynamics field;
    private final Optional<Runs> runs;
    private final Work work;

    Stability(Field field, Optional<Runs> runs, Work work) {
        this.data = field.data();
        this.field = field.dynamics();
        this.runs = runs;
        this.work = work;
    }

    /** A stable equilibrium is only claimed with a region, which has its own check. */
    boolean bearsOut(Equilibrium equilibrium) {
        return data.isExact()
                || equilibrium.type() == Equilibrium.Type.STABLE
                || (equilibrium.eigenvalues().get(0).real() > SURE * deviation(equilibrium)
                        && !runsEndAt(equilibrium)
                        && (field.dimension() < 3
                                || runs.filter(Coverage::areTooFew).isEmpty()));
    }

    /** Returns the standard deviation of the largest real part, over draws from the fit's error. */
    private double deviation(Equilibrium equilibrium) {
        double[] x = equilibrium.state().toArray();
        int d = x.length;
        Box box = data.box();
        Points beside =
                Points.of(2 * d, d, (i, k) -> x[k] + (i / 2 != k ? 0 : i % 2 == 0 ? STEP : -STEP) * box.width(k));
        List<Dynamics.ComponentError> errors = field.errors();
        List<double[][]> bases =
                errors.stream().map(error -> error.basis().values(beside)).toList();
        double[][] fitted = field.jacobian(x);
        Random random = new Random(0);
        double[] rates = new double[DRAWS];
        for (int draw = 0; draw < DRAWS; draw++) {
            double[][] slope = Arrays.stream(fitted).map(double[]::clone).toArray(double[][]::new);
            for (int e = 0; e < errors.size(); e++) {
                for (double[] function : bases.get(e)) {
                    double weight = random.nextGaussian();
                    for (int k = 0; k < d; k++) {
                        slope[errors.get(e).component()][k] +=
                                weight * (function[2 * k] - function[2 * k + 1]) / (2 * STEP * box.width(k));
                    }
                }
            }
            rates[draw] = RestPoint.of(x, slope, 0, box, field.isMap()).growth();
        }
        return Math.sqrt(Runs.variance(rates));
    }

    /** Runs that rest there from their start may have been held. */
    private boolean runsEndAt(Equilibrium equilibrium) {
        Vector state = data.scaling().toUser(equilibrium.state());
        return runs.filter(all -> {
                    int stride = state.size() / all.dimension();
                    double[] place = all.scaling()
                            .toScaled(Vector.of(all.dimension(), k -> state.get(stride * k)))
                            .toArray();
                    return 2
                                    * Endings.of(all).stream()
                                            .filter(end -> end.distance(place) < AT + SURE * end.doubt())
                                            .count()
                            > all.all().size();
                })
                .isPresent();
    }

    /** Takes the equilibrium that came nearest to having a region. */
    Optional<Finding> of(Optional<Equilibrium> candidate) {
        Optional<Runs> free = runs.filter(all -> all.recording().inputs().isEmpty());
        Optional<List<Endings.End>> ends = free.flatMap(Endings::ofAll);
        if (ends.isPresent()) {
            return settled(free.orElseThrow(), ends.get(), candidate);
        }
        List<Swings.Swing> swings = free.map(Swings::of).orElse(List.of());
        boolean damped = Swings.dwindle(swings);
        return (swings.isEmpty() || damped ? Optional.<Finding>empty() : swinging(swings, candidate))
                .or(() -> candidate
                        .flatMap(this::ofEigenvalues)
                        .filter(finding -> !damped || finding.cause() != Cause.UNDAMPED))
                .or(() -> candidate.map(this::unproven).orElseGet(this::unsettled));
    }

    private Optional<Finding> unsettled() {
        if (!data.isExact() && !data.operating().inputs().isEmpty()) {
            return Optional.of(
                    new Finding(
                            Cause.NOT_SETTLED,
                            "the learned field has no equilibrium among the data for these inputs. They may change too soon for the logs to show one."));
        }
        return data.isExact()
                ? Optional.empty()
                : Optional.of(
                        new Finding(
                                Cause.NOT_SETTLED,
                                "the data never come near rest: the learned field has no equilibrium that they reach or surround."));
    }

    private Optional<Finding> unproven(Equilibrium rest) {
        if (Coverage.isThin(data, runs, rest.state())) {
            return Optional.of(new Finding(
                    Cause.THIN_DATA,
                    "the data are of so few starts that they lie along a few curves or a surface around " + named(rest)
                            + ", and show nothing of the states beside them."
                            + (rest.type() == Equilibrium.Type.STABLE
                                    ? " Along them it is stable" + rates(rest)
                                    : "")));
        }
        return rest.type() == Equilibrium.Type.STABLE
                ? Optional.empty()
                : Optional.of(new Finding(
                        Cause.NOISE,
                        "the data are too noisy or too few to tell whether " + named(rest) + " is stable."));
    }

    private Optional<Finding> settled(Runs all, List<Endings.End> ends, Optional<Equilibrium> candidate) {
        Optional<Equilibrium> stable = candidate.filter(rest -> rest.type() == Equilibrium.Type.STABLE);
        if (stable.isPresent()) {
            return unproven(stable.get());
        }
        double[] end = ends.get(0).place().toArray();
        Vector place = all.scaling().toUser(Vector.of(end));
        int stride = field.dimension() / end.length;
        String seen =
                (all.all().size() == 1 ? "the run comes" : "the runs come") + " to rest near " + all.describe(end);
        return Optional.of(
                Coverage.isThin(
                                data,
                                runs,
                                data.scaling()
                                        .toScaled(Vector.of(
                                                field.dimension(), k -> k % stride == 0 ? place.get(k / stride) : 0)))
                        ? new Finding(
                                Cause.THIN_DATA,
                                seen + ", but along one curve or a few, which show nothing of the states beside them.")
                        : new Finding(
                                Cause.NOISE,
                                seen
                                        + ", but the data are too noisy or too coarse for the learned field to show a stable rest there."));
    }

    private Optional<Finding> swinging(List<Swings.Swing> swings, Optional<Equilibrium> candidate) {
        boolean repels = candidate
                .filter(rest -> !isUndamped(rest) && rest.type() != Equilibrium.Type.STABLE && bearsOut(rest))
                .isPresent();
        boolean steady = Swings.keepTheirSize(swings);
        boolean alike = Swings.endAlike(swings);
        if (steady && (!alike || candidate.filter(this::isUndamped).isPresent())) {
            return Optional.of(new Finding(
                    Cause.UNDAMPED,
                    "the motion shows no damping: each run keeps swinging as widely as it began"
                            + candidate
                                    .filter(this::isUndamped)
                                    .map(rest -> ", around " + named(rest) + rates(rest))
                                    .orElse(".")));
        }
        return alike && (steady || swings.size() > 1)
                ? Optional.of(new Finding(
                        Cause.LIMIT_CYCLE,
                        "the data circle a closed orbit: "
                                + (swings.size() == 1
                                        ? "the run keeps swinging as widely as before."
                                        : swings.size() + " of the runs end with swings of one size.")
                                + (repels
                                        ? " Within it, " + named(candidate.orElseThrow()) + " repels"
                                                + rates(candidate.orElseThrow())
                                        : "")))
                : Optional.empty();
    }

    private boolean isUndamped(Equilibrium rest) {
        Equilibrium.Eigenvalue leading = rest.eigenvalues().get(0);
        double deviation = deviation(rest);
        return Math.abs(leading.real()) < Math.max(SLIGHT * leading.imaginary(), SURE * deviation)
                && deviation < KNOWN * leading.imaginary();
    }

    private Optional<Finding> ofEigenvalues(Equilibrium rest) {
        Equilibrium.Eigenvalue leading = rest.eigenvalues().get(0);
        // Damping that the fit is sure of is there, however slight.
        if (leading.real() < -SURE * deviation(rest)) {
            return Optional.empty();
        }
        if (isUndamped(rest) || (data.isExact() && leading.real() == 0)) {
            return Optional.of(new Finding(
                    Cause.UNDAMPED,
                    named(rest)
                            + (field.isMap() ? " has an eigenvalue on the unit circle" : " shows no damping")
                            + rates(rest)));
        }
        if (rest.type() == Equilibrium.Type.STABLE || !bearsOut(rest)) {
            return Optional.empty();
        }
        if (rest.type() == Equilibrium.Type.SADDLE && leading.imaginary() == 0) {
            return Optional.of(new Finding(Cause.UNSTABLE, named(rest) + " is a saddle" + rates(rest)));
        }
        if (field.isMap()) {
            return Optional.of(new Finding(
                    Cause.UNSTABLE, named(rest) + " has an eigenvalue outside the unit circle" + rates(rest)));
        }
        return Optional.of(
                circles(data, field, work)
                        ? new Finding(
                                Cause.LIMIT_CYCLE,
                                (data.isExact() ? "trajectories" : "the data") + " circle a closed orbit, and "
                                        + named(rest) + " repels" + rates(rest))
                        : new Finding(Cause.UNSTABLE, named(rest) + " repels" + rates(rest)));
    }

    private String named(Equilibrium rest) {
        return (data.support().covers(rest.state().toArray())
                        ? "the equilibrium at "
                        : "the fit's guess of an equilibrium at ")
                + data.space().describe(rest.state());
    }

    private String rates(Equilibrium rest) {
        return " (eigenvalues " + data.eigenvalues(rest) + ").";
    }

    /** Says whether the learned flow from some sample moves for many times their extent among the data, and never leaves them. */
    private static boolean circles(KnownField data, Dynamics field, Work work) {
        Points starts = data.isExact() ? Sobol.in(data.box(), 16) : Points.some(data.sites(), 16);
        double[] travelled = new double[starts.size()];
        field.motion(field, data.box(), 0.1)
                .follow(
                        starts,
                        1000,
                        (i, from, to, duration) -> {
                            travelled[i] += data.space().distance(from, to);
                            boolean among = data.isExact()
                                    ? data.box().contains(to)
                                    : data.support().gap(to)
                                            < 2 * data.support().reach();
                            travelled[i] = among ? travelled[i] : 0;
                            return among;
                        },
                        work);
        return Arrays.stream(travelled).anyMatch(length -> length > 10);
    }

    /** Says whether the runs keep their swing, and the fit cannot tell its damping from none. */
    boolean showsNoDamping(Equilibrium rest) {
        List<Swings.Swing> swings = runs.map(Swings::of).orElse(List.of());
        return !swings.isEmpty()
                && Swings.keepTheirSize(swings)
                && rest.eigenvalues().get(0).real() > -SURE * deviation(rest);
    }
}
