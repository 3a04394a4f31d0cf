package io.basin.checker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** A certificate's parts, each of the right size. Nothing in them is believed. */
final class Certificate {
    private static final int MOST_TEXT = 4 << 20;
    private static final int MOST_COEFFICIENTS = 1 << 22;
    private static final int MOST_STATES = 6;
    private static final int MOST_RANGES = 7;

    final Plant plant;
    final int d;
    final int cells;
    final double[] lower;
    final double[] upper;
    final double level;
    final double core;
    final double[] coefficients;
    final BitSet cover;
    private final List<String> claim;

    Certificate(InputStream file) throws IOException {
        Map<String, byte[]> parts = new HashMap<>();
        Map<String, Integer> most = Map.of(
                "system.eq",
                MOST_TEXT,
                "claim.txt",
                MOST_TEXT,
                "cells.bin",
                MOST_COEFFICIENTS,
                "coefficients.bin",
                8 * MOST_COEFFICIENTS);
        ZipInputStream zip = new ZipInputStream(file);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            int limit = most.getOrDefault(entry.getName(), -1);
            byte[] bytes = zip.readNBytes(limit + 1);
            Unreadable.unless(
                    bytes.length <= limit && parts.put(entry.getName(), bytes) == null,
                    entry.getName() + " is too large, repeated, or no part of one");
        }
        Function<String, byte[]> part = name -> Optional.ofNullable(parts.get(name))
                .orElseThrow(() -> new Unreadable("it is no zip file with " + name + " in it"));
        claim = new String(part.apply("claim.txt"), StandardCharsets.UTF_8)
                .lines()
                .toList();
        Unreadable.unless(all("format").equals(List.of("1")), "its format is not 1");
        plant = new Plant(
                new String(part.apply("system.eq"), StandardCharsets.UTF_8), all("define"), all("range"), all("keep"));
        d = plant.states.size();
        cells = (int) numbers("cells", 1)[0];
        Unreadable.unless(
                d <= MOST_STATES && plant.ranges.size() <= MOST_RANGES,
                "it has more than " + MOST_STATES + " states or " + MOST_RANGES + " ranges");
        byte[] bytes = part.apply("coefficients.bin");
        Unreadable.unless(
                cells > 0 && 8 * Math.pow(cells + 3.0, d) == bytes.length, "the coefficients do not fit the cells");
        coefficients = new double[bytes.length / 8];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(coefficients);
        Unreadable.unless(
                Arrays.stream(coefficients).allMatch(c -> Math.abs(c) < 1e100),
                "a coefficient is not a number below 1e100");
        cover = BitSet.valueOf(part.apply("cells.bin"));
        Unreadable.unless(cover.length() <= Math.pow(cells, d), "a cell is outside the grid");
        lower = numbers("lower", d);
        upper = numbers("upper", d);
        level = numbers("level", 1)[0];
        core = numbers("core", 1)[0];
        Unreadable.unless(
                core <= level && IntStream.range(0, d).allMatch(k -> lower[k] < upper[k]),
                "its levels or its walls are out of order");
    }

    /** Returns what follows a word, in each line that starts with it. */
    List<String> all(String word) {
        return claim.stream()
                .filter(line -> line.startsWith(word + " "))
                .map(line -> line.substring(word.length() + 1))
                .toList();
    }

    /** Returns the doubles that are nearest to the numbers after a word. */
    double[] numbers(String word, int count) {
        double[] numbers = all(word).stream()
                .flatMap(line -> Stream.of(line.split(" ", -1)))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Unreadable.unless(
                numbers.length == count && Arrays.stream(numbers).allMatch(Double::isFinite),
                "it needs " + count + " numbers for " + word);
        return numbers;
    }

    /** Returns the width of a cell. */
    Real step(int axis) {
        return Real.of(upper[axis]).minus(Real.of(lower[axis])).over(Real.of(cells));
    }

    boolean covers(int[] slots) {
        int cell = 0;
        for (int k = d - 1; k >= 0; k--) {
            if (slots[k] < 0 || slots[k] >= cells) {
                return false;
            }
            cell = cell * cells + slots[k];
        }
        return cover.get(cell);
    }

    int[] slots(int cell) {
        return IntStream.range(0, d)
                .map(k -> cell / (int) Math.pow(cells, k) % cells)
                .toArray();
    }
}
