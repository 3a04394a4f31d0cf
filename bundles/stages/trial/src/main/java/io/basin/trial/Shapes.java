package io.basin.trial;

import io.basin.api.Vector;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Chooses the shapes that a field is tested for: of all balls, slabs, shells and periods, those where the scores promise most. */
final class Shapes {
    /** Cells have sides from this one down, halving at most so many times. */
    private static final double WIDEST = 0.4;

    private static final int HALVINGS = 9;

    /** The radius of a shape that fills a cell, in sides of the cell. */
    private static final double RADIUS = 0.4;

    /** The test takes so many cells of each grid, and at most so many regressors of places and as many of periods. */
    private static final int BEST = 2;

    static final int MOST_REGRESSORS = 400;

    private final Innovations data;
    private final int[] known;
    private final List<Promising> places = new ArrayList<>();
    private final List<Shape> others = new ArrayList<>();
    private long tried;

    private record Promising(Shape shape, double promise) {}

    /** Starts with the balls and the slabs. */
    Shapes(Innovations data) {
        this.data = data;
        this.known = data.known();
        List<Integer> states =
                data.axes().stream().filter(k -> k < data.states()).toList();
        Stream.concat(Stream.of(states), data.axes().stream().map(List::of))
                .filter(axes -> !axes.isEmpty())
                .distinct()
                .forEach(this::addPlaces);
    }

    /** Adds the shapes that only a fit is tested for: shells, jumps and periods. */
    Shapes andThoseOf(Dynamics field, StateSpace space, boolean map) {
        Ellipsoids.around(data, field, space, map).forEach(this::addShells);
        for (int column : data.columns()) {
            int state = data.components().get(column);
            if (!map && data.areSteps()) {
                addJumps(column, state, space.scaling().toScaled(state, 0));
            }
        }
        List<Shape> periods = Periods.of(data, field);
        tried += periods.size();
        others.addAll(
                periods.size() <= MOST_REGRESSORS
                        ? periods
                        : withinBudget(periods.stream()
                                .map(period -> new Promising(period, promise(period)))
                                .toList()));
        return this;
    }

    List<Shape> chosen() {
        return Stream.concat(withinBudget(places).stream(), others.stream()).toList();
    }

    /** Returns the value that noise alone lets any shape's score pass with some chance, whether it was chosen or not. */
    double threshold(double chance) {
        return Gaussian.exceeded(chance / (tried + 1));
    }

    private static List<Shape> withinBudget(List<Promising> all) {
        List<Shape> taken = new ArrayList<>();
        int regressors = 0;
        for (Promising each : all.stream()
                .sorted(Comparator.comparingDouble(Promising::promise).reversed())
                .toList()) {
            int size = each.shape().columns().length;
            if (regressors + size <= MOST_REGRESSORS) {
                taken.add(each.shape());
                regressors += size;
            }
        }
        return taken;
    }

    private double promise(Shape period) {
        int column = period.columns()[0];
        double[] values = period.values(0, data.size())[0];
        double[] spreads = new double[values.length];
        Loops.addProduct(1, values, data.spreads().axis(column), spreads);
        return Math.abs(Loops.dot(values, data.scores().axis(column))) / (Loops.norm(spreads) + Double.MIN_NORMAL);
    }

    /** Hands on the best cells of ever finer grids, with their side. A feature on the corners of one grid is in the middle of its twin. */
    private void screen(
            Points coordinates, Points scores, Points spreads, int slopes, BiConsumer<Cells.Cell, Double> take) {
        boolean steps = data.areSteps();
        boolean finest = known.length == 0;
        for (int level = 0; level <= HALVINGS && !finest; level++) {
            double side = Math.scalb(WIDEST, -level);
            for (double offset : new double[] {0, 0.5}) {
                Cells cells = new Cells(data, known, coordinates, scores, spreads, side, offset, slopes);
                Stream.of(false, true)
                        .limit(slopes > 0 ? 2 : 1)
                        .flatMap(sloped -> cells.best(BEST, sloped).stream())
                        .forEach(cell -> take.accept(cell, side));
                tried += cells.size();
                finest |= cells.isFinest(steps);
            }
        }
    }

    private void addPlaces(List<Integer> axes) {
        // A shape with slopes may take a tenth of the regressors.
        int slopes = 10 * data.components().size() * (1 + axes.size()) <= MOST_REGRESSORS ? axes.size() : 0;
        screen(data.sites().on(axes), data.scores(), data.spreads(), slopes, (cell, side) -> {
            Vector centre = Vector.of(
                    data.sites().dimension(), k -> mean(cell, i -> data.sites().get(i, k)));
            places.add(new Promising(
                    new Shape.Place(
                            data.sites(),
                            bump(centre, axes, RADIUS * side),
                            data.columns(),
                            cell.sloped() ? axes : List.of()),
                    cell.promise()));
        });
    }

    private static Anomaly bump(Vector centre, List<Integer> axes, double radius) {
        Vector none = Vector.of(new double[centre.size()]);
        return new Anomaly(centre, Vector.of(centre.size(), k -> axes.contains(k) ? 1 / radius : 0), none, none, 0, 0);
    }

    private void addShells(Ellipsoids family) {
        int columns = data.components().size();
        Points normals = family.normals().on(data.components());
        screen(
                Points.byAxis(family.radii().toArray()),
                Points.of(data.size(), columns, (i, c) -> data.scores().get(i, c) * normals.get(i, c)),
                Points.of(data.size(), columns, (i, c) -> data.spreads().get(i, c) * Math.abs(normals.get(i, c))),
                0,
                (cell, side) -> places.add(new Promising(
                        new Shape.Shell(family, data.components(), mean(cell, family.radii()::get), RADIUS * side),
                        cell.promise())));
    }

    /** Takes the scaled value at which a state is 0. Wider jumps than a quarter of the widest slab are the fit's to follow. */
    private void addJumps(int column, int state, double zero) {
        Vector centre = Vector.of(data.sites().dimension(), k -> k == state ? zero : 0);
        for (int level = 2; level <= HALVINGS; level++, tried++) {
            others.add(new Shape.Jump(
                    data.sites(), bump(centre, List.of(state), Math.scalb(RADIUS * WIDEST, -level)), column, state));
        }
    }

    private static double mean(Cells.Cell cell, IntToDoubleFunction value) {
        return Arrays.stream(cell.members()).mapToDouble(value).average().orElseThrow();
    }
}
