package io.basin.region;

import io.basin.internal.math.PointSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The probes in the order in which the growing sublevel set takes them in, and the choice of a band among them. */
final class Ladder {
    /** A band with fewer probes than this has not been seen to pass. */
    private static final int LEAST_PROBES = 16;

    /** A claim that is more than this share core says too little to make. */
    private static final double MOST_CORE = 0.5;

    /** The share of a set's probes that are its rim. */
    private static final double RIM = 0.15;

    private final int[] order;
    private final double[] levels;
    private final double[] volumes;

    Ladder(Probes probes, double[] probeLevels) {
        order = PointSets.order(probeLevels);
        levels = PointSets.select(probeLevels, order);
        volumes = new double[order.length + 1];
        for (int rung = 0; rung < order.length; rung++) {
            volumes[rung + 1] = volumes[rung] + probes.share(order[rung]);
        }
    }

    int size() {
        return order.length;
    }

    int[] probes(int from, int to) {
        return Arrays.copyOfRange(order, from, Math.min(to, order.length));
    }

    double level(int rung) {
        return levels[Math.max(0, Math.min(rung, levels.length - 1))];
    }

    /** Returns how many probes are below a level. */
    int rung(double level) {
        return PointSets.countBelow(levels, level);
    }

    /** Returns the rung at which the rim of the set below a level starts. */
    int rim(double level) {
        return (int) ((1 - RIM) * rung(level));
    }

    /** Returns the share of the box that is below a level. */
    double volume(double level) {
        return Math.min(1, volumes[rung(level)]);
    }

    /** Returns the level below which lies this multiple of the volume that is below another. */
    double scaled(double level, double factor) {
        double moved = level(PointSets.countBelow(volumes, factor * volume(level)) - 1);
        return factor < 1 ? Math.min(level, moved) : Math.max(level, moved);
    }

    /** Returns a band's volume, with a charge for its core that makes a small region beat a larger, hollow one. */
    double merit(Band band) {
        double volume = volume(band.level());
        double hollow = volume(band.core()) / volume;
        return rung(band.level()) - rung(band.core()) >= LEAST_PROBES && hollow <= MOST_CORE
                ? volume * Math.pow(1 - hollow, 3)
                : 0;
    }

    /** Returns the best band that avoids the findings and stays within the given levels, if any has merit. */
    Optional<Band> choose(List<Finding> findings, Band within) {
        List<Band> bands = new ArrayList<>();
        double core = within.core();
        boolean open = true;
        for (Finding finding : findings.stream()
                .filter(f -> f.low() <= within.level())
                .sorted(Comparator.comparingDouble(Finding::low))
                .toList()) {
            if (finding.low() > core) {
                bands.add(new Band(core, Math.nextDown(finding.low()), Optional.of(finding)));
            }
            core = Math.max(core, Math.nextUp(finding.high()));
            if (finding.fatal()) {
                open = false;
                break;
            }
        }
        if (open) {
            bands.add(new Band(core, within.level(), within.limit()));
        }
        return bands.stream().filter(band -> merit(band) > 0).max(Comparator.comparingDouble(this::merit));
    }
}
