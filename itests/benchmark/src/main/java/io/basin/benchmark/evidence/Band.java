package io.basin.benchmark.evidence;

import java.util.Arrays;

/** A range of the matched filter's strength, in standard deviations. */
enum Band {
    UNDER_5("under 5", 2, 5, 0.13),
    FROM_5("5-7", 5, 7, 0.12),
    FROM_7("7-10", 7, 10, 0.13),
    FROM_10("10-20", 10, 20, 0.37),
    FROM_20("20 and more", 20, 40, 0.25);

    private final String label;
    private final double least;
    private final double most;

    /** Its share of the data sets. Most lie just above 10, where no claim may be false and that is hardest. */
    private final double share;

    Band(String label, double least, double most, double share) {
        this.label = label;
        this.least = least;
        this.most = most;
        this.share = share;
    }

    static Band of(double strength) {
        return Arrays.stream(values())
                .filter(band -> strength < band.most)
                .findFirst()
                .orElse(FROM_20);
    }

    /** Returns the strength that this share of the data sets stay below. */
    static double quantile(double share) {
        double left = share;
        for (Band band : values()) {
            if (left < band.share) {
                return band.least * Math.pow(band.most / band.least, left / band.share);
            }
            left -= band.share;
        }
        return FROM_20.most;
    }

    String label() {
        return label;
    }
}
