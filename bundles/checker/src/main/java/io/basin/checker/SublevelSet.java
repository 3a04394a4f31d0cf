package io.basin.checker;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Bounds the extent and the volume of the states in a certificate's cells where V is at most a level. */
final class SublevelSet {
    /** A side of the box is sought to these shares of its distance from the centre. A coarse bound stands if work runs out. */
    private static final double[] RESOLUTIONS = {0x1p-4, 0x1p-8, 0x1p-12, 0x1p-16};

    /** The most halvings for one side, or for the volume, times their 4^d coefficients. Then bounds stay wider. */
    private static final int MOST_WORK = 1 << 25;

    /** A cell of the certificate, and bounds on V in it. */
    record Cell(int number, Real values) {}

    private final Certificate claim;
    private final double level;
    private final List<Cell> cells;

    /** Takes a level that is at least the core's, so that the set holds the certificate's centre. */
    SublevelSet(Certificate claim, List<Cell> cells, double level) {
        this.claim = claim;
        this.level = level;
        this.cells = cells.stream().filter(cell -> !(cell.values.lo() > level)).toList();
    }

    /** Returns an interval that holds one state all over the set. */
    Real extent(int axis) {
        return new Real(-support(axis, -1), support(axis, 1));
    }

    private double support(int axis, int sign) {
        int stride = (int) Math.pow(claim.cells, axis);
        List<Cell> outermostFirst = cells.stream()
                .sorted(Comparator.<Cell>comparingInt(cell -> -sign * (cell.number / stride % claim.cells))
                        .thenComparingDouble(cell -> cell.values.lo()))
                .toList();
        Support search = new Support(axis, sign);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < RESOLUTIONS.length && search.halvingsLeft > 0; i++) {
            least = Math.min(least, search.over(outermostFirst, RESOLUTIONS[i]));
        }
        return least;
    }

    /** Branch and bound for the greatest value of sign · x[axis]. Only a part in which V is above the level is left out. */
    private final class Support {
        private final int axis;
        private final int sign;
        private final double centre;
        private double resolution;
        private double bound;
        private int halvingsLeft = MOST_WORK >> (2 * claim.d);

        Support(int axis, int sign) {
            this.axis = axis;
            this.sign = sign;
            centre = sign * claim.numbers("centre", claim.d)[axis];
        }

        double over(List<Cell> outermostFirst, double share) {
            resolution = share;
            bound = centre;
            outermostFirst.stream()
                    .map(cell -> Part.of(claim, claim.slots(cell.number)))
                    .takeWhile(part -> !(outer(part) <= bound))
                    .forEachOrdered(this::include);
            return bound;
        }

        private double outer(Part part) {
            return sign > 0 ? part.box[axis].hi() : -part.box[axis].lo();
        }

        private void include(Part part) {
            Real values = part.patch.values();
            if (outer(part) <= bound || values.lo() > level) {
                return;
            }
            int along = loosest(part.patch);
            if (values.hi() <= level
                    || (along == axis && part.sides[axis].hi() <= resolution * (outer(part) - centre))
                    || !part.canHalve(along)
                    || --halvingsLeft < 0) {
                bound = outer(part);
                return;
            }
            List<Part> halves = List.of(part.half(along, 0), part.half(along, 1));
            boolean upperFirst = along == axis
                    ? sign > 0
                    : halves.get(1).patch.values().lo()
                            < halves.get(0).patch.values().lo();
            include(halves.get(upperFirst ? 1 : 0));
            include(halves.get(upperFirst ? 0 : 1));
        }

        /** The bound is loose by V's slope along its own axis, and along another by the sag of a chord, V″ / 8. */
        private int loosest(Patch patch) {
            int loosest = axis;
            double most = patch.bounds(axis, -1).size();
            for (int k = 0; k < claim.d; k++) {
                double curvature = k == axis ? 0 : patch.bounds(k, k).size() / 8;
                loosest = curvature > most ? k : loosest;
                most = Math.max(most, curvature);
            }
            return loosest;
        }
    }

    Real volume() {
        List<Cell> cut = cells.stream().filter(cell -> cell.values.hi() > level).toList();
        int partsOfEach = (MOST_WORK >> (2 * claim.d)) / Math.max(1, cut.size());
        Real inCells = cut.stream()
                .map(cell -> share(Patch.of(claim, claim.slots(cell.number)), 0, partsOfEach))
                .reduce(Real.of(cells.size() - cut.size()), Real::plus);
        return IntStream.range(0, claim.d).mapToObj(claim::step).reduce(inCells, Real::times);
    }

    /** Bounds the share of a patch that is in the set. The sums are of few powers of two, and so exact. */
    private Real share(Patch patch, int axis, int parts) {
        Real values = patch.values();
        if (values.lo() > level || values.hi() <= level || parts < 2) {
            return new Real(values.hi() <= level ? 1 : 0, values.lo() > level ? 0 : 1);
        }
        Real first = share(patch.half(axis, 0), (axis + 1) % claim.d, parts / 2);
        Real second = share(patch.half(axis, 1), (axis + 1) % claim.d, parts / 2);
        return new Real((first.lo() + second.lo()) / 2, (first.hi() + second.hi()) / 2);
    }
}
