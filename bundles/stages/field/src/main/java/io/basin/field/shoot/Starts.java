package io.basin.field.shoot;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import java.util.List;

/** Fits the start of each segment under a given field, by one Gauss–Newton step. */
final class Starts {

    private Starts() {}

    /** Returns the orbits that pass closest to the segments' readings, but for those that are lost. */
    static List<Orbit> fit(Dynamics field, List<Segment> segments, int[] logged, Box box, Work work) {
        List<double[]> guesses = Orbit.follow(
                        field,
                        segments.stream().map(Segment::approach).toList(),
                        segments.stream().map(Segment::guess).toList(),
                        work)
                .stream()
                .map(Orbit::lastState)
                .toList();
        List<Orbit> orbits = kept(Orbit.follow(field, segments, guesses, work), box);
        List<ReadingNoise> noise = ReadingNoise.of(orbits, logged);
        double[][] starts = new double[orbits.size()][];
        work.forEach(starts.length, s -> starts[s] = new Response(orbits.get(s), logged, new int[0], noise).start());
        return kept(Orbit.follow(field, orbits.stream().map(Orbit::segment).toList(), List.of(starts), work), box);
    }

    private static List<Orbit> kept(List<Orbit> orbits, Box box) {
        return orbits.stream().filter(orbit -> !orbit.isLost(box)).toList();
    }
}
