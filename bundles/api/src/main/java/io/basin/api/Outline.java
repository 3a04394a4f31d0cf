package io.basin.api;

import java.util.List;

/**
 * One closed curve of the edge of the region or of its core, in the plane of two states. With one state, it is the two ends of an interval.
 *
 * @param set {@link Membership#REGION} or {@link Membership#CORE}
 * @param plane the places of the states that vary along it, counted from 0. The others are held at rest
 * @param states a row for each point, with every state. The last row of a curve repeats the first
 */
public record Outline(Membership set, List<Integer> plane, Matrix states) {
    /** Copies the plane. */
    public Outline {
        plane = List.copyOf(plane);
    }
}
