package io.basin.checker;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a certificate that holds has proved. Its text is made of what was parsed or computed, and quotes nothing. */
public final class Theorem {
    /** The ends of a side are rounded outwards to this many digits of its length. */
    private static final int DIGITS = 5;

    /** The interval that holds one state, in the user's units. */
    public record Side(BigDecimal lower, BigDecimal upper) {}

    private final Certificate claim;
    private final List<SublevelSet.Cell> cells;
    private final Optional<Real[]> equilibrium;
    private final SublevelSet core;
    private final List<Real> coreBox;

    Theorem(Certificate claim, List<SublevelSet.Cell> cells, Optional<Real[]> equilibrium) {
        this.claim = claim;
        this.cells = cells;
        this.equilibrium = equilibrium;
        core = new SublevelSet(claim, cells, claim.core);
        coreBox = IntStream.range(0, claim.d).mapToObj(core::extent).toList();
    }

    /** Returns the theorem's box around the core, widened if need be to hold all of the cells' states with V ≤ level. */
    public List<Side> boxAroundCore(double level) {
        SublevelSet wider = new SublevelSet(claim, cells, Math.max(level, claim.core));
        return IntStream.range(0, claim.d)
                .mapToObj(k -> outwards(coreBox.get(k).hull(wider.extent(k))))
                .toList();
    }

    String text() {
        SublevelSet region = new SublevelSet(claim, cells, claim.level);
        double regionVolume = Math.max(0, region.volume().lo());
        double coreVolume = Math.min(
                core.volume().hi(),
                coreBox.stream()
                        .map(side -> Real.of(side.hi()).minus(Real.of(side.lo())))
                        .reduce(Real.ONE, Real::times)
                        .hi());
        double percent =
                Real.of(coreVolume).over(Real.of(regionVolume)).times(100).hi();
        List<String> limits = claim.plant.comparisons;

        List<String> lines = new ArrayList<>(List.of("The certificate holds. For these equations:"));
        claim.plant.statements.forEach(statement -> lines.add("  " + statement));
        lines.add("the region is the states in its " + cells.size() + " cells where its spline V is at most "
                + claim.level + ", and the core those where V is at most " + claim.core + ".");
        lines.add("Every trajectory that starts in the region stays in it, "
                + (limits.isEmpty() ? "" : "keeps to " + String.join(" and ", limits) + ", ")
                + "reaches the core and stays there.");
        equilibrium.ifPresent(box -> lines.add("It converges to an equilibrium, which is the only one with "
                + sides(k -> box[k].lo() + " to " + box[k].hi()) + "."));
        claim.plant.angles.forEach(angle -> lines.add(
                "The equations and limits repeat when " + angle + " turns by 2 pi, so the same holds in every turn."));
        lines.add("The region's volume is at least " + rounded(regionVolume, RoundingMode.FLOOR)
                + ", and it lies within " + sides(k -> ends(region.extent(k))) + ".");
        lines.add("The core's volume is at most " + rounded(coreVolume, RoundingMode.CEILING) + ", and it lies within "
                + sides(k -> ends(coreBox.get(k))) + ".");
        lines.add("The core is up to " + (percent < 100 ? rounded(percent, RoundingMode.CEILING) : "100")
                + "% of the region."
                + (equilibrium.isPresent() ? "" : " Nothing is claimed of how a trajectory moves within it."));
        lines.add("This is a theorem about the equations, and not about the plant that they describe.");
        lines.add("The certificate's SHA-256 is " + claim.digest);
        return lines.stream().map(Ascii::of).collect(Collectors.joining("\n"));
    }

    private String sides(IntFunction<String> ends) {
        return IntStream.range(0, claim.d)
                .mapToObj(k -> claim.plant.states.get(k) + " from " + ends.apply(k))
                .collect(Collectors.joining(", "));
    }

    private static String ends(Real extent) {
        Side side = outwards(extent);
        return digits(side.lower()) + " to " + digits(side.upper());
    }

    private static Side outwards(Real extent) {
        BigDecimal lower = new BigDecimal(extent.lo());
        BigDecimal upper = new BigDecimal(extent.hi());
        BigDecimal length = upper.subtract(lower);
        int decimals = DIGITS + length.scale() - length.precision();
        return new Side(lower.setScale(decimals, RoundingMode.FLOOR), upper.setScale(decimals, RoundingMode.CEILING));
    }

    private static String rounded(double value, RoundingMode mode) {
        return digits(new BigDecimal(value).round(new MathContext(4, mode)));
    }

    private static String digits(BigDecimal number) {
        BigDecimal shortest = number.stripTrailingZeros();
        return Math.abs(shortest.scale()) < 10 ? shortest.toPlainString() : shortest.toString();
    }
}
