package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.fixtures.KnownFault;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Counts how often logs with one known cause for having no region are given that cause, and whether its cure works. */
public final class Reasons {
    private static final Pattern CAUSE = Pattern.compile("\"cause\" ?: ?\"(\\w+)\"");

    private Reasons() {}

    /** Takes the folder of bundles, and then the first seed and the number of seeds. */
    public static void main(String[] arguments) throws Exception {
        int first = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1;
        int seeds = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 5;
        Map<String, Integer> counts = new TreeMap<>();
        try (Host host = new Host(Path.of(arguments[0]))) {
            for (KnownFault fault : KnownFault.values()) {
                for (int seed = first; seed < first + seeds; seed++) {
                    KnownFault.Log log = fault.draw(seed);
                    Analysis analysis =
                            host.analyzer().submit(log.request().build()).await();
                    Matcher cause = CAUSE.matcher(analysis.toJson());
                    boolean right = analysis.region().isEmpty()
                            && cause.find()
                            && cause.group(1).equals(fault.cause());
                    counts.merge(
                            right ? "right cause" : analysis.region().isPresent() ? "a region" : "another cause",
                            1,
                            Integer::sum);
                    if (!right) {
                        System.out.println(fault + " " + seed + ": " + analysis.reason());
                    }
                    if (log.cure().isPresent()) {
                        Analysis cured = host.analyzer()
                                .submit(log.cure().get().apply(log.request()).build())
                                .await();
                        counts.merge(
                                cured.region().isPresent() ? "cure gave a region" : "cure gave none", 1, Integer::sum);
                        if (cured.region().isEmpty()) {
                            System.out.println(fault + " " + seed + ", with its cure: " + cured.reason());
                        }
                    }
                }
            }
        }
        counts.forEach((what, count) -> System.out.println(what + ": " + count));
    }
}
