package io.basin.field.scan;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.Structure;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Scans a derivative's residuals in the states of each of its terms, with its own. In all states at once the samples
 * that share a feature are far apart.
 *
 * @param scores the residuals, once for each term
 * @param anomalies what stands out, with no end along the other states
 */
public record TermScan(List<Measurements.Scores> scores, List<Anomaly> anomalies) {
    private record Term(int component, List<Integer> axes) {}

    /** Takes residuals as {@link PooledResiduals} does. A term with every state is left to the scan of the whole. */
    public static TermScan of(
            Structure structure,
            Points sites,
            Points residuals,
            Points deviations,
            Dynamics field,
            boolean isolated,
            Work work) {
        int d = structure.terms().size();
        int all = sites.dimension();
        List<Term> terms = IntStream.range(0, d)
                .filter(k -> deviations.get(0, k) > 0)
                .boxed()
                .flatMap(k -> Structure.largest(Stream.concat(
                                        Stream.of(List.of(k)),
                                        structure.terms().get(k).stream()
                                                .map(group -> Structure.union(List.of(group, List.of(k)))))
                                .toList())
                        .stream()
                        .map(axes -> new Term(k, axes)))
                .filter(term -> term.axes().size() < d)
                .toList();
        double[] middle =
                Vector.of(all, k -> Indices.quantile(sites.axis(k), 0.5)).toArray();
        double[] none = new double[sites.size()];
        TermScan found = new TermScan(new ArrayList<>(), new ArrayList<>());
        for (Term term : terms) {
            List<Integer> axes = term.axes();
            PooledResiduals pooled = PooledResiduals.of(
                    sites.on(axes),
                    residuals.on(axes),
                    Points.byAxis(
                            axes.size(),
                            j -> axes.get(j) == term.component() ? deviations.axis(term.component()) : none),
                    work);
            found.scores.add(new Measurements.Scores(axes, pooled.sites, pooled.scores, pooled.deviations));
            UnaryOperator<Vector> lifted = own -> Vector.of(all, k -> axes.contains(k) ? own.get(axes.indexOf(k)) : 0);
            AnomalyScan.of(pooled, new Shadow(field, axes, middle), 0, isolated, terms.size(), work)
                    .forEach(own -> found.anomalies.add(new Anomaly(
                            Vector.of(Points.single(own.centre().toArray())
                                    .within(axes, middle)
                                    .point(0)),
                            lifted.apply(own.sharpness()),
                            lifted.apply(own.deviation()),
                            lifted.apply(own.residual()),
                            own.samples(),
                            own.score())));
        }
        return found;
    }

    /** A field in some of its states, with the others held. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Shadow(Dynamics whole, List<Integer> axes, double[] held) implements Dynamics {
        @Override
        public int dimension() {
            return axes.size();
        }

        @Override
        public Points values(Points block) {
            return whole.values(block.within(axes, held)).on(axes);
        }

        @Override
        public Points deviations(Points block) {
            return whole.deviations(block.within(axes, held)).on(axes);
        }

        @Override
        public List<Jets> jets(Points block) {
            List<Jets> all = whole.jets(block.within(axes, held));
            return axes.stream()
                    .map(k ->
                            new Jets(all.get(k).gradients().on(axes), all.get(k).values()))
                    .toList();
        }
    }
}
