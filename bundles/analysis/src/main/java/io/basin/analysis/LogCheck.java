package io.basin.analysis;

import io.basin.analysis.model.KernelModel;
import io.basin.analysis.source.MeasuredColumns;
import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.Evaluation;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Orders;
import io.basin.api.RunCheck;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.ModelData;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.EquationDynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.dynamics.Operating;
import io.basin.core.space.State;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.RecordingStage;
import io.basin.core.stage.TrialStage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads logs as a model's own data were read, and has them compared with it. */
final class LogCheck {

    private LogCheck() {}

    static RecordingStage.Recorded read(KernelModel model, List<Table> tables, AnalysisRequest request, Stages stages) {
        if (tables.isEmpty()) {
            throw new InvalidInputException(
                    "A model is checked against logs, and a system was given. Sample it first.");
        }
        ModelData data = model.data();
        if (data.operating().isSampled()) {
            throw new InvalidInputException(
                    "The model is the map of a sampled loop, which a log of its plant cannot be set beside."
                            + " Analyse the same logs with a --set of each input, and check against that model.");
        }
        RecordingStage.Roles roles = roles(data, tables, request);
        for (Table table : tables) {
            roles.states().stream()
                    .filter(state ->
                            request.states().isEmpty() && table.indexOf(state).isEmpty())
                    .findFirst()
                    .ifPresent(state -> {
                        throw new InvalidInputException(table.name() + " has no column \"" + state
                                + "\", which is a state of the model. Name the columns with --states, in the order "
                                + String.join(", ", roles.states()) + ".");
                    });
        }
        RecordingStage.Recorded recorded = stages.recording().record(tables, request, roles);
        Recording recording = recorded.recording();
        boolean timed = recording.stretches().get(0).times().size() > 0;
        if (recording.states().size() != data.states().size() && !(timed && data.hasFittedEquations())) {
            throw new InvalidInputException(
                    "--states gives " + recording.states().size() + " states. Name a column for each of the model's: "
                            + String.join(", ", model.states()) + ".");
        }
        if (recording.isMap() != data.operating().discrete()) {
            throw new InvalidInputException(
                    tables.get(0).name() + " is of a map, and the model of a flow. Give a log with time and states.");
        }
        return recorded;
    }

    /** Logs that have the same inputs are compared together. If they differ, each is compared under its own. */
    static List<RunCheck> of(KernelModel model, List<Table> tables, AnalysisRequest request, Stages stages, Work work) {
        long kinds = tables.stream()
                .map(table -> roles(model.data(), List.of(table), request).inputs())
                .distinct()
                .count();
        if (kinds <= 1) {
            return together(model, tables, request, stages, work);
        }
        List<RunCheck> runs = new ArrayList<>();
        for (Table table : tables) {
            for (RunCheck run : together(model, List.of(table), request, stages, work)) {
                runs.add(new RunCheck(
                        Integer.toString(runs.size() + 1),
                        run.enters(),
                        run.leaves(),
                        run.disagreement(),
                        run.course(),
                        run.compared()));
            }
        }
        return runs;
    }

    private static List<RunCheck> together(
            KernelModel model, List<Table> tables, AnalysisRequest request, Stages stages, Work work) {
        RecordingStage.Recorded recorded = read(model, tables, request, stages);
        try {
            FieldStage.Comparison comparison = stages.field()
                    .compare(recorded.recording(), model.data(), model.fieldKernel(), model::contains, work);
            Map<Integer, String> causes = stages.trial().ofLog(comparison.log(), TrialStage.FALSE_ALARM, work);
            Map<Integer, FieldStage.Compared> runs = new TreeMap<>(comparison.runs());
            runs.replaceAll((run, compared) -> compared.differing(Optional.ofNullable(causes.get(run))));
            return runs.entrySet().stream()
                    .map(run -> new RunCheck(
                            recorded.runs().get(run.getKey()),
                            run.getValue().enters(),
                            run.getValue().leaves(),
                            run.getValue().disagreement(),
                            course(model, run.getValue().path()),
                            run.getValue().compared()))
                    .toList();
        } catch (NoRegionException e) {
            throw new InvalidInputException(tables.get(0).name() + ": " + e.getMessage(), e);
        }
    }

    private static Matrix course(KernelModel model, Matrix path) {
        return model.data()
                .region()
                .map(set -> {
                    List<Evaluation> values =
                            model.evaluate(Matrix.of(path.rows(), path.columns() - 1, (i, k) -> path.get(i, 1 + k)));
                    return Matrix.ofColumns(List.of(path.column(0), Vector.of(path.rows(), i -> {
                        double height = (values.get(i).value() - set.coreLevel()) / (set.level() - set.coreLevel());
                        return values.get(i).membership() == Membership.OUTSIDE ? Math.max(1, height) : height;
                    })));
                })
                .orElse(Matrix.of(0, 2, (i, j) -> 0));
    }

    /** A column is an input if the equations or the claim give its name a value, a range or a law. */
    private static RecordingStage.Roles ofEquations(
            ModelData model, List<String> columns, List<Table> tables, AnalysisRequest request) {
        FieldModel.Formulas formulas = (FieldModel.Formulas) model.field();
        Operating operating = model.operating();
        Set<String> given = EquationDynamics.parameters(operating.atTheMiddle(formulas), operating.feedback())
                .keySet();
        return MeasuredColumns.roles(
                formulas.name(),
                model.states(),
                Optional.of(formulas),
                operating.discrete(),
                LoggedPlant.inputsAmong(columns, formulas, operating).stream()
                        .filter(name ->
                                given.contains(name) || operating.fedBack().contains(name))
                        .filter(name ->
                                !operating.fitted().orElseThrow().names().contains(name))
                        .toList(),
                tables,
                request);
    }

    private static RecordingStage.Roles roles(ModelData model, List<Table> tables, AnalysisRequest request) {
        List<State> states = model.states();
        List<String> columns = tables.get(0).columns().stream()
                .map(Column::name)
                .filter(name -> tables.stream()
                        .allMatch(table -> table.columns().stream()
                                .anyMatch(column -> column.name().equals(name))))
                .toList();
        if (model.hasFittedEquations()) {
            return ofEquations(model, columns, tables, request);
        }
        // Each state that a column stands for, with those of its derivatives that follow it in the model.
        List<State> chains = new ArrayList<>();
        List<Integer> orders = new ArrayList<>();
        for (int k = 0, order; k < states.size(); k += order) {
            order = 1;
            while (k + order < states.size()
                    && (states.get(k + order)
                                    .name()
                                    .equals(states.get(k).derivative(order).name())
                            || model.isVelocity(k + order - 1, k + order))) {
                order++;
            }
            chains.add(states.get(k));
            orders.add(order);
        }
        boolean hidden = request.orders().hideStates()
                || (request.states().isEmpty()
                        ? !columns.containsAll(State.names(states))
                        : request.states().size() < states.size());
        List<State> logged = hidden ? chains : states;

        List<String> names = request.states().isEmpty() ? State.names(logged) : request.states();
        Map<String, Double> periods = new HashMap<>();
        Map<String, Double> centres = new HashMap<>();
        for (int k = 0; k < Math.min(names.size(), logged.size()); k++) {
            String name = names.get(k);
            logged.get(k).angle().ifPresent(angle -> {
                periods.put(name, angle.period());
                centres.put(name, angle.centre());
            });
        }
        return new RecordingStage.Roles(
                names,
                new Orders(
                        OptionalInt.of(1),
                        IntStream.range(0, hidden ? Math.min(names.size(), orders.size()) : 0)
                                .boxed()
                                .collect(Collectors.toMap(names::get, orders::get, Math::max))),
                LoggedPlant.inputsAmong(
                        columns.stream().filter(name -> !names.contains(name)).toList(),
                        model.field(),
                        model.operating()),
                model.operating().discrete() ? Recording.Form.MAP : Recording.Form.FLOW,
                periods,
                centres,
                false,
                false);
    }
}
