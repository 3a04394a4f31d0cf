package io.basin.core.export;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Model;
import io.basin.api.Vector;
import io.basin.api.spi.ClosedForm;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.RadialProfile;
import io.basin.core.claim.RegionShape;
import io.basin.core.claim.SublevelSet;
import io.basin.core.data.Evidence;
import io.basin.core.kernel.Spline;
import io.basin.core.model.ModelData;
import io.basin.core.numerics.CellGrid;
import io.basin.core.space.Angle;
import io.basin.core.space.State;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills a language's template with a model's numbers, as docs/export.md describes it. */
public final class SourceFile {
    private final ModelData model;
    private final Dialect dialect;
    private final Map<String, String> slots = new HashMap<>();

    private SourceFile(ModelData model, Dialect dialect) {
        this.model = model;
        this.dialect = dialect;
    }

    /** Returns the source of a model whose Lyapunov function has this kernel. */
    public static String of(ModelData model, RadialProfile kernel, Model.Language language) {
        KernelExpansion function = model.function();
        SublevelSet set = model.region().orElseGet(() -> nothing(function.dimension()));
        Box box = set.shape().box();
        CheckedForm checked = function.centres().rows() == 0
                ? CheckedForm.UNUSED
                : CheckedForm.of(kernel, model.lyapunovKernel().label(), Discrepancy.reach(function, box));
        SourceFile file = new SourceFile(model, Dialect.of(language));
        file.states();
        file.function(checked.form(), kernel.support());
        file.spline();
        file.region(
                set,
                model.spline()
                        .map(Spline::rounding)
                        .orElseGet(() -> checked.discrepancy().margin(function, kernel, box)));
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
        KernelExpansion u = model.function();
        int d = u.dimension();
        // Not every language has empty lists, so a function with no centres gets one that adds nothing.
        Matrix terms = Matrix.of(Math.max(1, u.centres().rows()), 2 * d + 1, (j, c) -> term(u, j, c));
        slots.put("count", Integer.toString(terms.rows()));
        slots.put("terms", dialect.list(terms));
        slots.put("radii", dialect.list(u.radii()));
        slots.put("constant", Double.toString(u.trend().constant()));
        slots.put("linear", dialect.list(u.trend().linear()));
        slots.put("quadratic", dialect.list(u.trend().quadratic()));
        // Nor has every language an infinity.
        slots.put("support", Double.toString(Math.min(support, 1e300)));
        slots.put("psi", dialect.expression(form.value()));
        slots.put("psi1", dialect.expression(form.first()));
    }

    /** One coefficient says that there is no spline. */
    private void spline() {
        Vector coefficients = model.spline().map(Spline::coefficients).orElse(Vector.of(0));
        slots.put("knotCount", Integer.toString(coefficients.size()));
        slots.put("knots", dialect.lines(coefficients));
    }

    /** Returns an entry of a centre's row: q / R, then b / R, then a. */
    private static double term(KernelExpansion u, int j, int column) {
        int d = u.dimension();
        if (column == 2 * d) {
            return j < u.weights().size() ? u.weights().get(j) : 0;
        }
        Matrix part = column < d ? u.centres() : u.dipoles();
        return j < part.rows() ? part.get(j, column % d) / u.radii().get(column % d) : 0;
    }

    private void region(SublevelSet set, double margin) {
        slots.put(
                "claim",
                model.region().isPresent()
                        ? model.evidence().lead(model.confidence())
                                + " every trajectory that starts in the region stays in it, reaches the"
                                + " core, and stays there."
                        : "The analysis found NO REGION, so every state is outside.");
        slots.put(
                "conditions",
                dialect.literal(Stream.concat(model.operating().clauses().stream(), model.operating().limits().stream())
                        .collect(Collectors.joining("; "))));
        slots.put(
                "caveat",
                model.evidence() == Evidence.PROOF
                        ? "The proof is about the equations, with the conditions below, and not about the plant."
                        : "A claim is no proof. It rests on the conditions below, and on the assumptions in the analysis's report.");
        slots.put("level", Double.toString(set.level()));
        slots.put("coreLevel", Double.toString(set.coreLevel()));
        slots.put("margin", Double.toString(margin));
        slots.put("lower", dialect.list(set.shape().box().lower()));
        slots.put("upper", dialect.list(set.shape().box().upper()));
        RegionShape.Grid shape = (RegionShape.Grid) set.shape();
        slots.put("cells", Integer.toString(shape.grid().cellsPerAxis()));
        int[] edges = edges(shape.cover());
        slots.put("edgeCount", Integer.toString(edges.length));
        slots.put("edges", dialect.list(edges));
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
