package io.basin.region;

import io.basin.api.Vector;
import io.basin.api.spi.Claim;
import io.basin.api.spi.Conjecture;
import io.basin.api.spi.ProofAttempt;
import io.basin.core.kernel.Spline;
import io.basin.core.space.State;
import io.basin.files.read.PlainSpelling;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes certificate.zip, as docs/proofs.md describes it. */
final class CertificateFile {
    private CertificateFile() {}

    static byte[] of(Conjecture stated, Spline spline, List<State> states, ProofAttempt attempt, Claim.Levels levels) {
        List<String> claim = new ArrayList<>(List.of("format 1"));
        stated.values()
                .forEach((name, value) ->
                        claim.add("define " + name + " = " + new BigDecimal(value.strip()).doubleValue()));
        stated.laws().forEach(law -> claim.add("define " + PlainSpelling.of(law)));
        stated.ranges().forEach((name, range) -> claim.add("range " + name + " " + range.low() + " " + range.high()));
        stated.limits().forEach(limit -> claim.add("keep " + PlainSpelling.of(limit)));
        states.stream().filter(state -> state.angle().isPresent()).forEach(state -> claim.add("angle " + state.name()));
        claim.addAll(List.of(
                "cells " + stated.cells(),
                line("lower", stated.walls().lower()),
                line("upper", stated.walls().upper()),
                "level " + levels.region(),
                "core " + levels.core(),
                line("centre", stated.centre())));
        attempt.contraction().ifPresent(rest -> {
            IntStream.range(0, states.size())
                    .forEach(k -> claim.add(line("shape", rest.shape().row(k))));
            claim.addAll(List.of(line("reach", rest.reach()), "rate " + rest.rate()));
        });
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            put(zip, "system.eq", PlainSpelling.ofFile(stated.equations()).getBytes(StandardCharsets.UTF_8));
            put(
                    zip,
                    "claim.txt",
                    claim.stream()
                            .map(line -> line.replaceAll("\\v", " ") + "\n")
                            .collect(Collectors.joining())
                            .getBytes(StandardCharsets.UTF_8));
            put(zip, "cells.bin", attempt.cells().toByteArray());
            put(zip, "coefficients.bin", used(spline, attempt.cells()).bytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Coefficients that no cell of the cover uses are 0, which takes no room. */
    private static Spline used(Spline spline, BitSet cover) {
        BitSet used = new BitSet();
        cover.stream()
                .mapToObj(spline.grid()::slots)
                .forEach(slots -> IntStream.range(0, 1 << (2 * spline.grid().dimension()))
                        .forEach(local -> used.set(spline.index(slots, local))));
        return new Spline(
                spline.grid(),
                Vector.of(
                        spline.coefficients().size(),
                        i -> used.get(i) ? spline.coefficients().get(i) : 0));
    }

    private static String line(String word, Vector numbers) {
        return numbers.stream().mapToObj(Double::toString).collect(Collectors.joining(" ", word + " ", ""));
    }

    /** A fixed time makes the same proof the same bytes. */
    private static void put(ZipOutputStream zip, String name, byte[] content) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(content);
    }
}
