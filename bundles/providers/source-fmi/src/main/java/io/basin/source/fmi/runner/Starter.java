package io.basin.source.fmi.runner;

import static io.basin.source.fmi.runner.StartHandles.assignment;

import io.basin.source.fmi.protocol.Assignment;
import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.runner.StartHandles.Handle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Runs an FMU that has its own solver from a chosen state. A state is given its own start value if it takes one, and
 * otherwise through the parameter that is found to set it.
 */
final class Starter {
    /** A start is met if it is missed by less than this share of its size. */
    private static final double MET = 1e-9;

    private final Instance instance;
    private final ModelDescription model;
    private final int[] references;
    private final List<Handle> handles;
    private double time;

    /** Initialises the instance. */
    Starter(Instance instance, ModelDescription.Stepping stepping) {
        this.instance = instance;
        model = instance.model;
        references = model.states().stream()
                .mapToInt(ModelDescription.Variable::reference)
                .toArray();
        instance.initialise();
        handles = StartHandles.of(instance, stepping, references);
        List<String> fixed = IntStream.range(0, references.length)
                .filter(k -> handles.stream().noneMatch(handle -> handle.state() == k))
                .mapToObj(k -> model.states().get(k).name())
                .toList();
        // An output that cannot be set may follow from the others. If it does not, the runs will show a hidden state.
        if (handles.isEmpty() || (stepping.declared() && !fixed.isEmpty())) {
            throw new Refusal(
                    "it offers only co-simulation, and nothing sets the start of " + String.join(", ", fixed)
                            + ". Export it for model exchange, or with a parameter for the start value of each state. Or simulate it from several starts, and give Basin the results.");
        }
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

    boolean hasError() {
        return instance.hasError();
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
                        <= MET * (Math.abs(whole[k]) + handles.get(k).size())))) {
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
