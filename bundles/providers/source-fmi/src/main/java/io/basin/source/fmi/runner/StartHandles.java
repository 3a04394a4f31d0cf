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
 * Finds what sets the start of each state of an FMU that has its own solver: the state's own start value, or a parameter
 * that moves its start in proportion. If the FMU declares no states, they are those of its outputs that can be started
 * independently of each other and then move. So an output that is a function of the states or of the parameters is none.
 */
final class StartHandles {
    private static final double STRAIGHT = 1e-6;

    /** A parameter is tried at this share of its size from its start value. */
    private static final double MOVE = 1.0 / 16;

    /** An output is watched from starts that are moved so many times as far, since a state may stick near rest. */
    private static final double[] REACHES = {1, 16, -16};

    private static final int WATCHED_STEPS = 100;

    /**
     * The variable whose value, times the gain and plus the offset, a state starts at.
     *
     * @param state its place in the description
     */
    record Handle(int state, ModelDescription.Variable variable, double gain, double offset) {
        /** Returns the size of the numbers that gave the offset, whose rounding it carries even if it is 0. */
        double size() {
            return Math.abs(offset) + Math.abs(gain * variable.start());
        }

        /** Returns a value to try, so many moves from the start value, within the variable's bounds. */
        double tried(double moves) {
            return Math.max(variable.min(), Math.min(variable.max(), variable.start() + moves * move(variable)));
        }
    }

    private final Instance instance;
    private final ModelDescription.Stepping stepping;
    private final ModelDescription model;
    private final int[] references;

    private StartHandles(Instance instance, ModelDescription.Stepping stepping, int[] references) {
        this.instance = instance;
        this.stepping = stepping;
        this.model = instance.model;
        this.references = references;
    }

    /** Returns the handles in the order of the description. The instance must be at its usual start. */
    static List<Handle> of(Instance instance, ModelDescription.Stepping stepping, int[] references) {
        return new StartHandles(instance, stepping, references).find();
    }

    private List<Handle> find() {
        List<Handle> handles = IntStream.range(0, references.length)
                .filter(k -> stepping.startable().contains(references[k]))
                .mapToObj(k -> new Handle(k, model.states().get(k), 1, 0))
                .collect(Collectors.toCollection(ArrayList::new));
        if (handles.size() < references.length) {
            for (Handle candidate : bestFirst(proportional())) {
                if (handles.stream()
                                .noneMatch(taken -> taken.state() == candidate.state()
                                        || taken.variable().equals(candidate.variable()))
                        && areIndependent(handles, candidate)) {
                    handles.add(candidate);
                }
            }
            if (!stepping.declared()) {
                handles.removeAll(constant(handles));
            }
        }
        handles.sort(Comparator.comparingInt(Handle::state));
        return List.copyOf(handles);
    }

    /** Moves each parameter that the user has left alone, and pairs it with each state whose start moves in proportion. */
    private List<Handle> proportional() {
        double[] usual = instance.get(references);
        Set<String> taken = Stream.concat(
                        instance.setup.assignments().stream().map(Assignment::variable),
                        instance.setup.driven().stream())
                .map(ModelDescription.Variable::name)
                .collect(Collectors.toSet());
        List<Handle> found = new ArrayList<>();
        for (ModelDescription.Variable parameter : model.settable().values()) {
            double move = move(parameter);
            if (parameter.isReal()
                    && !parameter.input()
                    && !taken.contains(parameter.name())
                    && parameter.start() + move >= parameter.min()) {
                startWith(List.of(assignment(parameter, parameter.start() + move)))
                        .ifPresent(moved -> startWith(List.of(assignment(parameter, parameter.start() + move / 2)))
                                .ifPresent(half -> IntStream.range(0, moved.length)
                                        .filter(k -> Math.abs(moved[k] + usual[k] - 2 * half[k])
                                                < STRAIGHT * Math.abs(moved[k] - usual[k]))
                                        .forEach(k -> {
                                            double gain = (moved[k] - usual[k]) / move;
                                            found.add(new Handle(
                                                    k, parameter, gain, usual[k] - gain * parameter.start()));
                                        })));
            }
        }
        return found;
    }

    /** A state's start follows one parameter whatever the others are, and as a rule equals it. */
    private List<Handle> bestFirst(List<Handle> candidates) {
        Optional<double[]> together = startWith(moved(candidates, 1));
        return candidates.stream()
                .sorted(Comparator.comparing((Handle handle) ->
                                together.filter(start -> isMet(handle, start)).isEmpty())
                        .thenComparingDouble(handle -> Math.abs(handle.gain() - 1)))
                .toList();
    }

    private boolean areIndependent(List<Handle> handles, Handle another) {
        List<Handle> all = Stream.concat(handles.stream(), Stream.of(another)).toList();
        return startWith(moved(all, 1))
                .filter(start -> all.stream().allMatch(handle -> isMet(handle, start)))
                .isPresent();
    }

    private static boolean isMet(Handle handle, double[] start) {
        return Math.abs(start[handle.state()] - handle.gain() * handle.tried(1) - handle.offset())
                <= STRAIGHT * Math.abs(handle.gain() * move(handle.variable()));
    }

    /** Returns the handles of outputs that only repeat a parameter: they stand still in runs in which others move. */
    private List<Handle> constant(List<Handle> handles) {
        List<Handle> still = new ArrayList<>(handles);
        for (int r = 0; r < REACHES.length && !still.isEmpty(); r++) {
            startWith(moved(handles, REACHES[r])).ifPresent(start -> {
                for (int i = 0; i < WATCHED_STEPS && !still.isEmpty() && steps(i); i++) {
                    double[] now = instance.get(references);
                    still.removeIf(handle -> now[handle.state()] != start[handle.state()]);
                }
            });
        }
        return still.size() == handles.size()
                ? List.of()
                : still.stream()
                        .filter(handle -> !stepping.startable().contains(references[handle.state()]))
                        .toList();
    }

    private boolean steps(int taken) {
        return instance.unlessInError(() -> instance.step(model.startTime() + taken * stepping.step(), stepping.step()))
                .orElse(false);
    }

    private Optional<double[]> startWith(List<Assignment> assignments) {
        return instance.unlessInError(() -> {
            instance.restart(assignments);
            return instance.get(references);
        });
    }

    private static List<Assignment> moved(List<Handle> handles, double moves) {
        return handles.stream()
                .map(handle -> assignment(handle.variable(), handle.tried(moves)))
                .toList();
    }

    private static double move(ModelDescription.Variable variable) {
        double move = MOVE * (variable.start() == 0 ? 1 : Math.abs(variable.start()));
        double tried = variable.start() + (variable.start() + move <= variable.max() ? move : -move);
        // As it is after rounding, so that a state that equals its parameter has a gain of exactly 1.
        return tried - variable.start();
    }

    static Assignment assignment(ModelDescription.Variable variable, double value) {
        return new Assignment(variable, variable.type(), new double[] {value});
    }
}
