package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Model;
import io.basin.fixtures.Audit;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.OscillatorRing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;

/**
 * Prints the share of the true basin that is claimed from data, or with {@code proofs} that is proved from equations. With
 * {@code rings [STATES...]} it prints the reach for rings of oscillators, whose basins fill too little of the box to be sampled.
 */
public final class Coverage {
    private static final int STATES = 20_000;
    private static final int RAYS = 200;
    private static final double NOISE = 0.05;

    private record Case(String name, KnownSystem system, AnalysisRequest.Builder request) {}

    /** Some cases, and what is measured of each one's model. */
    private record Family(List<Case> cases, String figure, ToDoubleBiFunction<Model, KnownSystem> measure) {
        static Family covered(List<Case> cases) {
            return new Family(cases, "coverage", (model, system) -> Audit.coverage(model, system, STATES));
        }
    }

    private Coverage() {}

    public static void main(String[] arguments) throws Exception {
        try (Host host = new Host(Path.of(arguments[0]))) {
            Family family = family(List.of(arguments).subList(1, arguments.length), host.scratch());
            for (Case each : family.cases()) {
                long start = System.nanoTime();
                Analysis analysis =
                        host.analyzer().submit(each.request().build()).await();
                double seconds = (System.nanoTime() - start) / 1e9;
                System.out.printf(
                        Locale.ROOT,
                        "%s, %.0f s: %s%n",
                        each.name(),
                        seconds,
                        analysis.model()
                                .filter(any -> analysis.hasRegion())
                                .map(model -> String.format(
                                        Locale.ROOT,
                                        "%s %.3f, %s",
                                        family.figure(),
                                        family.measure().applyAsDouble(model, each.system()),
                                        Audit.of(model, each.system(), STATES / 20)))
                                .orElse(analysis.reason()));
            }
        }
    }

    private static Family family(List<String> words, Path folder) throws IOException {
        return switch (words.isEmpty() ? "" : words.get(0)) {
            case "" -> Family.covered(data());
            case "proofs" -> Family.covered(proofs(folder));
            case "rings" ->
                new Family(
                        rings(
                                folder,
                                words.size() > 1
                                        ? words.stream()
                                                .skip(1)
                                                .map(Integer::valueOf)
                                                .toList()
                                        : List.of(20, 40)),
                        "reach",
                        (model, system) -> Audit.reach(model, system, RAYS));
            default ->
                throw new IllegalArgumentException("There is no family " + words.get(0) + ". Give proofs or rings.");
        };
    }

    private static List<Case> data() {
        return List.of(
                pairs("van-der-pol", KnownSystem.VAN_DER_POL, 2000),
                new Case(
                        "van-der-pol, 100 runs",
                        KnownSystem.VAN_DER_POL,
                        AnalysisRequest.builder().table(KnownSystem.VAN_DER_POL.runs(100, 250, 0.02, 0.01, 1))),
                pairs("two-machine", KnownSystem.TWO_MACHINE, 20_000),
                pairs("ring", KnownSystem.RING, 2000),
                pairs("cylinder", KnownSystem.CYLINDER, 8000),
                pairs("two-oscillators", KnownSystem.TWO_OSCILLATORS, 20_000));
    }

    private static Case pairs(String name, KnownSystem system, int count) {
        return new Case(
                name + ", " + count + " pairs",
                system,
                AnalysisRequest.builder().table(system.pairs(count, NOISE, 1)));
    }

    private static List<Case> rings(Path folder, List<Integer> sizes) throws IOException {
        List<Case> cases = new ArrayList<>();
        for (int states : sizes) {
            OscillatorRing ring = OscillatorRing.of(states);
            cases.add(exact(folder, states + "-states", ring.system(), ring.equations()));
        }
        return cases;
    }

    private static List<Case> proofs(Path folder) throws IOException {
        return List.of(
                proof(folder, "van-der-pol", KnownSystem.VAN_DER_POL, "der(x) = -y\nder(y) = x + (x^2 - 1)*y\n"),
                proof(
                        folder,
                        "two-machine",
                        KnownSystem.TWO_MACHINE,
                        "der(x) = y\nder(y) = -0.5*y - sin(x + pi/3) + sin(pi/3)\n"),
                proof(
                        folder,
                        "cylinder",
                        KnownSystem.CYLINDER,
                        "g = x^2 + y^2 - 1\nder(x) = x*g - y*(z^2 + 1)\nder(y) = y*g + x*(z^2 + 1)\nder(z) = 10*z*(z^2 - 1)\n"));
    }

    private static Case proof(Path folder, String name, KnownSystem system, String equations) throws IOException {
        return new Case(
                name, system, exact(folder, name, system, equations).request().verifier("interval"));
    }

    private static Case exact(Path folder, String name, KnownSystem system, String equations) throws IOException {
        return new Case(
                name,
                system,
                AnalysisRequest.builder()
                        .file(Files.writeString(folder.resolve(name + ".eq"), equations))
                        .domain(system.box()));
    }
}
