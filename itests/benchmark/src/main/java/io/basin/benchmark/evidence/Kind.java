package io.basin.benchmark.evidence;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** What sets a data set apart from its base system. */
enum Kind {
    BUMP,
    POCKET,
    RIDGE,
    RING,
    CYCLE,
    DRIFT;

    /** Few data sets have three states, since each takes as long as several with two. */
    private static final int ONE_IN_WITH_THREE_STATES = 16;

    Base base(Random random) {
        if (this == DRIFT) {
            // Mostly weak damping: the loss of a strong one is far plainer than the strengths of interest.
            double decay = Draws.logUniform(random, 0.04, 0.3);
            return random.nextBoolean() ? Base.pendulum(decay) : Base.rotor(decay);
        }
        if (random.nextInt(ONE_IN_WITH_THREE_STATES) == 0) {
            return Base.THREE_STATES;
        }
        List<Base> bases = this == CYCLE
                ? Base.OSCILLATORS
                : Stream.concat(Base.OSCILLATORS.stream(), Stream.of(Base.NODE, Base.LINE, Base.LINE))
                        .toList();
        return bases.get(random.nextInt(bases.size()));
    }

    Feature feature(Base base, Random random) {
        return switch (this) {
            case BUMP -> Spot.bump(base, random);
            case POCKET -> Spot.pocket(base, random);
            case RIDGE -> Ridge.draw(base, random);
            case RING -> Ring.band(base, random);
            case CYCLE -> Ring.cycle(base, random);
            case DRIFT -> LostDamping.draw(base, random);
        };
    }

    /** Returns the most noise. Drift shows in every row of a run, so its evidence is weak only with a loud sensor. */
    double mostLevel(boolean pairs) {
        return this == DRIFT && !pairs ? 1 : 0.3;
    }

    Onset onset(Random random) {
        return this == DRIFT ? Onset.draw(random) : Onset.ALWAYS;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
