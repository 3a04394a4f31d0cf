package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.internal.dynamics.Convergence;
import io.basin.internal.math.Expansion;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.SublevelSet;
import io.basin.internal.stage.Judge;
import io.basin.internal.stage.Region;
import io.basin.internal.stage.Violation;
import io.basin.region.ViolationSearch.Start;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Takes a function through the stages of the check, and says what is left of its region. */
final class RegionJudge implements Judge {
    private static final int QUICK_MOVES = 20;
    private static final int MOVES_PER_STATE = 30;
    private static final int MOST_ROUNDS = 30;
    private static final int CORE_TRAJECTORIES = 64;

    /** The rounds that must find nothing, one after another: beside a subdivision, and in place of one. */
    private static final List<Start> BRIEF = List.of(Start.PROBES);

    private static final List<Start> THOROUGH = List.of(
            Start.EDGE, Start.WITHIN, Start.PROBES, Start.EDGE, Start.WITHIN, Start.PROBES, Start.WITHIN, Start.PROBES);

    /** The share of the region that is given up after a search finds a failure; it grows with each round. */
    private static final double RETREAT = 0.001;

    /** The noise limits a region that would be this much larger without it. */
    private static final double NOISE_LIMITED = 1.02;

    /** Data that spend this share of their time in the core, and never come near rest, have found something else. */
    private static final double LINGERING = 0.2;

    private final Setting setting;
    private final Probes probes;
    private final NoiseMargin margin;
    private final IdentityHashMap<KernelExpansion, Check> checks = new IdentityHashMap<>();

    RegionJudge(Setting setting, double confidence) {
        this.setting = setting;
        this.probes = new Probes(setting);
        this.margin = new NoiseMargin(setting, probes, confidence);
    }

    @Override
    public Box box() {
        return setting.box;
    }

    @Override
    public Assessment estimate(Expansion function) {
        Trial trial = new Trial(setting, probes, margin, function, Flood.coarse(setting, function));
        trial.band().ifPresent(band -> trial.add(new ViolationSearch(trial).round(band, Start.PROBES, QUICK_MOVES)));
        return assess(trial, trial.band());
    }

    @Override
    public Assessment scrutinise(Expansion function) {
        Check check = check(function);
        return assess(check.trial(), check.band());
    }

    private static Assessment assess(Trial trial, Optional<Band> band) {
        return new Assessment(
                band.map(b -> trial.ladder.volume(b.level())).orElse(0.0),
                band.map(trial.ladder::merit).orElse(0.0),
                band.map(Band::level).orElse(Double.NEGATIVE_INFINITY),
                trial.beta,
                trial.findings().stream()
                        .sorted(Comparator.comparingDouble(Finding::low))
                        .map(Finding::violation)
                        .toList());
    }

    @Override
    public Verdict verify(Expansion function) {
        Check check = check(function);
        if (check.search().floodWasWrong()) {
            return new Refusal(
                    "the Lyapunov function varies too fast for its level sets to be followed.", Optional.empty());
        }
        if (check.band().isEmpty()) {
            return Refusals.of(check.trial());
        }
        DataTrial tried = new DataTrial(check.trial());
        return tried.refusal().map(Verdict.class::cast).orElseGet(() -> conclude(check, tried.findings()));
    }

    /** A trial that has been through the full check. It is clean if the last search found nothing. */
    private record Check(Trial trial, ViolationSearch search, boolean subdivided, boolean clean) {
        Optional<Band> band() {
            return trial.band().filter(band -> clean && !search.floodWasWrong());
        }
    }

    private Check check(Expansion function) {
        return checks.computeIfAbsent(function.data(), key -> run(function));
    }

    private Check run(Expansion function) {
        Flood flood = Flood.fine(setting, function);
        for (int round = 1; ; round++) {
            Trial trial = new Trial(setting, probes, margin, function, flood);
            keepOtherAttractorsOutOfTheCore(trial);
            ViolationSearch search = new ViolationSearch(trial);
            // Searching first finds the failures cheaply, which leaves the subdivision few cells in doubt.
            exhaust(trial, search, BRIEF);
            boolean subdivided = setting.dimension() <= Subdivision.MOST_STATES && new Subdivision(trial).run();
            boolean clean = exhaust(trial, search, subdivided ? BRIEF : THOROUGH);

            if (!search.floodWasWrong() || round == MOST_ROUNDS) {
                return new Check(trial, search, subdivided, clean);
            }
        }
    }

    /** Searches until all of these rounds in a row find nothing, and says whether they did. */
    private boolean exhaust(Trial trial, ViolationSearch search, List<Start> rounds) {
        for (int clean = 0, setbacks = 0; setbacks < MOST_ROUNDS && trial.band().isPresent(); ) {
            List<Finding> found =
                    search.round(trial.band().get(), rounds.get(clean), MOVES_PER_STATE * setting.dimension());
            if (!found.isEmpty()) {
                trial.add(found);
                trial.retreat(RETREAT * ++setbacks);
                clean = 0;
            } else if (++clean == rounds.size()) {
                return true;
            }
        }
        return false;
    }

    /** Nothing is claimed inside the core, but one that holds a cycle of the learned flow would not be "rest". */
    private void keepOtherAttractorsOutOfTheCore(Trial trial) {
        Convergence convergence = new Convergence(setting.field, setting.box, setting.restPoint, x -> true);
        while (trial.band().isPresent()) {
            int inCore = trial.ladder.rung(trial.band().get().core());
            int[] rungs = PointSets.spread(inCore, CORE_TRAJECTORIES);
            int[] order = trial.ladder.probes(0, inCore);
            double core = trial.band().get().core();
            int[] failing = PointSets.where(
                    trial.suspects.size(),
                    i -> trial.level(trial.suspects, i) < core
                            && trial.suspects.cause(i, trial.beta).isPresent());
            double[][] starts = PointSets.concat(
                    PointSets.select(
                            probes.points(),
                            Arrays.stream(rungs).map(r -> order[r]).toArray()),
                    PointSets.of(
                            setting.dimension(),
                            Arrays.stream(PointSets.spread(failing.length, CORE_TRAJECTORIES))
                                    .mapToObj(j -> trial.suspects.point(failing[j]))
                                    .toList()));
            IntPredicate arrives = convergence.arrives(starts, x -> false, setting.work);
            List<Finding> strays = IntStream.range(0, PointSets.size(starts))
                    .filter(arrives.negate())
                    .mapToObj(i -> trial.at(Vector.of(PointSets.point(starts, i)), true))
                    .toList();
            if (strays.isEmpty()) {
                return;
            }
            trial.reconsider(strays);
        }
    }

    private Verdict conclude(Check check, Region.TrialFindings findings) {
        Trial trial = check.trial();
        Band band = check.band().orElseThrow();
        SublevelSet set =
                new SublevelSet(trial.flood.grid(), trial.flood.cover(band.level()), band.level(), band.core());
        boolean restObserved = setting.data.support().covers(setting.rest);
        if (!restObserved && lingers(trial, set)) {
            return new Refusal(
                    "the data settle on an orbit around " + setting.data.describe(setting.equilibrium.state())
                            + " and never come near rest.",
                    Optional.empty());
        }
        double gap = trial.steps().stream()
                .flatMapToDouble(readings -> IntStream.range(0, readings.size())
                        .filter(i -> band.holds(trial.level(readings, i)))
                        .mapToDouble(readings::gap))
                .reduce(check.search().largestGap(), Math::max);
        return new Region(
                set,
                trial.ladder.merit(band),
                trial.beta,
                check.subdivided() ? Region.Check.SUBDIVISION : Region.Check.SAMPLING,
                Outline.of(trial, band.level()),
                Outline.of(trial, band.core()),
                band.limit().map(limit -> limit(trial, band, limit)),
                gap,
                restObserved,
                setting.restPoint.radius(),
                setting.data.isExact() ? Matrix.of(0, setting.dimension(), (i, k) -> 0) : NextStates.of(trial, band),
                findings);
    }

    private boolean lingers(Trial trial, SublevelSet set) {
        double[][] some = PointSets.some(setting.data.sites(), 2000);
        double[] values = trial.function.values(some, setting.work);
        return IntStream.range(0, values.length)
                        .filter(i -> set.locate(PointSets.point(some, i), values[i]) == Membership.CORE)
                        .count()
                > LINGERING * values.length;
    }

    /** The first point to fail always does so by its margin alone, so the cause is told by dropping the margin. */
    private static Violation limit(Trial trial, Band band, Finding limit) {
        Optional<String> objection = limit.objection().or(() -> trial.setting.anomalyAt(limit.state()));
        if (objection.isPresent() && limit.cause() != Violation.Cause.DATA) {
            return new Violation(limit.state(), limit.low(), limit.cause(), objection);
        }
        if (limit.cause() != Violation.Cause.NOISE) {
            return limit.violation();
        }
        boolean noise = !trial.setting.data.isExact()
                && trial.bandAt(0).map(b -> trial.ladder.volume(b.level())).orElse(0.0)
                        > NOISE_LIMITED * trial.ladder.volume(band.level());
        return new Violation(limit.state(), limit.low(), noise ? Violation.Cause.NOISE : Violation.Cause.FLOW);
    }
}
