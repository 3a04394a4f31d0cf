package io.basin.example.host;

/**
 * The plant: a generator on a stiff grid, by the swing equation δ'' = P − sin δ − D δ'. It rests at δ = asin P, and slips
 * a pole if it swings past π − asin P.
 */
final class Generator {
    /** The time from one sample to the next. */
    static final double STEP = 0.05;

    private static final double POWER = 0.5;
    private static final double DAMPING = 0.6;
    private static final int SUBSTEPS = 50;

    static final double REST = Math.asin(POWER);

    private double angle;
    private double speed;

    Generator(double angle, double speed) {
        this.angle = angle;
        this.speed = speed;
    }

    double[] state() {
        return new double[] {angle, speed};
    }

    /** A fault on the line, which leaves the rotor this much faster. */
    void kick(double gain) {
        speed += gain;
    }

    /** Advances by one sample, with the semi-implicit Euler method. */
    void step() {
        for (int i = 0; i < SUBSTEPS; i++) {
            speed += STEP / SUBSTEPS * (POWER - Math.sin(angle) - DAMPING * speed);
            angle += STEP / SUBSTEPS * speed;
        }
    }
}
