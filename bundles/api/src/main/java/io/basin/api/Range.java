package io.basin.api;

/** The values that a parameter or a disturbance may take, both ends included. */
public record Range(double low, double high) {
    /** Refuses ends that are not finite, or not in order. */
    public Range {
        if (!(low < high && Double.isFinite(high - low))) {
            throw new InvalidInputException(
                    "The range from " + low + " to " + high
                            + " is empty or has no end. Give two finite numbers, the lower one first. For one value, use --set.");
        }
    }
}
