package io.basin.checker;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A certificate's parts, each of the right size. Nothing in them is believed. */
final class Certificate {
    private static final int MOST_STATES = 6;
    private static final int MOST_RANGES = 7;

    /** The words that may start one line of the claim, and those that may start many. */
    private static final Set<String> SINGLE =
            Set.of("format", "cells", "lower", "upper", "level", "core", "centre", "reach", "rate");

    private static final Set<String> REPEATED = Set.of("define", "range", "keep", "angle", "shape");

    final String digest;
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

    Certificate(Archive archive) {
        digest = archive.digest;
        claim = archive.text("claim.txt").lines().toList();
        Unreadable.unless(all("format").equals(List.of("1")), "its format is not 1");
        for (int i = 0; i < claim.size(); i++) {
            String[] words = claim.get(i).split(" ", 2);
            Unreadable.unless(
                    claim.get(i).isBlank()
                            || (words.length == 2
                                    && (REPEATED.contains(words[0])
                                            || (SINGLE.contains(words[0])
                                                    && all(words[0]).size() == 1))),
                    "line " + (i + 1) + " of claim.txt is repeated, or no part of a claim");
        }
        plant = new Plant(archive.text("system.eq"), all("define"), all("range"), all("keep"));
        all("angle").forEach(plant::declareAngle);
        d = plant.states.size();
        cells = (int) numbers("cells", 1)[0];
        Unreadable.unless(cells == numbers("cells", 1)[0], "it needs a whole number for cells");
        Unreadable.unless(
                d <= MOST_STATES && plant.ranges.size() <= MOST_RANGES,
                "it has more than " + MOST_STATES + " states or " + MOST_RANGES + " ranges");
        byte[] bytes = archive.bytes("coefficients.bin");
        Unreadable.unless(
                cells > 0 && 8 * Math.pow(cells + 3.0, d) == bytes.length, "the coefficients do not fit the cells");
        coefficients = new double[bytes.length / 8];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(coefficients);
        Unreadable.unless(
                Arrays.stream(coefficients).allMatch(c -> Math.abs(c) < 1e100),
                "a coefficient is not a number below 1e100");
        cover = BitSet.valueOf(archive.bytes("cells.bin"));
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
    private List<String> all(String word) {
        return claim.stream()
                .filter(line -> line.startsWith(word + " "))
                .map(line -> line.substring(word.length() + 1))
                .toList();
    }

    /** Returns the doubles that are nearest to the numbers after a word. */
    double[] numbers(String word, int count) {
        double[] numbers = all(word).stream()
                .flatMap(line -> Stream.of(line.split(" ", -1)))
                .mapToDouble(text -> text.matches("[-+]?" + Formulas.NUMBER) ? Double.parseDouble(text) : Double.NaN)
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
