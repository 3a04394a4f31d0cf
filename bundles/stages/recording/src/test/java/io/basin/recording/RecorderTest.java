package io.basin.recording;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.space.State;
import io.basin.core.stage.RecordingStage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecorderTest {
    private static final double NAN = Double.NaN;

    @Test
    void whereDerivativesAreGivenOnlyTheirColumnsAreStates() {
        Recording recording = record(b -> b, Column.of("u", 5, 7), Column.of("der(x)", 3, 4), Column.of("x", 1, 2))
                .recorded()
                .recording();
        assertEquals(List.of(new State("x", "")), recording.columns());
        assertEquals(Vector.of(3, 4), recording.stretches().get(0).derivatives().column(0));
    }

    @Test
    void neverJoinsRowsAcrossAMissingValueARestartOrAnotherRun() {
        Recorder recorder = record(
                b -> b,
                Column.of("Time", 0, 1, 2, 3, 4, 0, 1, 0, 1),
                Column.of("run", 1, 1, 1, 1, 1, 1, 1, 2, 2),
                Column.of("x", 9, 8, NAN, 6, 5, 4, 3, 2, 1));
        assertEquals(List.of(Vector.of(9, 8), Vector.of(6, 5), Vector.of(4, 3), Vector.of(2, 1)), states(recorder));
        assertEquals(
                List.of(0, 0, 1, 2),
                recorder.recorded().recording().stretches().stream()
                        .map(Recording.Stretch::run)
                        .toList());
        assertEquals(new RecordingStage.Rows(9, 1, 0), recorder.recorded().rows());
    }

    @Test
    void cutsAtAGapInTimeAndKeepsToTheWindow() {
        Recorder recorder = record(
                b -> b.from(1).to(51), Column.of("t", 0, 1, 2, 3, 50, 51, 52), Column.of("x", 7, 6, 5, 4, 3, 2, 1));
        assertEquals(List.of(Vector.of(6, 5, 4), Vector.of(3, 2)), states(recorder));
        assertEquals(2, recorder.recorded().rows().outsideWindow());
    }

    private static Column column(String name, int rows, IntToDoubleFunction value) {
        return Column.of(name, Vector.of(rows, value).toArray());
    }

    @Test
    void stampsSince1970BecomeSecondsAndNeitherCountersNorSecondClocksAreStates() {
        for (double ticks : new double[] {1e3, 1e6, 1e9}) {
            Recording recording = record(
                            b -> b,
                            column("__time", 30, i -> (1.7e9 + i / 4.0) * ticks),
                            column("header.seq", 30, i -> i < 20 ? i : i + 1),
                            column("header.stamp", 30, i -> 1.7e9 + i / 4.0),
                            column("x", 30, i -> 1.0 / (i + 1)))
                    .recorded()
                    .recording();
            assertEquals(List.of(new State("x", "")), recording.columns());
            assertArrayEquals(
                    Vector.of(30, i -> i / 4.0).toArray(),
                    recording.stretches().get(0).times().toArray(),
                    1e-6);
        }
    }

    @Test
    void aTemperatureThatRisesIsNoClock() {
        for (String name : List.of("T", "Tout", "tank.T", "dwell.time")) {
            assertEquals(
                    List.of(new State(name, "")),
                    record(b -> b, column("time", 30, i -> i), column(name, 30, i -> 50 - 30 * Math.exp(-i / 10.0)))
                            .recorded()
                            .recording()
                            .columns());
        }
    }

    /** A cubic is interpolated exactly. */
    @Test
    void channelsInRowsOfTheirOwnAreJoinedAtTheSlowestStatesTimes() {
        Recording recording = record(
                        b -> b.states("x", "y"),
                        column("t", 60, i -> i),
                        column("x", 60, i -> i % 6 == 3 ? -i : NAN),
                        column("y", 60, i -> i % 2 == 0 ? Math.pow(i, 3) : NAN),
                        column("other", 60, i -> i % 6 == 1 ? 5 : NAN))
                .recorded()
                .recording();
        Recording.Stretch joined = recording.stretches().get(0);
        assertEquals(Vector.of(9, j -> 3 + 6 * j), joined.times());
        assertArrayEquals(
                Vector.of(9, j -> Math.pow(3 + 6 * j, 3)).toArray(),
                joined.states().column(1).toArray(),
                1e-8);
    }

    @Test
    void severalColumnsMayTellRunsApartAndAMatrixsNameStandsForItsColumns() {
        Recorder recorder = record(
                b -> b.run("day,trial").states("y"),
                Column.of("t", 0, 1, 2, 3, 4, 5),
                Column.of("day", 1, 1, 1, 1, 2, 2),
                Column.of("trial", 1, 1, 2, 2, 2, 2),
                Column.of("y.1", 9, 8, 7, 6, 5, 4),
                Column.of("y.2", 1, 3, 1, 3, 1, 3));
        assertEquals(List.of(Vector.of(9, 8), Vector.of(7, 6), Vector.of(5, 4)), states(recorder));
        assertEquals(2, recorder.recorded().recording().columns().size());
    }

    @Test
    void sortsALogThatRunsBackwards() {
        assertEquals(
                List.of(Vector.of(8, 4, 2, 1)),
                states(record(b -> b, Column.of("t", 3, 2, 1, 0), Column.of("x", 1, 2, 4, 8))));
    }

    @Test
    void restoresRoundedStampsButNotUnevenOnes() {
        double[] rounded = IntStream.range(0, 600)
                .mapToDouble(i -> Math.round(i / 0.3) / 1000.0)
                .toArray();
        assertArrayEquals(Vector.of(600, i -> i / 300.0).toArray(), TimeStamps.unrounded(rounded), 1e-5);
        double[] lostRow = IntStream.range(0, 600)
                .filter(i -> i != 300)
                .mapToDouble(i -> i / 100.0)
                .toArray();
        assertArrayEquals(lostRow, TimeStamps.unrounded(lostRow));
    }

    @Test
    void badInputNamesPlaceCauseAndCure() {
        Column x = Column.of("x", 3, 1);
        assertRefused("log: it has neither a time column nor a derivative", b -> b, x);
        assertRefused("no column \"y\" for --states. Give a number from 1 to 1, or one of: x.", b -> b.states("y"), x);
        assertRefused("log, row 2, column \"x\": the value is infinite", b -> b.rate(1), Column.of("x", 0, 1 / 0.0));
        assertRefused("Widen --from and --to", b -> b.rate(1).from(9), x);
        assertRefused("is given two roles", b -> b.states("x").time("1"), x);
    }

    private static void assertRefused(String text, UnaryOperator<AnalysisRequest.Builder> settings, Column... columns) {
        String message = assertThrows(InvalidInputException.class, () -> record(settings, columns))
                .getMessage();
        assertTrue(message.contains(text), message);
    }

    private static List<Vector> states(Recorder recorder) {
        return recorder.recorded().recording().stretches().stream()
                .map(stretch -> stretch.states().column(0))
                .toList();
    }

    private static Recorder record(UnaryOperator<AnalysisRequest.Builder> settings, Column... columns) {
        Table table = Table.of("log", columns);
        AnalysisRequest request =
                settings.apply(AnalysisRequest.builder().table(table)).build();
        return new Recorder(
                List.of(table),
                request,
                new RecordingStage.Roles(
                        request.states(),
                        request.orders(),
                        request.inputs(),
                        request.discrete() ? Recording.Form.MAP : Recording.Form.FLOW,
                        request.angles(),
                        Map.of(),
                        false,
                        true));
    }

    @Test
    void anAngleGivesTheSameRowsWhereverItsLogWraps() {
        double[] turning = {-30, -10, 10, 30, 20, 0};
        for (double seam : new double[] {-180, 0, 15}) {
            Column angle = Column.of(
                    "a",
                    Arrays.stream(turning)
                            .map(a -> a - 360 * Math.floor((a - seam) / 360))
                            .toArray());
            List<Vector> runs = states(record(b -> b.rate(1).angle("a", 360), angle));
            assertEquals(1, runs.size());
            assertEquals(
                    Vector.of(turning),
                    Vector.of(
                            turning.length,
                            i -> runs.get(0).get(i) - runs.get(0).get(5)));
        }
    }

    @Test
    void nextColumnsMakeAMapOfSteps() {
        Recording recording = record(
                        b -> b.inputs("u"), Column.of("x", 1, 2), Column.of("u", 5, 7), Column.of("next(x)", 4, 1))
                .recorded()
                .recording();
        assertTrue(recording.isMap());
        assertEquals(
                Vector.of(3, -1), recording.stretches().get(0).derivatives().column(0));
        assertEquals(Vector.of(5, 7), recording.stretches().get(0).inputs().column(0));
    }
}
