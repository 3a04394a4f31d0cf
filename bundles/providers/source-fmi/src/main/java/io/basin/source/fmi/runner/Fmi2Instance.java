package io.basin.source.fmi.runner;

import io.basin.source.fmi.protocol.Assignment;
import io.basin.source.fmi.protocol.CallRecord;
import io.basin.source.fmi.protocol.Setup;
import java.nio.file.Path;
import java.util.Arrays;

/** The signatures of FMI 2, in which a Boolean is an int. */
final class Fmi2Instance extends Instance {
    private static final int MODEL_EXCHANGE = 0;
    private static final int CO_SIMULATION = 1;
    private static final int FALSE = 0;
    private static final int TRUE = 1;

    /** The logger takes an environment, a name, a status, a category, and then a format and its arguments. */
    private static final int STATUS = 2;

    private static final int FORMAT = 4;

    Fmi2Instance(Setup setup, CallRecord record) {
        super(setup, record);
    }

    @Override
    long instantiate() {
        long logger = library.callback(words -> messages.add(
                (int) words[STATUS],
                Messages.format(
                        SharedLibrary.text(words[FORMAT]),
                        SharedLibrary.passesVariableArguments()
                                ? Arrays.copyOfRange(words, FORMAT + 1, words.length)
                                : new long[0])));
        long callbacks =
                library.keep(logger, SharedLibrary.standard("calloc"), SharedLibrary.standard("free"), NULL, NULL);
        String resources = Path.of(setup.resources()).toUri().toASCIIString();
        return create(
                "Instantiate",
                library.keep(INSTANCE_NAME),
                model.stepping() == null ? MODEL_EXCHANGE : CO_SIMULATION,
                library.keep(model.token()),
                library.keep(resources),
                callbacks,
                FALSE,
                TRUE);
    }

    @Override
    void enableLogging(long[] categories) {
        attempt("SetDebugLogging", TRUE, (long) categories.length, categories);
    }

    @Override
    void set(Assignment assignment) {
        require("Set" + assignment.type(), new int[] {assignment.variable().reference()}, 1L, values(assignment));
    }

    @Override
    void enterInitializationMode() {
        require("SetupExperiment", FALSE, 0.0, model.startTime(), FALSE, 0.0);
        require("EnterInitializationMode");
    }

    @Override
    Update updateDiscreteStates() {
        // fmi2EventInfo: five Booleans, padding, and a double.
        int[] info = new int[8];
        require("NewDiscreteStates", info);
        return new Update(info[0] != FALSE, info[1] != FALSE, info[4] != FALSE);
    }

    @Override
    String derivativesFunction() {
        return "GetDerivatives";
    }

    @Override
    boolean step(double from, double length) {
        return attempt("DoStep", from, length, TRUE);
    }

    @Override
    double[] get(int[] references) {
        double[] values = new double[references.length];
        require("GetReal", references, (long) references.length, values);
        return values;
    }
}
