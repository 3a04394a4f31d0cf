package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.fixtures.RandomPlane;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Measures how much of the basin is claimed for seeded systems of two states, given as equations. */
public final class Planes {
    private static final int SYSTEMS = 100;

    /** A coverage of 0.95 is then known to 0.007. */
    private static final int BASIN_STATES = 1000;

    private Planes() {}

    /** Takes the folder of bundles, and then the first seed and the number of seeds. */
    public static void main(String[] arguments) throws Exception {
        int first = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 0;
        double[] coverages = new double[arguments.length > 2 ? Integer.parseInt(arguments[2]) : SYSTEMS];
        int falseClaims = 0;
        try (Host host = new Host(Path.of(arguments[0]))) {
            for (int i = 0; i < coverages.length; i++) {
                RandomPlane plane = RandomPlane.draw(first + i);
                Analysis analysis = host.analyzer()
                        .submit(plane.request(host.scratch().resolve("plane.eq"))
                                .build())
                        .await();
                RandomPlane.Score score = analysis.hasRegion()
                        ? plane.score(analysis.model().orElseThrow()::contains, BASIN_STATES)
                        : new RandomPlane.Score(0, 0);
                coverages[i] = score.coverage();
                falseClaims += score.falseStates() > 0 ? 1 : 0;
                System.out.printf(
                        Locale.ROOT,
                        "%d %s: coverage %.3f, %d false%n",
                        first + i,
                        plane.traits(),
                        score.coverage(),
                        score.falseStates());
            }
        }
        Arrays.sort(coverages);
        System.out.printf(
                Locale.ROOT,
                "%d systems: median coverage %.3f, tenth percentile %.3f, least %.3f; %d false claims%n",
                coverages.length,
                coverages[coverages.length / 2],
                coverages[coverages.length / 10],
                coverages[0],
                falseClaims);
    }
}
