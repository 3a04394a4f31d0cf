package io.basin.lyapunov;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of the equations that a Lyapunov function can solve, as conditions for an interpolator. */
sealed interface Equation {
    /** V and T are not collocated where they would have to be this many times as steep as at a typical site. */
    double STEEPEST = 20;

    /** Returns the name that results give the function. */
    String kind();

    Rate rate();

    /** Returns the same equation with another p. */
    Equation with(Rate other);

    /**
     * Returns those of some sites that suit the equation. Beside another equilibrium V and T need the slope p / ‖f‖,
     * and one site where that is huge spoils the whole fit.
     */
    default List<Site> suitable(List<Site> sites) {
        ToDoubleFunction<Site> slope =
                site -> rate().p().applyAsDouble(site.point().toArray())
                        / Loops.norm(site.flow().toArray());
        double typical = Indices.quantile(sites.stream().mapToDouble(slope).toArray(), 0.5);
        return sites.stream()
                .filter(site -> slope.applyAsDouble(site) <= STEEPEST * typical)
                .toList();
    }

    /** Returns the condition at a site, on what is left of the function without its trend. */
    Condition condition(Site site, double slack);
    /** Returns the conditions that are not at sites. */
    List<Condition> anchors(double slack);

    /** Returns all conditions. A site where the field is zero is singular, and has none. */
    default List<Condition> conditions(List<Site> sites, double slack) {
        return Stream.concat(
                        sites.stream()
                                .filter(site -> site.flow().stream().anyMatch(f -> f != 0))
                                .map(site -> condition(site, slack)),
                        anchors(slack).stream())
                .toList();
    }

    /** Turns the interpolant into the function. */
    KernelExpansion complete(KernelExpansion interpolant, RadialProfile kernel);

    private static Condition valueAt(Vector point, double value, double slack) {
        return new Condition(point, Vector.of(point.size(), k -> 0), 1, value, slack);
    }

    /** Algorithm 2A: ⟨∇V, f⟩ = −p, with V(x̄) = 0. The kernel part makes up what a trend leaves. */
    record V(Rate rate, Vector centre, Polynomial trend) implements Equation {
        @Override
        public String kind() {
            return "v";
        }

        @Override
        public Equation with(Rate other) {
            return new V(other, centre, trend);
        }

        @Override
        public Condition condition(Site site, double slack) {
            double[] x = site.point().toArray();
            double alongTrend = IntStream.range(0, x.length)
                    .mapToDouble(k -> site.flow().get(k)
                            * (trend.linear().get(k)
                                    + 2 * Loops.dot(trend.quadratic().row(k).toArray(), x)))
                    .sum();
            if (site.condition().isMap()) {
                double[] step = site.flow().toArray();
                alongTrend += Loops.dot(
                        step,
                        Vector.of(
                                        x.length,
                                        k -> Loops.dot(trend.quadratic().row(k).toArray(), step))
                                .toArray());
            }
            return new Condition(site.point(), site.flow(), 0, -rate.p().applyAsDouble(x) - alongTrend, slack);
        }

        @Override
        public List<Condition> anchors(double slack) {
            return List.of();
        }

        @Override
        public KernelExpansion complete(KernelExpansion interpolant, RadialProfile kernel) {
            double atRest = new Expansion(interpolant.withTrend(trend), kernel).value(centre.toArray());
            return interpolant.withTrend(new Polynomial(trend.constant() - atRest, trend.linear(), trend.quadratic()));
        }
    }

    /** Algorithm 2B: ⟨∇T, f⟩ = −c̄, with T given at the points of Γ, which are the rows of a matrix with T last. */
    record T(Rate rate, Matrix surface) implements Equation {
        @Override
        public String kind() {
            return "t";
        }

        @Override
        public Equation with(Rate other) {
            return new T(other, surface);
        }

        @Override
        public Condition condition(Site site, double slack) {
            return new Condition(
                    site.point(),
                    site.flow(),
                    0,
                    -rate.p().applyAsDouble(site.point().toArray()),
                    slack);
        }

        @Override
        public List<Condition> anchors(double slack) {
            int d = surface.columns() - 1;
            return IntStream.range(0, surface.rows())
                    .mapToObj(i -> valueAt(Vector.of(d, k -> surface.get(i, k)), surface.get(i, d), slack))
                    .toList();
        }

        @Override
        public KernelExpansion complete(KernelExpansion interpolant, RadialProfile kernel) {
            return interpolant;
        }
    }

    /**
     * ⟨∇W, f⟩ = −αp (1 − W), with W(x̄) = 0. It is solved for u = W − 1, which like the kernel is 0 far away.
     */
    record Zubov(Rate rate, Vector centre, double alpha) implements Equation {
        @Override
        public String kind() {
            return "zubov";
        }

        @Override
        public Equation with(Rate other) {
            return new Zubov(other, centre, alpha);
        }

        /** W is bounded, so every site suits it. */
        @Override
        public List<Site> suitable(List<Site> sites) {
            return sites;
        }

        @Override
        public Condition condition(Site site, double slack) {
            return new Condition(
                    site.point(),
                    site.flow(),
                    -alpha * rate.p().applyAsDouble(site.point().toArray()),
                    0,
                    slack);
        }

        @Override
        public List<Condition> anchors(double slack) {
            return List.of(valueAt(centre, -1, slack));
        }

        @Override
        public KernelExpansion complete(KernelExpansion interpolant, RadialProfile kernel) {
            return interpolant.withTrend(Polynomial.affine(1, Vector.of(centre.size(), k -> 0)));
        }
    }
}
