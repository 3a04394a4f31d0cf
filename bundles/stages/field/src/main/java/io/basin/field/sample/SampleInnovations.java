package io.basin.field.sample;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Work;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.Structure;
import io.basin.core.innovations.Chronology;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The innovations of samples of the derivative. Each sample measures the field at its own site, so they are its residuals.
 *
 * @param views of all the states, and of each term of a sum. In all states at once, the samples that share a feature are far apart
 * @param scores the same residuals, for the trial along the levels of a function
 */
public record SampleInnovations(List<Innovations> views, List<Measurements.Scores> scores) {
    /**
     * Takes the residuals of some samples, and their standard deviations, which are 0 for a component that is exact.
     *
     * @param disturbed the samples to leave out
     * @param terms the terms that each derivative is a sum of, if it is one
     * @param products gives A Aᵀ
     */
    public static SampleInnovations of(
            Recording recording,
            Samples all,
            Points residuals,
            Points deviations,
            BitSet disturbed,
            Dynamics field,
            Optional<Structure> terms,
            UnaryOperator<DenseMatrix> products,
            Work work) {
        boolean whole = disturbed.isEmpty() || disturbed.cardinality() == all.size();
        int[] kept = Indices.where(whole ? 0 : all.size(), i -> !disturbed.get(i));
        Samples samples = whole ? all : all.select(kept);
        Views views = new Views(
                samples,
                whole ? residuals : residuals.select(kept),
                whole ? deviations : deviations.select(kept),
                field,
                products,
                work);
        List<Integer> learned = Arrays.stream(samples.unknown()).boxed().toList();
        boolean pooled = samples.size() > PooledResiduals.MOST_GROUPS;
        int[] some = Indices.spread(samples.size(), PooledResiduals.MOST_GROUPS);
        Chronology when = chronology(recording, samples.origins().select(some));
        views.byPlace(
                IntStream.range(0, samples.dimension()).boxed().toList(),
                learned,
                Optional.of(when).filter(any -> !pooled));
        if (pooled) {
            views.byTime(some, learned, when);
        }
        terms.ifPresent(structure -> learned.forEach(k -> Structure.largest(
                        Stream.concat(Stream.of(List.<Integer>of()), structure.terms().get(k).stream())
                                .map(group -> Structure.union(List.of(group, List.of(k))))
                                .toList())
                .stream()
                .filter(axes -> axes.size() < samples.states())
                .forEach(axes -> views.byPlace(axes, List.of(k), Optional.empty()))));
        return views.found;
    }

    private static Chronology chronology(Recording recording, Origins origins) {
        RowIndex index = new RowIndex(recording);
        int[] rows = origins.rows();
        double[] sorted = Arrays.stream(rows).asDoubleStream().sorted().toArray();
        return new Chronology(
                Arrays.stream(rows).map(row -> Indices.countBelow(sorted, row)).toArray(),
                origins.runs().length > 0
                        ? origins.runs()
                        : Arrays.stream(rows).map(any -> index.stretch(0).run()).toArray(),
                origins.times(),
                i -> index.stretch(rows[i]).label(),
                index.size());
    }

    private record Views(
            Samples samples,
            Points residuals,
            Points deviations,
            Dynamics field,
            UnaryOperator<DenseMatrix> products,
            Work work,
            SampleInnovations found) {
        Views(
                Samples samples,
                Points residuals,
                Points deviations,
                Dynamics field,
                UnaryOperator<DenseMatrix> products,
                Work work) {
            this(
                    samples,
                    residuals,
                    deviations,
                    field,
                    products,
                    work,
                    new SampleInnovations(new ArrayList<>(), new ArrayList<>()));
        }

        void byPlace(List<Integer> axes, List<Integer> components, Optional<Chronology> when) {
            double[] none = new double[samples.size()];
            PooledResiduals pooled = PooledResiduals.of(
                    samples.sites().on(axes),
                    residuals.on(axes),
                    Points.byAxis(
                            axes.size(), j -> components.contains(axes.get(j)) ? deviations.axis(axes.get(j)) : none),
                    work);
            found.scores.add(new Measurements.Scores(axes, pooled.sites, pooled.scores, pooled.deviations));
            List<Integer> own = components.stream().map(axes::indexOf).toList();
            double[] middle = Vector.of(
                            samples.dimension(),
                            k -> axes.contains(k)
                                    ? 0
                                    : Arrays.stream(samples.sites().axis(k))
                                            .average()
                                            .orElseThrow())
                    .toArray();
            add(
                    pooled.sites.within(axes, middle),
                    components,
                    axes,
                    pooled.scores.on(own),
                    pooled.deviations.on(own),
                    pooled.counts,
                    when);
        }

        /** Heavy tails leave limited scores a mean square above 1, which widens their deviations. */
        void byTime(int[] some, List<Integer> components, Chronology when) {
            Points spreads = deviations.on(components).select(some);
            Points scores = Points.of(
                    some.length,
                    components.size(),
                    (j, c) -> PooledResiduals.limited(residuals.get(some[j], components.get(c)) / spreads.get(j, c)));
            for (int c = 0; c < components.size(); c++) {
                double size = Math.max(1, Loops.norm(scores.axis(c)) / Math.sqrt(some.length));
                Loops.scale(1 / size, scores.axis(c));
                Loops.scale(size, spreads.axis(c));
            }
            add(
                    samples.sites().select(some),
                    components,
                    List.of(),
                    scores,
                    spreads,
                    Points.filled(1, some.length, 1).axis(0),
                    Optional.of(when));
        }

        private void add(
                Points sites,
                List<Integer> components,
                List<Integer> axes,
                Points standardised,
                Points sizes,
                double[] counts,
                Optional<Chronology> when) {
            int n = sites.size();
            Points precisions = Points.of(n, components.size(), (i, c) -> 1 / sizes.get(i, c));
            found.views.add(new Innovations(
                    sites,
                    field.values(sites, work).firstAxes(samples.states()),
                    components,
                    axes,
                    Points.of(n, components.size(), (i, c) -> standardised.get(i, c) * precisions.get(i, c)),
                    precisions,
                    new double[n],
                    counts,
                    when,
                    new SampleRegression(standardised, precisions, products, work)));
        }
    }
}
