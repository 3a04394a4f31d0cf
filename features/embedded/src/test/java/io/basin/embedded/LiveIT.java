package io.basin.embedded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.LiveAnalysis;
import io.basin.api.Table;
import io.basin.fixtures.KnownSystem;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiveIT extends OnBasin {
    private static final int LONG = 30_000;

    private LiveAnalysis fitted(Table first) throws InterruptedException {
        LiveAnalysis live =
                basin.analyzer().live(line().withoutData().table(first).build());
        assertTrue(live.update().await().hasRegion());
        return live;
    }

    private static Table changed(DoubleUnaryOperator by, int rows, long seed) {
        return new KnownSystem(
                        x -> new double[] {x[0] * x[0] * x[0] - x[0] + by.applyAsDouble(x[0])}, KnownSystem.LINE.box())
                .pairs(rows, 0.05, seed);
    }

    @Test
    void aShortLogGivesWhatAFreshAnalysisGives() throws Exception {
        LiveAnalysis live = fitted(changed(x -> 0, 300, 1));
        live.append(changed(x -> 0, 7, 2));
        assertEquals(
                basin.analyze(live.request()).region(), live.update().await().region());
        assertEquals(List.of(307L, 307L), List.of(live.rows(), live.fittedRows()));
    }

    @Test
    void aLongLogIsFittedAgainOnlyWhenItHasGrownByATenth() throws Exception {
        LiveAnalysis live = fitted(changed(x -> 0, LONG, 1));
        for (int batch = 1; batch <= 6; batch++) {
            live.append(changed(x -> 0, 500, 1 + batch));
            assertTrue(live.update().await().hasRegion());
            assertEquals(batch < 6 ? LONG : live.rows(), live.fittedRows(), "batch " + batch);
        }
    }

    @Test
    void rowsThatContradictTheResultOrBreakNewGroundAreNotPassedOver() throws Exception {
        for (Table news : List.of(
                changed(x -> 0.05 * x, 1000, 2),
                changed(x -> 0.5 * Math.exp(-Math.pow((x - 0.7) / 0.01, 2)), 1000, 2),
                changed(x -> 0.15 * Math.sin(40 * x), 1000, 2),
                new KnownSystem(KnownSystem.LINE.field(), KnownSystem.centred(1.7)).pairs(1000, 0.05, 2))) {
            LiveAnalysis live = fitted(changed(x -> 0, LONG, 1));
            live.append(news);
            live.update().await();
            assertEquals(live.rows(), live.fittedRows());
        }
    }

    @Test
    void runsAreTriedToo() throws Exception {
        KnownSystem calm = new KnownSystem(KnownSystem.LINE.field(), KnownSystem.centred(0.95));
        Table log = calm.runs(210, 150, 0.02, 0.002, 1);
        LiveAnalysis live = fitted(rows(log, 0, LONG + 70, 0));
        live.append(rows(log, LONG + 70, log.rows(), 0));
        live.update().await();
        assertEquals(LONG + 70, live.fittedRows());
        live.append(rows(
                new KnownSystem(x -> new double[] {0.8 * calm.field().apply(x)[0]}, calm.box())
                        .runs(7, 150, 0.02, 0.002, 2),
                0,
                1050,
                1000));
        live.update().await();
        assertEquals(live.rows(), live.fittedRows());
    }

    /** Returns some rows of a log of runs, with the runs counted from another number. */
    private static Table rows(Table log, int from, int to, int firstRun) {
        return Table.of(
                "log",
                log.columns().stream()
                        .map(column -> Column.of(
                                column.name(),
                                IntStream.range(from, to)
                                        .mapToDouble(i -> column.values().get(i)
                                                + (column.name().equals("run") ? firstRun : 0))
                                        .toArray()))
                        .toArray(Column[]::new));
    }

    @Test
    void otherColumnsAreRefusedAndNothingIsLost() {
        LiveAnalysis live = basin.analyzer().live(line().build());
        assertTrue(assertThrows(InvalidInputException.class, () -> live.append(Table.of("late", Column.of("y", 1))))
                .getMessage()
                .contains("der(x1)"));
        assertEquals(line().build().tables(), live.request().tables());
    }
}
