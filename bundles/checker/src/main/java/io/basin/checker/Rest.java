package io.basin.checker;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ellipsoid (x − z)ᵀ P (x − z) ≤ 1, on which distances in P's norm shrink: at the rate μ, or for a map by the factor
 * 1 − μ. If z itself moves by ρ μ with ρ &lt; 1, no trajectory leaves it, and by Banach's theorem all converge to its one
 * equilibrium, which is within ρ of z.
 */
final class Rest {
    private static final int MOST_HALVINGS = 14;

    private final Certificate claim;
    private final int d;
    private final double[] centre;
    private final double[] shape;
    private final double[] reach;
    private final Real rate;

    Rest(Certificate claim) {
        this.claim = claim;
        d = claim.d;
        centre = claim.numbers("centre", d);
        shape = claim.numbers("shape", d * d);
        reach = claim.numbers("reach", d);
        rate = Real.of(claim.numbers("rate", 1)[0]);
    }

    /** Only the lower triangle is read, so P is symmetric. */
    private Real shape(int i, int j) {
        return Real.of(shape[d * Math.max(i, j) + Math.min(i, j)]);
    }

    private Real sum(IntFunction<Real> term) {
        return IntStream.range(0, d).mapToObj(term).reduce(Real.ZERO, Real::plus);
    }

    private Real squaredDistance(Real[] box) {
        IntFunction<Real> offset = k -> box[k].minus(Real.of(centre[k]));
        return sum(i -> offset.apply(i).times(sum(j -> shape(i, j).times(offset.apply(j)))));
    }

    boolean holds(Real[] box) {
        return squaredDistance(box).hi() <= 1;
    }

    private Real[] within(double share) {
        return IntStream.range(0, d)
                .mapToObj(k -> Real.of(centre[k]).plus(new Real(-share, share).times(reach[k])))
                .toArray(Real[]::new);
    }

    /** Checks all that, and returns a box that holds the equilibrium. */
    Real[] check(Runnable onEachBox) {
        // P − eₖ eₖᵀ / reachₖ² ≻ 0 makes P positive, and keeps the ellipsoid within its reach.
        Checker.require(
                IntStream.range(0, d)
                        .allMatch(k -> isPositive((i, j) -> i == k && j == k
                                ? shape(i, j).minus(Real.of(reach[k]).power(-2))
                                : shape(i, j))),
                "the ellipsoid is not within its reach");
        Real[] z = Arrays.stream(centre).mapToObj(Real::of).toArray(Real[]::new);
        Jet[] there = claim.plant.field(z, false);
        Real[] moved = new Real[d];
        Arrays.setAll(moved, k -> claim.plant.isMap ? there[k].value : z[k].plus(there[k].value));
        double miss = squaredDistance(moved)
                .abs()
                .monotone(StrictMath::sqrt)
                .over(rate)
                .hi();
        double corners = squaredDistance(within(miss)).hi();
        Checker.require(
                corners <= 1 && rate.lo() > 0 && (rate.hi() < 1 || !claim.plant.isMap) && miss < 1,
                "the ellipsoid's centre is not near an equilibrium");
        contracts(within(1), 0, onEachBox);
        return within(miss);
    }

    private void contracts(Real[] box, int depth, Runnable onEachBox) {
        onEachBox.run();
        if (squaredDistance(box).lo() > 1) {
            return;
        }
        Jet[] f = claim.plant.field(box, true);
        BiFunction<Integer, Integer, Real> pj = (i, j) -> sum(k -> shape(i, k).times(f[k].slopes[j]));
        if (Stream.of(f).allMatch(Jet::isKnown)
                && isPositive((i, j) -> claim.plant.isMap
                        ? Real.ONE
                                .minus(rate)
                                .power(2)
                                .times(shape(i, j))
                                .minus(sum(k -> f[k].slopes[i].times(pj.apply(k, j))))
                        : pj.apply(i, j)
                                .plus(pj.apply(j, i))
                                .plus(rate.times(shape(i, j)).times(2))
                                .negated())) {
            return;
        }
        Checker.require(depth < MOST_HALVINGS * d, "distances do not shrink all over the ellipsoid");
        Real side = box[depth % d];
        for (double end : new double[] {side.lo(), side.hi()}) {
            Real[] half = box.clone();
            half[depth % d] = Real.of(end).hull(Real.of(side.lo() / 2 + side.hi() / 2));
            contracts(half, depth + 1, onEachBox);
        }
    }

    /** Every symmetric matrix within these entries is positive definite if elimination meets only positive pivots. */
    private boolean isPositive(BiFunction<Integer, Integer, Real> entry) {
        Real[][] a = new Real[d][d];
        for (int i = 0; i < d; i++) {
            for (int j = 0; j <= i; j++) {
                a[i][j] = entry.apply(i, j);
                for (int k = 0; k < j; k++) {
                    a[i][j] = a[i][j].minus((i == j ? a[i][k].power(2) : a[i][k].times(a[j][k])).over(a[k][k]));
                }
            }
            if (!(a[i][i].lo() > 0)) {
                return false;
            }
        }
        return true;
    }
}
