package io.basin.benchmark.speed;

/** A model as it is written, and the plain one whose time it is held to. */
record Spellings(String work, String written, String beside, String plain) {
    private static final String ROTOR = """
            der(delta) = w
            domain delta = -1.5 : 2.8
            domain w = -5 : 5
            """;

    private static final String PENDULUM = """
            der(x) = v
            domain x = -2 : 2
            domain v = -6 : 6
            """;

    static final Spellings LINEAR_LOOP = new Spellings(
            "`analyze` of a linear algebraic loop",
            ROTOR + "p = sin(delta) + 0.1*q\nq = w - 0.5*p\n0.25*der(w) + 0.1*w = 0.4 - p",
            "solved by hand",
            ROTOR + "der(w) = (0.4 - (sin(delta) + 0.1*w)/1.05 - 0.1*w)/0.25");

    static final Spellings ROOT = new Spellings(
            "`analyze` of a root by Newton's method",
            ROTOR + "0 = V^2 - V + 0.15*sin(delta)^2\nstart V = 1\n0.25*der(w) + 0.2*w = 0.4 - V*sin(delta)",
            "solved by hand",
            ROTOR + "der(w) = (0.4 - (0.5 + sqrt(0.25 - 0.15*sin(delta)^2))*sin(delta) - 0.2*w)/0.25");

    static final Spellings SAMPLED = new Spellings(
            "`analyze` of a sampled controller",
            PENDULUM + "period 0.1\nder(v) = 9*sin(x) - 0.4*v + hold(max(-6, min(6, -22*x - 5*v)))",
            "its flow",
            PENDULUM + "der(v) = 9*sin(x) - 0.4*v + max(-6, min(6, -22*x - 5*v))");

    static final Spellings FORCED = new Spellings(
            "`analyze` with periodic forcing",
            ROTOR + "period 0.2\nder(w) = (0.4 + 0.1*sin(10*pi*time) - sin(delta) - 0.2*w)/0.25",
            "its flow",
            ROTOR + "der(w) = (0.4 - sin(delta) - 0.2*w)/0.25");
}
