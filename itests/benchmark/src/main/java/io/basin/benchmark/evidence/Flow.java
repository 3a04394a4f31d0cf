package io.basin.benchmark.evidence;

/** The flow of a base system with a share of a feature, by Runge–Kutta steps that shorten near the feature. */
record Flow(Base base, Feature feature, double share) {
    /** The bases' rates are a few units at most, so this errs by far less than the least noise drawn. */
    private static final double LONGEST_STEP = 0.05;

    /** Times the base's time constant. Even with 70% of the damping lost, a swing shrinks 8,000-fold in that. */
    private static final double HORIZON = 30;

    /** A feature may hold a state back for long, however fast the base decays. */
    private static final double SHORTEST_HORIZON = 100;

    private static final double STANDSTILL = 1e-6;

    /** A share of the box that is well inside the smallest cycle drawn. */
    private static final double REST = 1e-3;

    static Flow of(Base base) {
        return new Flow(base, new LostDamping(base, 0), 0);
    }

    double[] field(double[] x) {
        return share == 0 ? base.field(x) : States.plus(base.field(x), share, feature.at(x));
    }

    /** Returns the time after which a trajectory is taken to have ended. */
    double horizon() {
        return Math.max(SHORTEST_HORIZON, HORIZON / base.decay());
    }

    double[] advance(double[] start, double time) {
        Trajectory trajectory = new Trajectory(start);
        while (trajectory.time < time) {
            trajectory.stepUntil(time);
        }
        return trajectory.state;
    }

    /** Says whether a state reaches the origin without leaving the box. */
    boolean comesToRest(double[] start) {
        Trajectory trajectory = new Trajectory(start);
        double rest = REST * base.side();
        while (!trajectory.hasEnded() && base.system().box().contains(trajectory.state)) {
            if (States.norm(trajectory.state) < rest) {
                return true;
            }
            trajectory.step();
        }
        return false;
    }

    Trajectory from(double[] start) {
        return new Trajectory(start);
    }

    /** A state on its way. */
    final class Trajectory {
        private double[] state;
        private double[] rate;
        private double time;

        private Trajectory(double[] start) {
            state = start;
            rate = field(start);
        }

        double[] state() {
            return state;
        }

        double time() {
            return time;
        }

        boolean hasEnded() {
            return time >= horizon() || States.norm(rate) < STANDSTILL;
        }

        void step() {
            stepUntil(horizon());
        }

        private void stepUntil(double end) {
            double longest = share == 0 ? LONGEST_STEP : Math.min(LONGEST_STEP, feature.step(state, States.norm(rate)));
            double h = Math.min(longest, end - time);
            double[] b = field(States.plus(state, h / 2, rate));
            double[] c = field(States.plus(state, h / 2, b));
            double[] d = field(States.plus(state, h, c));
            state = States.plus(state, h / 6, States.plus(States.plus(rate, 1, d), 2, States.plus(b, 1, c)));
            rate = field(state);
            time = h < longest ? end : time + h;
        }
    }
}
