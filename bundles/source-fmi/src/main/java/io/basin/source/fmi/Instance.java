package io.basin.source.fmi;

import io.basin.api.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The functions of model exchange, with what FMI 2 and 3 have in common. It keeps the standard's rules on failure: after
 * an error the instance is only freed, and after a fatal one nothing is called at all.
 */
abstract sealed class Instance implements AutoCloseable permits Fmi2Instance, Fmi3Instance {
    static final String INSTANCE_NAME = "basin";
    static final long NULL = 0;

    private static final int OK = 0;
    private static final int WARNING = 1;
    private static final int DISCARD = 2;
    private static final int ERROR = 3;

    /** What one step of an event's iteration reports. */
    record Update(boolean again, boolean terminate, boolean timeEvent) {}

    final ModelDescription model;
    final Binary binary;
    final Messages messages = new Messages();

    private long handle = NULL;
    private int failure = OK;
    private boolean initialised;
    private Supplier<String> situation = () -> "while it starts";

    Instance(Binary binary, ModelDescription model) {
        this.binary = binary;
        this.model = model;
    }

    /** Returns the pointer to a new instance, or null. */
    abstract long instantiate();

    abstract void set(Assignment assignment);

    abstract void enterInitializationMode();

    abstract Update updateDiscreteStates();

    /** Reports a step, and returns whether the FMU asks to terminate. */
    abstract boolean completeStep();

    /** Returns the name of the function that gives the derivatives. */
    abstract String derivativesFunction();

    /** Leads the FMU into event mode. */
    final void initialise(List<Assignment> assignments) {
        exported("FreeInstance");
        handle = instantiate();
        if (handle == NULL) {
            throw new InvalidInputException(binary.name() + ": the FMU refuses to be instantiated." + messages.quoted()
                    + " Check any licence that it needs, or export it again.");
        }
        assignments.stream().filter(a -> !a.variable().input()).forEach(this::set);
        enterInitializationMode();
        assignments.stream().filter(a -> a.variable().input()).forEach(this::set);
        require("ExitInitializationMode");
        initialised = true;
    }

    /** Says, for messages, what the following calls are about. */
    final void describe(Supplier<String> current) {
        situation = current;
    }

    /** Returns the values of a function that fills an array, or nothing if the FMU discards the request. */
    final Optional<double[]> get(String function, int size) {
        double[] values = new double[size];
        return size == 0 || attempt(function, values, (long) size) ? Optional.of(values) : Optional.empty();
    }

    /** Calls a function on the instance, and returns false if the FMU discards the request. */
    final boolean attempt(String function, Object... arguments) {
        if (failure != OK || handle == NULL) {
            throw new IllegalStateException(binary.name() + " has failed or is closed.");
        }
        messages.clear();
        int status = binary.library()
                .callInt(
                        exported(function),
                        Stream.concat(Stream.of(handle), Stream.of(arguments)).toArray());
        if (status < OK || status > DISCARD) {
            failure = status;
            throw failed(function, status == ERROR ? "an error" : "a fatal error");
        }
        return status <= WARNING;
    }

    final void require(String function, Object... arguments) {
        if (!attempt(function, arguments)) {
            throw failed(function, "that it discards the call");
        }
    }

    private InvalidInputException failed(String function, String what) {
        return new InvalidInputException(binary.name() + ": " + situation.get() + ", fmi" + model.version() + function
                + " reports " + what + "." + messages.quoted()
                + (initialised
                        ? " Choose a domain in which the model is valid."
                        : " Check its parameters and inputs."));
    }

    /** Returns a function's full name, if the binary has it. */
    final String exported(String function) {
        String symbol = "fmi" + model.version() + function;
        if (!binary.library().has(symbol)) {
            throw new InvalidInputException(binary.name() + ": its binary lacks the function " + symbol
                    + ". Export it again for model exchange.");
        }
        return symbol;
    }

    /** Returns an assignment's values as C takes them. */
    final Object values(Assignment assignment) {
        return assignment.values() instanceof String[] texts
                ? Stream.of(texts).mapToLong(binary.library()::keep).toArray()
                : assignment.values();
    }

    @Override
    public final void close() {
        if (handle != NULL) {
            String terminate = "fmi" + model.version() + "Terminate";
            if (initialised && failure == OK && binary.library().has(terminate)) {
                failure = binary.library().callInt(terminate, handle);
            }
            if (failure >= OK && failure <= ERROR) {
                binary.library().callVoid(exported("FreeInstance"), handle);
            }
            handle = NULL;
        }
        binary.close();
    }
}
