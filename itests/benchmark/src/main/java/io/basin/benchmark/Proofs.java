package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Vector;
import io.basin.fixtures.TrickySystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Proves the regions of seeded systems with traps in them, and follows what is claimed under the true flow. */
public final class Proofs {
    private Proofs() {}

    /** Takes the folder of bundles, and then the first seed and the number of seeds. */
    public static void main(String[] arguments) throws Exception {
        int first = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1;
        int seeds = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 200;
        Map<String, Integer> counts = new TreeMap<>();
        try (Host host = new Host(Path.of(arguments[0]))) {
            for (int seed = first; seed < first + seeds; seed++) {
                TrickySystem drawn = TrickySystem.draw(seed);
                Path file = Files.writeString(host.scratch().resolve("system.eq"), drawn.equations());
                Analysis analysis = host.analyzer()
                        .submit(AnalysisRequest.builder()
                                .file(file)
                                .verifier("interval")
                                .function(
                                        seed % 24 < 12
                                                ? AnalysisRequest.LyapunovFunction.AUTOMATIC
                                                : AnalysisRequest.LyapunovFunction.V)
                                .equilibrium(Vector.of(
                                        new double[drawn.system().box().dimension()]))
                                .build())
                        .await();
                String outcome = !analysis.hasRegion()
                        ? "not proved"
                        : drawn.refutes(analysis.model().orElseThrow()) ? "FALSE" : "proved";
                counts.merge(
                        (drawn.unstable()
                                        ? "barely unstable"
                                        : drawn.planted().isPresent() ? "planted attractor" : "plain")
                                + ", " + outcome,
                        1,
                        Integer::sum);
                if (!outcome.equals(drawn.unstable() ? "not proved" : "proved")) {
                    System.out.println(seed + ", " + outcome + ": " + analysis.reason());
                }
            }
        }
        counts.forEach((what, count) -> System.out.println(what + ": " + count));
    }
}
