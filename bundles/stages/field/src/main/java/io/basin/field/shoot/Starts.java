package io.basin.field.shoot;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import java.util.List;

/** Fits the start of each segment under a given field. */
final class Starts {
    private static final int PASSES = 3;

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
        for (int pass = 0; pass < PASSES && !orbits.isEmpty(); pass++) {
            List<Orbit> last = orbits;
            List<ReadingNoise> noise = ReadingNoise.of(last, logged);
            double[][] starts = new double[last.size()][];
            work.forEach(starts.length, s -> starts[s] = new Response(last.get(s), logged, new int[0], noise).start());
            orbits = kept(Orbit.follow(field, last.stream().map(Orbit::segment).toList(), List.of(starts), work), box);
        }
        return orbits;
    }

    private static List<Orbit> kept(List<Orbit> orbits, Box box) {
        return orbits.stream().filter(orbit -> !orbit.isLost(box)).toList();
    }
}
