package io.basin.benchmark.speed;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What can be measured, in the order of the table. */
public enum Row {
    /** Both components at 8,000 samples, with a Gaussian kernel of radius 4, a ridge of 1e-6 and no trend on both sides. Basin's time includes the factor for the standard deviation. */
    FIT,
    /** The same at a million. */
    FIT_MILLION,
    /** Three parameters of a generator, from 800 rows, in a warm host. */
    PARAMETERS,
    /** {@code Solver.factorize} with its copies, since Java 17 cannot hand a heap array to BLAS. The peer works in place. */
    CHOLESKY,
    /** {@code Interpolator.interpolate} with Wendland's k = 4, at a radius that leaves no entry zero. */
    COLLOCATION,
    /** The same in a host that has no type profiles, as a busy one may not. Vector code that needs them is then a hundred times slower. */
    VECTORS,
    /** {@code ./basin analyze} on a CSV file, as a new process with its archive of classes already made. */
    ANALYZE,
    /** The same analysis through the API, after five others, and without saving it. */
    WARM,
    /** As {@link #ANALYZE}, in a heap of 512 MB. */
    ANALYZE_MILLION,
    /** The same, for two weakly coupled oscillators. */
    FOUR_STATES,
    /** The same, for the equations of a ring of ten. */
    TWENTY_STATES,
    /** The same, on runs of the two-machine system of up to 1,000 rows each, 0.02 apart, with noise of 0.01. */
    LOG,
    /** {@code ./basin evaluate}, from a CSV file into a file. */
    EVALUATE,
    /** As {@link #ANALYZE}, with EJML and no Vector API. */
    PLAIN,
    /** {@code Model.contains} within the region, beside a loop over the kernel's scalar methods. */
    INSIDE,
    /** A fit whose providers are looked up each time, beside the same classes on a flat class path. */
    REGISTRY,
    /** One run at a million rows and one at ten million. */
    SCALING,
    /** Logs of 50,000 and 500,000 rows. */
    LOG_SCALING,
    /** Van der Pol's μ from 0.5 to 2.4, as one sweep and as separate commands. */
    SWEEP,
    /** Algebraic loops, beside the same models solved by hand. */
    IMPLICIT,
    /** Models with a period, beside their flows. */
    PERIOD;

    /** Returns the row's name on the command line. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Row named(String word) {
        return Stream.of(values())
                .filter(row -> row.word().equals(word))
                .findAny()
                .orElseThrow(() -> new Unmeasured("There is no row \"" + word + "\". Give --quick, or any of "
                        + Stream.of(values()).map(Row::word).collect(Collectors.joining(", ")) + "."));
    }
}
