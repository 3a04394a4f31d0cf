package io.basin.region;

import io.basin.api.Vector;
import io.basin.internal.dynamics.Anomaly;
import io.basin.internal.math.Expansion;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import io.basin.internal.stage.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One function on trial: its flood, the failures found so far, and the band of levels that they leave. */
final class Trial {
    /** Probes are read in this many steps, from rest outwards, so that most of the box need not be. */
    private static final int STEPS = 16;

    /** Once this share of a step's probes fails beyond a band, the basin has ended. */
    private static final double HOPELESS = 0.2;

    /** A feature peaks at about this many times its mean over the samples that show it best. */
    static final double PEAK = 2;

    final Setting setting;
    final Expansion function;
    final Probes probes;
    final Flood flood;
    final Ladder ladder;
    final double beta;
    final Readings suspects;

    private final List<Readings> steps = new ArrayList<>();
    private final List<Finding> known = new ArrayList<>();
    private final List<Finding> findings;
    private Optional<Band> band;

    Trial(Setting setting, Probes probes, NoiseMargin margin, Expansion function, Flood flood) {
        this.setting = setting;
        this.function = function;
        this.probes = probes;
        this.flood = flood;
        double[][] points = probes.points();
        double[] values = function.values(points, setting.work);
        IntStream.range(0, values.length).forEach(i -> flood.observe(PointSets.point(points, i), values[i]));
        flood.run();
        double[] levels = new double[values.length];
        Arrays.setAll(levels, i -> flood.level(PointSets.point(points, i), values[i]));
        ladder = new Ladder(probes, levels);
        suspects = probes.readSuspects(function);
        addKnownFailures();
        known.addAll(failures(suspects, margin.least()));
        readOutwards(margin.least());
        // β is found for the largest region that any β could give, so it holds for the one that it does give.
        Optional<Band> widest = bandAt(margin.least());
        double top = widest.map(Band::level).orElse(Double.NEGATIVE_INFINITY);
        int[] places = PointSets.where(margin.places(), i -> levels[i] <= top);
        beta = margin.beta(places, probes.read(function, places));
        findings = findingsAt(beta);
        band = widest;
        reconsider(List.of());
    }

    /** Rest itself fails, and so does every other equilibrium, and any place where V was measured to rise. */
    private void addKnownFailures() {
        known.add(at(setting.equilibrium.state(), false));
        setting.others.stream()
                .filter(other -> setting.box.contains(other.state().toArray()))
                .forEach(other -> known.add(at(other.state(), true)));
        // Close to rest, friction that sticks fits no smooth field. Farther out, it may be another attractor.
        turningAnomalies().forEach(anomaly -> known.add(at(anomaly.centre(), !setting.nearRest(anomaly))));
    }

    /** Returns the anomalies at whose peak V was measured to rise. */
    List<Anomaly> turningAnomalies() {
        List<Anomaly> anomalies = setting.data.anomalies();
        double[][] centres = PointSets.of(
                setting.dimension(),
                anomalies.stream().map(anomaly -> anomaly.centre().toArray()).toList());
        Readings readings = setting.read(function, centres);
        return IntStream.range(0, anomalies.size())
                .filter(i -> setting.box.contains(readings.point(i))
                        && readings.rise(i, 0)
                                        + PEAK
                                                * Loops.dot(
                                                        anomalies
                                                                .get(i)
                                                                .residual()
                                                                .toArray(),
                                                        readings.gradient(i))
                                >= 0)
                .mapToObj(anomalies::get)
                .toList();
    }

    /** Returns a failure of the flow at a state. */
    Finding at(Vector state, boolean fatal) {
        double level = flood.level(state.toArray(), function.value(state.toArray()));
        return new Finding(state, level, level, Violation.Cause.FLOW, fatal);
    }

    private int stepSize() {
        return ladder.size() / STEPS + 1;
    }

    private void readOutwards(double leastBeta) {
        List<Finding> found = new ArrayList<>(known);
        for (int from = 0; from < ladder.size(); from += stepSize()) {
            Readings readings = probes.read(function, ladder.probes(from, from + stepSize()));
            steps.add(readings);
            List<Finding> fresh = failures(readings, leastBeta);
            found.addAll(fresh);
            Band read = everything();
            long beyond = ladder.choose(found, read)
                    .map(below ->
                            fresh.stream().filter(f -> f.low() > below.level()).count())
                    .orElse(0L);
            if (beyond > HOPELESS * readings.size()
                    || found.stream().anyMatch(f -> f.fatal() && f.low() <= read.level())) {
                return;
            }
        }
    }

    /** Returns all the levels that have been read. */
    private Band everything() {
        return new Band(Double.NEGATIVE_INFINITY, ladder.level(steps.size() * stepSize() - 1), Optional.empty());
    }

    private List<Finding> findingsAt(double anyBeta) {
        List<Finding> found = new ArrayList<>(known);
        steps.forEach(readings -> found.addAll(failures(readings, anyBeta)));
        return found;
    }

    /** Returns the band that the probes alone would give with another β. */
    Optional<Band> bandAt(double anyBeta) {
        return ladder.choose(findingsAt(anyBeta), everything());
    }

    List<Finding> failures(Readings readings, double anyBeta) {
        List<Finding> failures = new ArrayList<>();
        for (int i = 0; i < readings.size(); i++) {
            finding(readings, i, anyBeta).ifPresent(failures::add);
        }
        return failures;
    }

    Optional<Finding> finding(Readings readings, int i, double anyBeta) {
        return readings.cause(i, anyBeta).map(cause -> {
            double level = level(readings, i);
            return Finding.of(setting, readings.point(i), level, level, cause);
        });
    }

    double level(Readings readings, int i) {
        return flood.level(readings.point(i), readings.value(i));
    }

    /** Returns the readings at the probes, from rest outwards. */
    List<Readings> steps() {
        return steps;
    }

    List<Finding> findings() {
        return findings;
    }

    Optional<Band> band() {
        return band;
    }

    /** Takes in new failures. The band can only shrink, so what was checked within it stays checked. */
    void add(List<Finding> fresh) {
        findings.addAll(fresh);
        band = band.flatMap(within -> ladder.choose(fresh, within));
    }

    /** Takes in failures that may move the band anywhere below its level. Nothing may have been checked yet. */
    void reconsider(List<Finding> fresh) {
        findings.addAll(fresh);
        band = band.flatMap(
                old -> ladder.choose(findings, new Band(Double.NEGATIVE_INFINITY, old.level(), old.limit())));
    }

    /** Gives up the last few probes at each edge, where a search can only approach the failing set from inside it. */
    void retreat(double share) {
        band = band.map(old -> {
                    int rungs = (int) Math.ceil(share * ladder.rung(old.level()));
                    double level =
                            old.limit().isPresent() ? ladder.level(ladder.rung(old.level()) - rungs) : old.level();
                    double bottom = ladder.level(0);
                    double core = old.core() + 10 * share * Math.abs(old.core() - bottom);
                    return new Band(core, Math.min(old.level(), level), old.limit());
                })
                .filter(narrower -> ladder.merit(narrower) > 0);
    }
}
