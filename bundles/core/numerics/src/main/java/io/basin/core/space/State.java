package io.basin.core.space;

import java.util.List;
import java.util.Optional;

/** A state's name, its unit or the empty string, and how it wraps if it is an angle. */
public record State(String name, String unit, Optional<Angle> angle) {
    public State(String name, String unit) {
        this(name, unit, Optional.empty());
    }

    public static List<String> names(List<State> states) {
        return states.stream().map(State::name).toList();
    }

    public State wrapping(Angle how) {
        return new State(name, unit, Optional.of(how));
    }

    /** Returns a value of this state, within the turn if it is an angle. */
    public double wrap(double value) {
        return angle.isPresent() ? angle.get().wrap(value) : value;
    }

    /** Returns the state that is a derivative of this one: q itself, q_dot, q_dot2 and so on. */
    public State derivative(int order) {
        return order == 0 ? this : new State(name + "_dot" + (order == 1 ? "" : order), "");
    }
}
