package io.basin.field.estimate;

import io.basin.api.ParameterSet;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.space.State;
import io.basin.core.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names the directions in which a log hardly fixes some parameters, and the experiment that would. */
final class OpenDirections {
    /** A direction is open if the set reaches this share of the parameters' sizes along it. */
    private static final double OPEN = 0.5;

    /** A parameter is named in a direction if it has this share of its length. */
    private static final double MATTERS = 0.2;

    /** A direction that does less than this share of what its parameters do singly does nothing. */
    private static final double CANCELLED = 0.01;

    /** It acts beyond the log if it does this many times as much there as anywhere in the log. */
    private static final double BEYOND = 3;

    private final Estimate estimate;
    private final StateLayout layout;
    private final ParameterSet set;
    private final Vector sizes;
    private final Work work;

    OpenDirections(ParameterPosterior posterior, ParameterSet set) {
        this.estimate = posterior.estimate;
        this.layout = posterior.layout;
        this.set = set;
        this.sizes = Vector.of(
                set.size(),
                j -> Math.max(
                        Math.abs(set.values().get(j)), posterior.prior.sizes().get(j)));
        this.work = estimate.setting.work();
    }

    List<String> sentences() {
        int p = set.size();
        SmallMatrix.SingularValues axes = SmallMatrix.of(
                        p, p, (j, k) -> set.radius() * set.factor().get(j, k) / sizes.get(j))
                .singularValues();
        return IntStream.range(0, p)
                .filter(a -> axes.values().get(a) > OPEN)
                .mapToObj(a -> describe(axes.left().column(a)))
                .distinct()
                .toList();
    }

    private String describe(double[] direction) {
        int[] named = Indices.where(direction.length, j -> Math.abs(direction[j]) > MATTERS);
        return "The log hardly fixes " + (named.length > 1 ? "one combination of the parameters" : name(named[0]))
                + ": it allows " + ends(named, direction) + ". " + cure(direction);
    }

    private String name(int parameter) {
        return set.names().get(parameter);
    }

    private String ends(int[] named, double[] direction) {
        int main = Indices.order(Arrays.stream(direction).map(x -> -Math.abs(x)).toArray())[0];
        return IntStream.of(-1, 1)
                .mapToObj(side -> set.extreme(main, side))
                .map(end -> Wording.list(Arrays.stream(named)
                        .mapToObj(j -> name(j) + " = " + Wording.estimate(end.get(j)))
                        .toList()))
                .collect(Collectors.joining(", or "));
    }

    private String cure(double[] direction) {
        int d = layout.variables().states();
        Points all = estimate.sites().select(estimate.known());
        Points logged = all.select(Indices.spread(all.size(), Points.BLOCK));
        Points domain = layout.trialSites();
        double[] inDomain = effect(domain, direction);
        double most = largest(inDomain);
        double singly = IntStream.range(0, direction.length)
                .mapToDouble(j -> largest(effect(
                        domain,
                        Vector.of(direction.length, k -> k == j ? direction[j] : 0)
                                .toArray())))
                .sum();
        List<State> inputs = estimate.timeline().recording().inputs();
        for (int input = 0; input < inputs.size(); input++) {
            if (largest(effect(withOther(logged, d + input), direction))
                    > Math.max(CANCELLED * singly, BEYOND * largest(effect(logged, direction)))) {
                return "To fix it, log other values of " + inputs.get(input).name() + ".";
            }
        }
        if (most < CANCELLED * singly) {
            return "No experiment can fix it, since it changes no equation. Take one of these from elsewhere, and leave it out of the fit.";
        }
        List<String> hidden = layout.hiddenChains().stream()
                .map(layout.variables()::measured)
                .map(k -> layout.system().states().get(k).name())
                .toList();
        boolean combined =
                Arrays.stream(direction).filter(x -> Math.abs(x) > MATTERS).count() > 1;
        if (combined && !hidden.isEmpty()) {
            return "To fix it, log " + String.join(" or ", hidden) + " too, or take one of these from elsewhere.";
        }
        if (most > BEYOND * largest(effect(logged, direction))) {
            Vector state =
                    Vector.of(domain.firstAxes(d).point(Indices.where(inDomain.length, i -> inDomain[i] == most)[0]));
            return "It acts mostly beyond the log. To fix it, log larger motions, towards "
                    + Wording.state(
                            layout.variables().scaling().part(0, d).toUser(state),
                            layout.system().domain())
                    + ".";
        }
        return "To fix it, log more, or more precisely.";
    }

    /** Moves an input by its whole range. */
    private static Points withOther(Points sites, int input) {
        return Points.of(sites.size(), sites.dimension(), (i, k) -> sites.get(i, k) + (k == input ? 1 : 0));
    }

    /** Returns the size of what a direction does to the field at each of some sites. */
    private double[] effect(Points sites, double[] direction) {
        Points sum = Points.zeros(layout.variables().states(), sites.size());
        for (int j : Indices.where(direction.length, k -> direction[k] != 0)) {
            Points own = layout.field(set.values()).sensitivity(sites, j, sizes.get(j), work);
            IntStream.range(0, sum.dimension()).forEach(k -> Loops.addScaled(direction[j], own.axis(k), sum.axis(k)));
        }
        return sum.stream().mapToDouble(Loops::norm).toArray();
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
    }
}
