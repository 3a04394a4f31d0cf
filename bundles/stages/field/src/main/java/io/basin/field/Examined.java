package io.basin.field;

import io.basin.api.Vector;
import io.basin.field.sample.Samples;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * A log as it was set beside a model.
 *
 * @param samples its states and inputs, scaled as the plant's arguments are
 * @param runs the run of each sample
 * @param paths the stretches of each run, in the user's units
 * @param causes by run, why the model does not explain it. It takes the samples that the model says something of
 */
record Examined(
        Samples samples,
        IntUnaryOperator runs,
        Map<Integer, List<Path>> paths,
        Function<IntPredicate, Map<Integer, String>> causes) {
    /** A stretch of a run: its times, and the state at each. */
    record Path(Vector times, IntFunction<double[]> state) {}
}
