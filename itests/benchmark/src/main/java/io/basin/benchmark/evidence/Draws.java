package io.basin.benchmark.evidence;

import java.util.Random;
import java.util.stream.DoubleStream;

/** The distributions that data sets are drawn from. */
final class Draws {
    private Draws() {}

    static double logUniform(Random random, double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    /** Returns a unit vector, with every direction alike. */
    static double[] direction(Random random, int dimension) {
        double[] z =
                DoubleStream.generate(random::nextGaussian).limit(dimension).toArray();
        return States.times(1 / States.norm(z), z);
    }

    /** Returns a state up to this far from a centre, with every distance alike. */
    static double[] around(Random random, double[] centre, double reach) {
        return States.plus(centre, reach * random.nextDouble(), direction(random, centre.length));
    }
}
