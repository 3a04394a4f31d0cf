package io.basin.source.fmi.runner;

import io.basin.source.fmi.protocol.Assignment;
import io.basin.source.fmi.protocol.ModelDescription;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs an FMU that has its own solver from a chosen state. A state is given its own start value if it takes one, and
 * otherwise through the parameter that is found to set it.
 */
final class Starter {
    /** A start is met if it is missed by less than this share of its size. */
    private static final double MET = 1e-9;

    private static final double STRAIGHT = 1e-6;

    /** The variable whose value, times the gain and plus the offset, a state starts at. */
    private record Handle(int state, ModelDescription.Variable variable, double gain, double offset) {}

    private final Instance instance;
    private final ModelDescription model;
    private final int[] references;
    private final List<Handle> handles = new ArrayList<>();
    private double time;

    /** Initialises the instance. */
    Starter(Instance instance, ModelDescription.Stepping stepping) {
        this.instance = instance;
        model = instance.model;
        references = model.states().stream()
                .mapToInt(ModelDescription.Variable::reference)
                .toArray();
        instance.initialise();
        double[] usual = instance.get(references);
        List<Handle> found = stepping.startable().size() == references.length ? List.of() : parameters(usual);
        List<String> fixed = new ArrayList<>();
        for (int k = 0; k < references.length; k++) {
            int state = k;
            ModelDescription.Variable variable = model.states().get(k);
            Optional.of(new Handle(k, variable, 1, 0))
                    .filter(own -> stepping.startable().contains(variable.reference()))
                    .or(() -> found.stream()
                            .filter(handle -> handle.state() == state)
                            .findFirst())
                    .ifPresentOrElse(handles::add, () -> fixed.add(variable.name()));
        }
        // An output that cannot be set may follow from the others. If it does not, the runs will show a hidden state.
        if (handles.isEmpty() || (stepping.declared() && !fixed.isEmpty())) {
            throw new Refusal(
                    "it offers only co-simulation, and nothing sets the start of " + String.join(", ", fixed)
                            + ". Export it for model exchange, or with a parameter for the start value of each state. Or simulate it from several starts, and give Basin the results.");
        }
    }

    /** Moves each parameter that the user has left alone, and takes it for one state whose start moves in proportion. */
    private List<Handle> parameters(double[] usual) {
        Set<String> taken = Stream.concat(
                        instance.setup.assignments().stream().map(Assignment::variable),
                        instance.setup.driven().stream())
                .map(ModelDescription.Variable::name)
                .collect(Collectors.toSet());
        List<Handle> found = new ArrayList<>();
        for (ModelDescription.Variable parameter : model.settable().values()) {
            double size = parameter.start() == 0 ? 1 : Math.abs(parameter.start());
            double move = (parameter.start() + size / 16 <= parameter.max() ? size : -size) / 16;
            if (parameter.isReal()
                    && !parameter.input()
                    && !taken.contains(parameter.name())
                    && parameter.start() + move >= parameter.min()) {
                instance.restart(List.of(assignment(parameter, parameter.start() + move)));
                double[] moved = instance.get(references);
                instance.restart(List.of(assignment(parameter, parameter.start() + move / 2)));
                double[] half = instance.get(references);
                IntStream.range(0, moved.length)
                        .filter(k ->
                                Math.abs(moved[k] + usual[k] - 2 * half[k]) < STRAIGHT * Math.abs(moved[k] - usual[k]))
                        .mapToObj(k -> {
                            double gain = (moved[k] - usual[k]) / move;
                            return new Handle(k, parameter, gain, usual[k] - gain * parameter.start());
                        })
                        .min(Comparator.comparingDouble(handle -> Math.abs(handle.gain() - 1)))
                        .ifPresent(found::add);
            }
        }
        found.sort(Comparator.comparingDouble(handle -> Math.abs(handle.gain() - 1)));
        return found;
    }

    private static Assignment assignment(ModelDescription.Variable variable, double value) {
        return new Assignment(variable, variable.type(), new double[] {value});
    }

    /** Returns the places in the description of the states that can be set. */
    int[] states() {
        return handles.stream().mapToInt(Handle::state).toArray();
    }

    /** Returns the number of states and driven variables. */
    int width() {
        return handles.size() + instance.setup.driven().size();
    }

    String place(double[] state) {
        return model.withStates(states()).place(state);
    }

    double duration() {
        return model.duration();
    }

    /** Begins anew from states that are followed by the values of the driven variables. */
    void start(double[] whole) {
        double[] named = new double[references.length];
        List<Assignment> assignments = new ArrayList<>();
        for (int k = 0; k < whole.length; k++) {
            if (k < handles.size()) {
                Handle handle = handles.get(k);
                named[handle.state()] = whole[k];
                assignments.add(assignment(handle.variable(), (whole[k] - handle.offset()) / handle.gain()));
            } else {
                assignments.add(assignment(instance.setup.driven().get(k - handles.size()), whole[k]));
            }
        }
        instance.isAbout(named);
        instance.restart(assignments);
        time = model.startTime();
        double[] met = state();
        if (IntStream.range(0, met.length)
                .anyMatch(k -> !(Math.abs(met[k] - whole[k])
                        <= MET * (Math.abs(whole[k]) + Math.abs(handles.get(k).offset()))))) {
            throw new Refusal("it offers only co-simulation, and starts at " + place(met)
                    + " when it is told to start at " + place(whole)
                    + ". Export it for model exchange, or with a parameter for the start value of each state.");
        }
    }

    /** Returns the state after one more step, or nothing if the FMU gives up. */
    Optional<double[]> step(double length) {
        boolean reached = instance.step(time, length);
        time += length;
        return reached ? Optional.of(state()).filter(SwitchedField::finite) : Optional.empty();
    }

    private double[] state() {
        double[] all = instance.get(references);
        return handles.stream().mapToDouble(handle -> all[handle.state()]).toArray();
    }
}
