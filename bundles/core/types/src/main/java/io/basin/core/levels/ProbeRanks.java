package io.basin.core.levels;

import io.basin.core.claim.Violation;
import io.basin.core.numerics.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The probes in the order in which the growing sublevel set takes them in, and the choice of a band among them. */
public final class ProbeRanks {
    /** A band with fewer probes than this has not been seen to pass. */
    private static final int LEAST_PROBES = 16;

    /** A claim that is more than this share core says too little to make. */
    private static final double MOST_CORE = 0.5;

    /** The share of a set's probes that are its rim. */
    private static final double RIM = 0.15;

    private final int[] order;
    private final double[] levels;
    private final double[] volumes;

    public ProbeRanks(Probes probes, double[] probeLevels) {
        order = Indices.order(probeLevels);
        levels = Indices.select(probeLevels, order);
        volumes = new double[order.length + 1];
        for (int rank = 0; rank < order.length; rank++) {
            volumes[rank + 1] = volumes[rank] + probes.share(order[rank]);
        }
    }

    public int size() {
        return order.length;
    }

    public int[] probes(int from, int to) {
        return Arrays.copyOfRange(order, from, Math.min(to, order.length));
    }

    public double level(int rank) {
        return levels[Math.max(0, Math.min(rank, levels.length - 1))];
    }

    /** Returns how many probes are below a level. */
    public int rank(double level) {
        return Indices.countBelow(levels, level);
    }

    /** Returns the rank at which the rim of the set below a level starts. */
    public int rim(double level) {
        return (int) ((1 - RIM) * rank(level));
    }

    /** Returns the share of the box that is below a level. */
    public double volume(double level) {
        return Math.min(1, volumes[rank(level)]);
    }

    /** Returns the level below which lies this multiple of the volume that is below another. */
    public double scaled(double level, double factor) {
        double moved = level(Indices.countBelow(volumes, factor * volume(level)) - 1);
        return factor < 1 ? Math.min(level, moved) : Math.max(level, moved);
    }

    /** Returns a band's volume, with a charge for its core that makes a small region beat a larger, hollow one. */
    public double merit(LevelRange band) {
        double volume = volume(band.level());
        double hollow = volume(band.core()) / volume;
        return rank(band.level()) - rank(band.core()) >= LEAST_PROBES && hollow <= MOST_CORE
                ? volume * Math.pow(1 - hollow, 3)
                : 0;
    }

    /** Returns the best band that avoids the violations and stays within the given levels, if any has merit. */
    public Optional<LevelRange> choose(List<Violation> violations, LevelRange within) {
        List<LevelRange> bands = new ArrayList<>();
        double core = within.core();
        boolean open = true;
        for (Violation violation : violations.stream()
                .filter(f -> f.low() <= within.level())
                .sorted(Comparator.comparingDouble(Violation::low))
                .toList()) {
            if (violation.low() > core) {
                bands.add(new LevelRange(core, Math.nextDown(violation.low()), Optional.of(violation)));
            }
            core = Math.max(core, Math.nextUp(violation.high()));
            if (violation.fatal()) {
                open = false;
                break;
            }
        }
        if (open) {
            bands.add(new LevelRange(core, within.level(), within.limit()));
        }
        return bands.stream().filter(band -> merit(band) > 0).max(Comparator.comparingDouble(this::merit));
    }
}
