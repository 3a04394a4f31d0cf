package io.basin.source.fmi.runner;

import com.sun.jna.Function;
import io.basin.source.fmi.protocol.Assignment;
import io.basin.source.fmi.protocol.CallRecord;
import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.protocol.Setup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The functions of model exchange and of co-simulation, with what FMI 2 and 3 have in common. It keeps the standard's rules on failure: after
 * an error the instance is only reset or freed, and after a fatal one nothing is called at all.
 */
abstract sealed class Instance implements AutoCloseable permits Fmi2Instance, Fmi3Instance {
    static final String INSTANCE_NAME = "basin";
    private static final String COMPLETED_STEP = "CompletedIntegratorStep";
    static final long NULL = 0;

    static final int OK = 0;
    private static final int WARNING = 1;
    private static final int DISCARD = 2;
    private static final int ERROR = 3;

    private static final String ERROR_CATEGORY = "logStatusError";

    /** The standard's log categories for what goes wrong. Others may trace every call, which is slow. */
    private static final List<String> TROUBLE_CATEGORIES = List.of(
            "logStatusWarning",
            "logStatusDiscard",
            ERROR_CATEGORY,
            "logStatusFatal",
            "logSingularLinearSystems",
            "logNonlinearSystems");

    /** What one step of an event's iteration reports. */
    record Update(boolean again, boolean terminate, boolean timeEvent) {}

    /** What the FMU says of a completed integrator step. */
    record Step(boolean accepted, boolean event, boolean terminate) {}

    /** A function that the binary has, and its name for the call record. */
    private static final class Export {
        final Function function;
        final byte[] name;

        Export(Function function) {
            this.function = function;
            name = CallRecord.encode(function.getName());
        }
    }

    final Setup setup;
    final ModelDescription model;
    final SharedLibrary library;
    final Messages messages = new Messages();

    private final CallRecord record;
    private final Map<String, Optional<Export>> exports = new HashMap<>();
    private long handle = NULL;
    private int failure = OK;
    private boolean initialised;

    Instance(Setup setup, CallRecord record) {
        this.setup = setup;
        this.record = record;
        model = setup.model();
        record.calling(CallRecord.encode("loading its binary"));
        library = SharedLibrary.load(setup.binary());
    }

    /** Returns the pointer to a new instance, or null. Logging is on, as an FMU need not explain an error otherwise. */
    abstract long instantiate();

    /** Limits logging to the categories whose names these point to. */
    abstract void enableLogging(long[] categories);

    abstract void set(Assignment assignment);

    abstract void enterInitializationMode();

    abstract Update updateDiscreteStates();

    /** Returns the name of the function that gives the derivatives. */
    abstract String derivativesFunction();

    /** Has an FMU with its own solver take a step, and returns false if it does not get to the end of it. */
    abstract boolean step(double from, double length);

    /** Returns the values of variables that are each one number in double precision. */
    abstract double[] get(int[] references);

    /** Notes the state that the following calls are about. */
    final void isAbout(double[] state) {
        record.at(state);
    }

    /** Leads the FMU into event mode or, if it has its own solver, into step mode. */
    final void initialise() {
        exported("FreeInstance");
        handle = instantiate();
        if (handle == NULL) {
            throw new Refusal("the FMU refuses to be instantiated." + messages.quoted()
                    + " Check any licence that it needs, or export it again.");
        }
        if (model.logCategories().contains(ERROR_CATEGORY) && has("SetDebugLogging")) {
            enableLogging(TROUBLE_CATEGORIES.stream()
                    .filter(model.logCategories()::contains)
                    .mapToLong(library::keep)
                    .toArray());
        }
        start(List.of());
    }

    /** Begins anew, with other values for some variables. */
    final void restart(List<Assignment> driven) {
        initialised = false;
        require("Reset");
        failure = OK;
        start(driven);
    }

    /** Says whether a call has reported an error that a {@link #restart} would clear. */
    final boolean hasError() {
        return failure == ERROR;
    }

    /** Returns what some calls give, or nothing if one reports such an error. */
    final <T> Optional<T> unlessInError(Supplier<T> calls) {
        try {
            return Optional.of(calls.get());
        } catch (Refusal e) {
            if (hasError()) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private void start(List<Assignment> driven) {
        List<Assignment> all =
                Stream.concat(setup.assignments().stream(), driven.stream()).toList();
        all.stream().filter(a -> !a.variable().input()).forEach(this::set);
        enterInitializationMode();
        all.stream().filter(a -> a.variable().input()).forEach(this::set);
        require("ExitInitializationMode");
        initialised = true;
    }

    /** Sets the continuous states, and returns false if the FMU discards them. */
    final boolean moveTo(double[] state) {
        record.at(state);
        enterDirect("SetContinuousStates", DirectCalls.SetStates.class);
        return accepted(DirectCalls.SetStates.call(handle, state.clone(), state.length));
    }

    /** Returns the derivatives, or nothing if the FMU discards the request. */
    final Optional<double[]> derivatives(int size) {
        enterDirect(derivativesFunction(), DirectCalls.GetDerivatives.class);
        double[] values = new double[size];
        return accepted(DirectCalls.GetDerivatives.call(handle, values, size)) ? Optional.of(values) : Optional.empty();
    }

    /** Returns the event indicators, or nothing if the FMU discards the request. */
    final Optional<double[]> indicators() {
        double[] values = new double[model.indicators()];
        if (values.length == 0) {
            return Optional.of(values);
        }
        enterDirect("GetEventIndicators", DirectCalls.GetIndicators.class);
        return accepted(DirectCalls.GetIndicators.call(handle, values, values.length))
                ? Optional.of(values)
                : Optional.empty();
    }

    /** The call has no effect on an FMU that declares no need of it, so that declaration need not be trusted. */
    final Step completeStep() {
        if (!has(COMPLETED_STEP)) {
            return new Step(true, false, false);
        }
        enterDirect(COMPLETED_STEP, DirectCalls.CompleteStep.class);
        int[] event = new int[1];
        int[] terminate = new int[1];
        boolean accepted = accepted(DirectCalls.CompleteStep.call(handle, 1, event, terminate));
        return new Step(accepted, event[0] != 0, terminate[0] != 0);
    }

    /** Calls the function that makes an instance. */
    final long create(String function, Object... arguments) {
        return enter(function).invokeLong(arguments);
    }

    /** Calls a function on the instance, and returns false if the FMU discards the request. */
    final boolean attempt(String function, Object... arguments) {
        Object[] all = new Object[arguments.length + 1];
        all[0] = handle;
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        return accepted(enter(function).invokeInt(all));
    }

    private boolean accepted(int status) {
        if (status < OK || status > DISCARD) {
            failure = status;
            throw failed(status == ERROR ? "an error" : "a fatal error");
        }
        return status <= WARNING;
    }

    final void require(String function, Object... arguments) {
        if (!attempt(function, arguments)) {
            throw failed("that it discards the call");
        }
    }

    private Refusal failed(String what) {
        return new Refusal(record.describe() + " reports " + what + "." + messages.quoted() + " " + record.cure());
    }

    private Function enter(String function) {
        Export export = exported(function);
        messages.clear();
        record.calling(export.name);
        return export.function;
    }

    private void enterDirect(String function, Class<?> holder) {
        library.bind(holder, enter(function).getName());
    }

    private boolean has(String function) {
        return find(function).isPresent();
    }

    private Export exported(String function) {
        return find(function)
                .orElseThrow(
                        () -> new Refusal("its binary lacks the function " + symbol(function) + ". Export it again."));
    }

    private Optional<Export> find(String function) {
        return exports.computeIfAbsent(
                function, key -> library.find(symbol(key)).map(Export::new));
    }

    private String symbol(String function) {
        return "fmi" + model.version() + function;
    }

    /** Returns an assignment's values as C takes them. */
    final Object values(Assignment assignment) {
        return assignment.values() instanceof String[] texts
                ? Stream.of(texts).mapToLong(library::keep).toArray()
                : assignment.values();
    }

    @Override
    public final void close() {
        if (handle != NULL) {
            Object[] instance = {handle};
            if (initialised && failure == OK && has("Terminate")) {
                failure = enter("Terminate").invokeInt(instance);
            }
            if (failure >= OK && failure <= ERROR) {
                enter("FreeInstance").invokeVoid(instance);
            }
        }
        library.close();
    }
}
