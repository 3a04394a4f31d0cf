package io.basin.example.host;

import io.basin.api.Model;
import java.util.Locale;

/** A running plant, with a monitor that asks a model at every step whether the state is still in the region. */
final class Simulation {
    private final Generator plant = new Generator(Generator.REST, 0);
    private final Sensors sensors;
    private Model model;
    private boolean inside = true;
    private long steps;

    Simulation(Model model, Sensors sensors) {
        this.model = model;
        this.sensors = sensors;
    }

    void watchWith(Model next) {
        model = next;
    }

    /** Disturbs the plant, and runs it for this long. */
    void fault(double gain, double duration) {
        say("a fault adds " + gain + " to the speed");
        plant.kick(gain);
        sensors.newRun();
        for (long i = 0; i < Math.round(duration / Generator.STEP); i++) {
            step();
        }
    }

    void step() {
        plant.step();
        sensors.read(plant);
        steps++;
        boolean wasInside = inside;
        inside = model.contains(plant.state());
        if (inside != wasInside) {
            say(inside ? "the state is back in the region" : "WARNING: the state has left the region");
        }
    }

    void say(String event) {
        System.out.printf(Locale.ROOT, "t = %7.2f  %s%n", steps * Generator.STEP, event);
    }
}
