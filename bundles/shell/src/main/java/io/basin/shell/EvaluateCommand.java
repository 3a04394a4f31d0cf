package io.basin.shell;

import io.basin.api.Column;
import io.basin.api.Evaluation;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.files.write.Csv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Say what a saved model gives at each of a file's states.",
        footer = {
            "%nPrints CSV: the states; der(x) and sd(x), the learned field and its standard deviation; V; dV, its rate"
                    + " of change along the field; and the verdict: core, region or outside. A map has next(x), and the change of V in one step.",
            "%nExamples:",
            "  basin evaluate basin-result/model.json points.csv",
            "  printf 'theta,theta_dot\\n2.5,0\\n' | basin evaluate basin-result/model.json -"
        })
final class EvaluateCommand implements Runnable {
    /** Rows are evaluated and put into words a block at a time. So many blocks keep the cores busy, and let output flow. */
    private static final int BLOCK = 2048;

    private static final int BLOCKS_AT_ONCE = 16;

    private static final List<String> RESULTS = List.of("V", "dV", "verdict");

    private final Session session;

    @Parameters(index = "0", paramLabel = "MODEL", description = "The model.json that analyze wrote.")
    Path modelFile = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "POINTS",
            description = "A table with a column for each state, by name; - for standard input.")
    Path pointsFile = Path.of("");

    EvaluateCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        try (InputFiles inputs = new InputFiles(session)) {
            Model model = session.analyzer().load(inputs.regular(modelFile));
            Table table = inputs.read(pointsFile);
            print(
                    model,
                    Matrix.ofColumns(model.states().stream()
                            .map(state -> column(table, state))
                            .toList()));
        }
    }

    private void print(Model model, Matrix points) {
        // The first block comes before the header, so that a model whose kernel is missing prints nothing.
        String first = block(model, points, 0);
        session.line(Csv.header(header(model)));
        session.out().write(first);
        int blocks = (points.rows() + BLOCK - 1) / BLOCK;
        for (int from = 1; from < blocks; from += BLOCKS_AT_ONCE) {
            session.deliver();
            IntStream.range(from, Math.min(blocks, from + BLOCKS_AT_ONCE))
                    .parallel()
                    .mapToObj(b -> block(model, points, b * BLOCK))
                    .toList()
                    .forEach(session.out()::write);
        }
    }

    private static Vector column(Table table, String state) {
        OptionalInt plain = table.indexOf(state);
        OptionalInt index = plain.isPresent() ? plain : table.indexOf(Csv.inert(state));
        return table.numbers(index.orElseThrow(() -> new InvalidInputException(table.name() + " has no column \""
                + state + "\", which is a state of the model. Its columns are "
                + table.columns().stream().map(Column::name).collect(Collectors.joining(", "))
                + ". Name a column for each state in its first line.")));
    }

    private List<String> header(Model model) {
        List<String> states = model.states();
        states.stream()
                .filter(RESULTS::contains)
                .forEach(name -> session.warn("Two columns are named " + name + ". The first is the state."));
        List<String> header = new ArrayList<>(states);
        states.forEach(state -> header.add((model.isDiscrete() ? "next(" : "der(") + state + ")"));
        states.forEach(state -> header.add("sd(" + state + ")"));
        header.addAll(RESULTS);
        return header;
    }

    private static String block(Model model, Matrix points, int start) {
        List<Vector> states = IntStream.range(start, Math.min(points.rows(), start + BLOCK))
                .mapToObj(points::row)
                .toList();
        List<Vector> whole = states.stream().filter(EvaluateCommand::isWhole).toList();
        Iterator<Evaluation> evaluations = model.evaluate(Matrix.of(
                        whole.size(), points.columns(), (i, k) -> whole.get(i).get(k)))
                .iterator();
        StringBuilder lines = new StringBuilder();
        for (Vector state : states) {
            appendRow(lines, state, isWhole(state) ? evaluations.next() : unknown(state.size()));
        }
        return lines.toString();
    }

    private static boolean isWhole(Vector state) {
        for (int k = 0; k < state.size(); k++) {
            if (Double.isNaN(state.get(k))) {
                return false;
            }
        }
        return true;
    }

    private static Evaluation unknown(int dimension) {
        Vector missing = Vector.of(dimension, k -> Double.NaN);
        return new Evaluation(missing, missing, Double.NaN, Double.NaN, Membership.OUTSIDE);
    }

    private static void appendRow(StringBuilder lines, Vector state, Evaluation at) {
        for (Vector part :
                List.of(state, at.field(), at.standardDeviation(), Vector.of(at.value(), at.orbitalDerivative()))) {
            lines.append(Csv.numbers(part)).append(',');
        }
        lines.append(at.membership().name().toLowerCase(Locale.ROOT)).append('\n');
    }
}
