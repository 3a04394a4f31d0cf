package io.basin.core.export;

import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Model;
import io.basin.api.Vector;
import io.basin.api.spi.ClosedForm;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.KernelGroup;
import io.basin.api.spi.RadialProfile;
import io.basin.core.claim.CertificateDigest;
import io.basin.core.claim.ModelData;
import io.basin.core.claim.ProvedFunction;
import io.basin.core.claim.RegionShape;
import io.basin.core.claim.SublevelSet;
import io.basin.core.data.Evidence;
import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.Spline;
import io.basin.core.model.Monitor;
import io.basin.core.numerics.CellGrid;
import io.basin.core.numerics.Points;
import io.basin.core.space.Angle;
import io.basin.core.space.State;
import io.basin.files.read.Excerpt;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills a language's template with a model's numbers, as docs/export.md describes it. */
public final class SourceFile {
    /** Not every language has an infinity. */
    private static final double HUGE = 1e300;

    private final ModelData model;
    private final Dialect dialect;
    private final Map<String, String> slots = new HashMap<>();

    private SourceFile(ModelData model, Dialect dialect) {
        this.model = model;
        this.dialect = dialect;
    }

    /** Returns the source of a model whose Lyapunov function has this kernel. */
    public static String of(ModelData model, RadialProfile kernel, Model.Language language, String name) {
        if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,39}")) {
            throw new InvalidInputException("The name of the export is " + Excerpt.of(name)
                    + ". Give an ASCII letter and then up to 39 letters, digits and underscores.");
        }
        SublevelSet set = model.region().orElseGet(() -> nothing(model.states().size()));
        Box box = set.shape().box();
        CheckedForm checked =
                model.expansions().stream().allMatch(each -> each.centres().rows() == 0)
                        ? CheckedForm.UNUSED
                        : CheckedForm.of(
                                kernel,
                                model.lyapunovKernel().label(),
                                model.expansions().stream()
                                        .mapToDouble(each -> Discrepancy.reach(each, box))
                                        .max()
                                        .orElseThrow());
        SourceFile file = new SourceFile(model, Dialect.of(language));
        file.slots.putAll(Map.of(
                "name",
                name,
                "NAME",
                name.toUpperCase(Locale.ROOT),
                "Name",
                Character.toUpperCase(name.charAt(0)) + name.substring(1)));
        Monitor monitor = Monitor.of(set, new Expansion(model.function(), model.parts(), kernel, model.spline()));
        file.slots.put("middle", file.dialect.list(monitor.middle()));
        file.slots.put("depth", Double.toString(model.region().isPresent() ? monitor.depth() : 1));
        file.states();
        file.function(checked.form(), kernel.support());
        file.proof();
        file.region(
                set,
                model.spline()
                        .map(Spline::rounding)
                        .orElseGet(() -> checked.discrepancy().margin(model.expansions(), kernel, box)));
        return file.dialect.template().fill(file.slots);
    }

    /** Returns a set that covers no cell. */
    private static SublevelSet nothing(int dimension) {
        Box box = new Box(Vector.of(dimension, k -> -1), Vector.of(dimension, k -> 1));
        return new SublevelSet(new RegionShape.Grid(new CellGrid(box, 1), new BitSet()), 0, 0);
    }

    private void states() {
        slots.put("dimension", Integer.toString(model.states().size()));
        slots.put("names", dialect.texts(model.states().stream().map(State::name)));
        slots.put("units", dialect.texts(model.states().stream().map(State::unit)));
        slots.put("periods", dialect.list(angles(Angle::period)));
        slots.put("seams", dialect.list(angles(Angle::seam)));
        slots.put("origin", dialect.list(model.scaling().origin()));
        slots.put("scale", dialect.list(model.scaling().scale()));
    }

    private Vector angles(Function<Angle, Double> part) {
        return Vector.of(model.states().stream()
                .mapToDouble(state -> state.angle().map(part).orElse(0.0))
                .toArray());
    }

    private void function(ClosedForm form, double support) {
        List<KernelExpansion> parts = model.expansions();
        int d = model.states().size();
        List<double[]> terms = new ArrayList<>();
        List<double[]> radii = new ArrayList<>();
        List<Integer> groupEnds = new ArrayList<>(List.of(0));
        List<Integer> partEnds = new ArrayList<>(List.of(0));
        for (KernelExpansion u : parts) {
            int first = terms.size();
            for (KernelGroup group : u.groups()) {
                Vector own = Vector.of(d, group::radius);
                IntStream.range(terms.size() - first, terms.size() - first + group.centres())
                        .forEach(j -> terms.add(Vector.of(2 * d + 1, column -> term(u, own, j, column))
                                .toArray()));
                radii.add(own.stream().map(radius -> Math.min(radius, HUGE)).toArray());
                groupEnds.add(terms.size());
            }
            partEnds.add(radii.size());
        }
        // Not every language has empty lists, so each gets a row that is never read.
        terms.add(new double[2 * d + 1]);
        radii.add(new double[d]);
        slots.put("count", Integer.toString(terms.size()));
        slots.put("terms", dialect.list(Points.of(2 * d + 1, terms).toMatrix()));
        slots.put("groupCount", Integer.toString(radii.size()));
        slots.put("radii", dialect.list(Points.of(d, radii).toMatrix()));
        slots.put(
                "groupEnds",
                dialect.list(groupEnds.stream().mapToInt(end -> end).toArray()));
        slots.put("partCount", Integer.toString(parts.size()));
        slots.put(
                "partEnds", dialect.list(partEnds.stream().mapToInt(end -> end).toArray()));
        slots.put(
                "constant",
                dialect.list(Vector.of(parts.size(), p -> parts.get(p).trend().constant())));
        slots.put(
                "linear",
                dialect.list(Matrix.of(
                        parts.size(), d, (p, k) -> parts.get(p).trend().linear().get(k))));
        slots.put(
                "quadratic",
                dialect.list(Matrix.of(
                        parts.size() * d,
                        d,
                        (row, l) -> parts.get(row / d).trend().quadratic().get(row % d, l))));
        slots.put("support", Double.toString(Math.min(support, HUGE)));
        slots.put("psi", dialect.expression(form.value()));
        slots.put("psi1", dialect.expression(form.first()));
    }

    /** One coefficient says that there is no spline. */
    private void proof() {
        Vector coefficients = model.spline().map(Spline::coefficients).orElse(Vector.of(0));
        slots.put("knotCount", Integer.toString(coefficients.size()));
        slots.put("knots", dialect.lines(coefficients));
        slots.put(
                "floor",
                Double.toString(model.proved().map(ProvedFunction::floor).orElse(0.0)));
        slots.put(
                "certificate",
                dialect.literal(model.certificate().map(CertificateDigest::hex).orElse("")));
    }

    /** Returns an entry of a centre's row: q / R, then b / R, then a. */
    private static double term(KernelExpansion u, Vector radii, int j, int column) {
        int d = u.dimension();
        if (column == 2 * d) {
            return u.weights().get(j);
        }
        Matrix part = column < d ? u.centres() : u.dipoles();
        return j < part.rows() ? part.get(j, column % d) / radii.get(column % d) : 0;
    }

    private void region(SublevelSet set, double margin) {
        slots.put(
                "claim",
                model.region().isPresent()
                        ? model.evidence().lead(model.confidence(), model.operating())
                                + " every trajectory that starts in the region stays in it, reaches the"
                                + " core, and stays there."
                        : "The analysis found NO REGION, so every state is outside.");
        slots.put("conditions", dialect.literal(conditions()));
        slots.put(
                "caveat",
                model.evidence() == Evidence.PROOF
                        ? "The proof is about the equations, with the conditions below, and not about the plant."
                        : "A claim is no proof. It rests on the conditions below, and on the assumptions in the analysis's report.");
        slots.put("level", Double.toString(set.level()));
        slots.put("coreLevel", Double.toString(set.coreLevel()));
        slots.put("rounding", Double.toString(margin));
        slots.put("lower", dialect.list(set.shape().box().lower()));
        slots.put("upper", dialect.list(set.shape().box().upper()));
        Optional<RegionShape.Star> star = Optional.of(set.shape())
                .filter(RegionShape.Star.class::isInstance)
                .map(RegionShape.Star.class::cast);
        slots.put(
                "centre",
                dialect.list(star.map(RegionShape.Star::centre)
                        .orElse(set.shape().box().lower())));
        slots.put("steps", Integer.toString(star.map(RegionShape.Star::steps).orElse(1)));
        RegionShape.Grid shape = set.shape() instanceof RegionShape.Grid grid
                ? grid
                : new RegionShape.Grid(new CellGrid(set.shape().box(), 1), BitSet.valueOf(new long[] {1}));
        slots.put("cells", Integer.toString(shape.grid().cellsPerAxis()));
        int[] edges = edges(shape.cover());
        slots.put("edgeCount", Integer.toString(edges.length));
        slots.put("edges", dialect.list(edges));
    }

    /** Returns what the claim is for, and its limits. */
    private String conditions() {
        return Stream.concat(model.operating().clauses(model.field()).stream(), model.operating().limits().stream())
                .collect(Collectors.joining("; "));
    }

    /** Returns where each run of covered cells starts and ends, after an empty run that keeps the list from being empty. */
    private static int[] edges(BitSet cover) {
        IntStream.Builder edges = IntStream.builder().add(0).add(0);
        for (int start = cover.nextSetBit(0); start >= 0; start = cover.nextSetBit(cover.nextClearBit(start))) {
            edges.add(start).add(cover.nextClearBit(start));
        }
        return edges.build().toArray();
    }
}
