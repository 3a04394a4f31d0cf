package io.basin.sources;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Spoils a file in the ways of editors, failing disks and interrupted copies. */
final class Damage {
    private static final List<String> INSERTS = List.of(
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "\"",
            "#",
            ".",
            "-",
            ":",
            "(",
            ")",
            "[",
            "e",
            "=",
            "^",
            "0",
            "1",
            "99999999999",
            "1e999",
            "NaN",
            "\0",
            "\uFEFF",
            "é",
            "٣",
            "der(",
            "<",
            "'",
            "&",
            "\n\n",
            "x,y\n");
    private static final int[] WORDS = {0, 1, -1, 2, 51, 1000, 100_000, Integer.MAX_VALUE, Integer.MIN_VALUE};

    private Damage() {}

    static byte[] to(byte[] original, SplittableRandom random) {
        byte[] bytes = original;
        for (int count = random.nextInt(1, 5); count > 0 && bytes.length > 0; count--) {
            bytes = once(bytes, random);
        }
        return bytes;
    }

    private static byte[] once(byte[] bytes, SplittableRandom random) {
        int at = random.nextInt(bytes.length);
        int end = Math.min(bytes.length, at + 1 + random.nextInt(1 + random.nextInt(40)));
        byte[] insert = INSERTS.get(random.nextInt(INSERTS.size())).getBytes(StandardCharsets.UTF_8);
        byte[] word = ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(WORDS[random.nextInt(WORDS.length)])
                .array();
        return switch (random.nextInt(8)) {
            case 0 -> splice(bytes, at, bytes.length, new byte[0]);
            case 1 -> splice(bytes, at, end, new byte[0]);
            case 2 -> splice(bytes, at, at, Arrays.copyOfRange(bytes, at, end));
            case 3 -> splice(bytes, at, at + 1, new byte[] {(byte) (bytes[at] ^ (1 << random.nextInt(Byte.SIZE)))});
            case 4 -> splice(bytes, at, Math.min(bytes.length, at + word.length), word);
            case 5 -> splice(bytes, at, at + 1, insert);
            default -> splice(bytes, at, at, insert);
        };
    }

    private static byte[] splice(byte[] bytes, int from, int to, byte[] replacement) {
        return ByteBuffer.allocate(bytes.length - (to - from) + replacement.length)
                .put(bytes, 0, from)
                .put(replacement)
                .put(bytes, to, bytes.length - to)
                .array();
    }
}
