package io.basin.benchmark.speed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A line of the table, in words. */
public record Line(String work, String beside, String basin, String peer, String ratio, String target, boolean met) {
    private static final MathContext DIGITS = new MathContext(3);

    /** Compares two times, of which Basin's may be so many times the peer's. */
    static Line atMost(double times, String work, double basin, String beside, double peer) {
        return new Line(
                work,
                beside,
                time(basin),
                time(peer),
                number(basin / peer),
                "at most " + number(times),
                basin <= times * peer);
    }

    /** Compares two times, of which Basin's is to be so many times shorter. */
    static Line faster(double times, String work, double basin, String beside, double peer) {
        return new Line(
                work,
                beside,
                time(basin),
                time(peer),
                number(peer / basin) + " times as fast",
                "at least " + number(times),
                times * basin <= peer);
    }

    static Line error(String what, double times, double basin, double peer) {
        return new Line(
                what,
                "the same",
                number(basin),
                number(peer),
                number(basin / peer),
                "at most " + number(times),
                basin <= times * peer);
    }

    /** JMH's own allocations show as a small fraction of a byte for each call. The smallest object has 16. */
    static Line noAllocation(double bytes) {
        return new Line(
                "Its allocation for each call",
                "",
                String.format(Locale.ROOT, "%.2f bytes", bytes),
                "",
                "",
                "none",
                bytes < 1);
    }

    /** Returns the lines as a Markdown table. */
    public static String table(List<Line> lines) {
        return "| Work | Beside | Basin | Peer | Ratio | Target | Met |\n|---|---|---|---|---|---|---|\n"
                + lines.stream().map(Line::markdown).collect(Collectors.joining("\n"));
    }

    private String markdown() {
        return "| " + String.join(" | ", work, beside, basin, peer, ratio, target, met ? "yes" : "no") + " |";
    }

    static String time(double seconds) {
        if (seconds >= 0.1) {
            return number(seconds) + " s";
        }
        return seconds >= 1e-4 ? number(1e3 * seconds) + " ms" : number(1e6 * seconds) + " µs";
    }

    private static String number(double value) {
        return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
}
