package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.api.Job;
import io.basin.api.ParameterSet;
import io.basin.api.Vector;
import io.basin.fixtures.LoggedFit;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Counts how often the set of fitted parameters holds the true ones, and how often a claim from fitted equations is false. */
final class FitCalibration {
    static final int RIGHT = 200;
    static final int LACKING = 84;

    /** A log shows a term that it fixes to so many standard deviations. */
    private static final double CLEAR = 5;

    /** Analyses go on while a claim is audited. */
    private static final int AHEAD = 3;

    private FitCalibration() {}

    static void run(Host host, IntFunction<LoggedFit> family, int first, int count)
            throws IOException, InterruptedException {
        Deque<Job> ahead = new ArrayDeque<>();
        Map<String, Integer> counts = new TreeMap<>();
        for (int number = first, submitted = first; number < first + count; number++) {
            for (; ahead.size() < AHEAD && submitted < first + count; submitted++) {
                ahead.add(host.analyzer()
                        .submit(family.apply(submitted)
                                .request(host.scratch().resolve(submitted + ".eq"))
                                .build()));
            }
            LoggedFit fit = family.apply(number);
            Analysis analysis = ahead.remove().await();
            Vector truth = fit.plant().truth();
            List<String> findings = List.of(
                    analysis.parameters()
                            .map(set -> set.contains(truth) ? "the set holds the truth" : "the set misses the truth")
                            .orElse("no fit"),
                    analysis.contradictions().isEmpty() ? "not contradicted" : "contradicted",
                    !analysis.hasRegion() ? "no region" : fit.falseStates(analysis) > 0 ? "FALSE" : "a sound region");
            double shown = fit.missing().strength() == 0 ? 0 : evidence(host, fit);
            String group = fit.missing().strength() == 0
                    ? ""
                    : shown >= CLEAR ? "a term that the log shows, " : "a term that the log does not show, ";
            findings.forEach(finding -> counts.merge(group + finding, 1, Integer::sum));
            System.out.printf(
                    Locale.ROOT,
                    "%d %s, %d runs, noise %.3f %s, lacking %s at %.1f standard deviations: %s; errors in standard deviations%s %s%n",
                    number,
                    fit.plant().name(),
                    fit.runs(),
                    fit.noise(),
                    fit.flaws(),
                    fit.missing().term(),
                    shown,
                    String.join(", ", findings),
                    analysis.parameters().map(set -> errors(set, truth)).orElse(""),
                    analysis.hasRegion() ? String.join(" ", analysis.contradictions()) : analysis.reason());
        }
        counts.forEach((finding, times) -> System.out.println(finding + ": " + times));
    }

    /** Returns by how many standard deviations a fit that knows the missing term's form finds it. */
    private static double evidence(Host host, LoggedFit fit) throws IOException, InterruptedException {
        // A limit that rest breaks spares the search for a region.
        return host.analyzer()
                .submit(fit.completeRequest(host.scratch().resolve("complete.eq"))
                        .keep("1 < 0")
                        .build())
                .await()
                .parameters()
                .map(set -> set.values().get(set.size() - 1) / set.deviation(set.size() - 1))
                .orElse(Double.NaN);
    }

    private static String errors(ParameterSet set, Vector truth) {
        return IntStream.range(0, set.size())
                .mapToObj(j ->
                        String.format(Locale.ROOT, " %.1f", (set.values().get(j) - truth.get(j)) / set.deviation(j)))
                .collect(Collectors.joining());
    }
}
