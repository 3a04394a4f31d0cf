package io.basin.core.data;

import io.basin.api.Vector;
import io.basin.core.numerics.Points;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the data show beside the fit, for a claim to be tried against.
 *
 * @param change a clause that says when the system changed, if late data contradict early ones
 * @param residuals what the fit leaves of measured or smoothed derivatives
 * @param barriers the shells around rest in which the runs were held back
 * @param runs the trajectories, whether the fit used them or not
 * @param sensorSteps the least change that the log shows of each state, or 0
 * @param run the tests that were run, or are to be with the function
 * @param notRun the tests that apply to such data and could not be run, each with a clause that says why
 * @param disturbed whether the process noise moves the states by more than their sensors' noise
 * @param noise sentences on what was found of the sensors, the disturbances and the inputs
 */
public record Measurements(
        Optional<String> change,
        List<Scores> residuals,
        List<Barrier> barriers,
        List<Run> runs,
        Vector sensorSteps,
        Set<DataTest> run,
        Map<DataTest, String> notRun,
        boolean disturbed,
        List<String> noise) {
    /** Returns those of a field that does not rest on measurements. */
    public static Measurements none(int dimension) {
        return new Measurements(
                Optional.empty(),
                List.of(),
                List.of(),
                List.of(),
                Vector.of(new double[dimension]),
                Set.of(),
                Map.of(),
                false,
                List.of());
    }

    /** Returns those of equations that have passed their trial. */
    public static Measurements ofEquations(int dimension, boolean disturbed, List<String> noise) {
        return of(List.of(), Optional.empty(), Vector.of(new double[dimension]), Optional.empty(), disturbed, noise);
    }

    /**
     * Returns those of a fit before its trial.
     *
     * @param runs the stretches to replay, if the data are runs
     * @param smoothed why a log's rows are tried only through their smoothed derivatives, if they are
     */
    public static Measurements of(
            List<Scores> residuals,
            Optional<List<Run>> runs,
            Vector sensorSteps,
            Optional<String> smoothed,
            boolean disturbed,
            List<String> noise) {
        Set<DataTest> run = EnumSet.of(DataTest.CHANGES, residuals.isEmpty() ? DataTest.ROWS : DataTest.RESIDUALS);
        Map<DataTest, String> notRun = new EnumMap<>(DataTest.class);
        smoothed.ifPresent(reason -> notRun.put(DataTest.ROWS, reason));
        if (runs.filter(List::isEmpty).isPresent()) {
            notRun.put(
                    DataTest.REPLAY,
                    "no stretch of the log that reads every column has the inputs of the claim for long enough");
        } else if (runs.isPresent()) {
            run.add(DataTest.REPLAY);
        }
        return new Measurements(
                Optional.empty(),
                residuals,
                List.of(),
                runs.orElse(List.of()),
                sensorSteps,
                run,
                notRun,
                disturbed,
                noise);
    }

    /** Returns them with what the trial found, for a field of the first so many axes. A residual is evidence on the fit whatever the input was. */
    public Measurements tried(Optional<String> found, List<Barrier> shells, List<String> sentences, int states) {
        return new Measurements(
                found,
                residuals.stream().map(scores -> scores.onFirstAxes(states)).toList(),
                shells,
                runs,
                sensorSteps,
                run,
                notRun,
                disturbed,
                Stream.concat(noise.stream(), sentences.stream()).toList());
    }

    /** Returns them for the map over a period, among so many states. No run is of that loop, and so none is left. */
    public Measurements overAPeriod(double period, int states) {
        return new Measurements(
                change,
                residuals.stream()
                        .map(own -> new Scores(
                                own.axes(),
                                own.sites(),
                                own.values(),
                                Points.of(
                                        own.sites().size(),
                                        own.axes().size(),
                                        (i, k) -> period * own.deviations().get(i, k))))
                        .toList(),
                barriers.stream()
                        .map(own -> new Barrier(
                                own.sites()
                                        .withAxes(Points.zeros(
                                                states - own.sites().dimension(),
                                                own.sites().size())),
                                own.score()))
                        .toList(),
                List.of(),
                Vector.of(states, k -> k < sensorSteps.size() ? sensorSteps.get(k) : 0),
                run,
                notRun,
                disturbed,
                noise);
    }

    /**
     * Residuals, pooled with their neighbours if they are very many. Every array is indexed by state and then by site.
     *
     * @param axes the states that the arrays have. In the others, the residuals are taken to be the same anywhere
     * @param sites where they are
     * @param values each in its standard deviations, and limited, so that no single one is evidence
     * @param deviations those standard deviations, which are 0 for a component that is exact
     */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
    public record Scores(List<Integer> axes, Points sites, Points values, Points deviations) {
        /** Takes residuals that have every state. */
        public Scores(Points sites, Points values, Points deviations) {
            this(IntStream.range(0, sites.dimension()).boxed().toList(), sites, values, deviations);
        }

        /** Returns them without the inputs that follow some states. */
        public Scores onFirstAxes(int count) {
            List<Integer> own = axes.stream().filter(k -> k < count).toList();
            return new Scores(
                    own, sites.firstAxes(own.size()), values.firstAxes(own.size()), deviations.firstAxes(own.size()));
        }

        /** Returns the one derivative that they are of, if they are of one term of a sum. */
        public OptionalInt term(int states) {
            return axes.size() == states
                    ? OptionalInt.empty()
                    : IntStream.range(0, axes.size())
                            .filter(j -> deviations.get(0, j) > 0)
                            .map(axes::get)
                            .findFirst();
        }

        /** The limit of one residual's score. With it, three that agree stand out, and two do not. */
        public static final double LIMIT = 3.5;
    }

    /**
     * A shell around rest in which the runs were held back so much that one could stay.
     *
     * @param sites the states at which they crossed it
     * @param score by how many standard deviations it stands out
     */
    public record Barrier(Points sites, double score) {}

    /**
     * States along an unbroken stretch of a trajectory.
     *
     * @param run numbers the trajectories
     * @param label what messages call it
     * @param times rising
     * @param states by coordinate
     * @param deviations the standard deviation of each of those
     * @param disturbed the states at which something that was named as a disturbance acted, and later stopped
     */
    @SuppressWarnings("ArrayRecordComponent") // Likewise.
    public record Run(int run, String label, double[] times, Points states, Points deviations, BitSet disturbed) {}
}
