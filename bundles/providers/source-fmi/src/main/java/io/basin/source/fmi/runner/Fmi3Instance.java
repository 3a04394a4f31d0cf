package io.basin.source.fmi.runner;

import io.basin.source.fmi.protocol.Assignment;
import io.basin.source.fmi.protocol.CallRecord;
import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.protocol.Setup;
import java.io.File;

/** The signatures of FMI 3, in which a Boolean is a byte. */
final class Fmi3Instance extends Instance {
    private static final byte FALSE = 0;
    private static final byte TRUE = 1;

    /** The logger takes an environment, a status, a category, and then the message. */
    private static final int STATUS = 1;

    private static final int MESSAGE = 3;

    Fmi3Instance(Setup setup, CallRecord record) {
        super(setup, record);
    }

    @Override
    long instantiate() {
        long logger = library.callback(words -> messages.add((int) words[STATUS], SharedLibrary.text(words[MESSAGE])));
        long resources =
                new File(setup.resources()).isDirectory() ? library.keep(setup.resources() + File.separator) : NULL;
        long name = library.keep(INSTANCE_NAME);
        long token = library.keep(model.token());
        // Co-simulation is asked for with no event mode, no early return and no intermediate updates.
        return model.stepping() == null
                ? create("InstantiateModelExchange", name, token, resources, FALSE, TRUE, NULL, logger)
                : create(
                        "InstantiateCoSimulation",
                        name,
                        token,
                        resources,
                        FALSE,
                        TRUE,
                        FALSE,
                        FALSE,
                        NULL,
                        0L,
                        NULL,
                        logger,
                        NULL);
    }

    @Override
    void enableLogging(long[] categories) {
        attempt("SetDebugLogging", TRUE, (long) categories.length, categories);
    }

    @Override
    void set(Assignment assignment) {
        ModelDescription.Variable variable = assignment.variable();
        require("Set" + assignment.type(), new int[] {variable.reference()}, 1L, values(assignment), (long)
                variable.elements().size());
    }

    @Override
    void enterInitializationMode() {
        require("EnterInitializationMode", FALSE, 0.0, model.startTime(), FALSE, 0.0);
    }

    @Override
    Update updateDiscreteStates() {
        byte[] again = new byte[1];
        byte[] terminate = new byte[1];
        byte[] timeEvent = new byte[1];
        require("UpdateDiscreteStates", again, terminate, new byte[1], new byte[1], timeEvent, new double[1]);
        return new Update(again[0] != FALSE, terminate[0] != FALSE, timeEvent[0] != FALSE);
    }

    @Override
    String derivativesFunction() {
        return "GetContinuousStateDerivatives";
    }

    @Override
    boolean step(double from, double length) {
        byte[] terminate = new byte[1];
        return attempt("DoStep", from, length, TRUE, new byte[1], terminate, new byte[1], new double[1])
                && terminate[0] == FALSE;
    }

    @Override
    double[] get(int[] references) {
        double[] values = new double[references.length];
        require("GetFloat64", references, (long) references.length, values, (long) references.length);
        return values;
    }
}
