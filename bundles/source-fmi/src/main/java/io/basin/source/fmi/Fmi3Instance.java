package io.basin.source.fmi;

import io.basin.jna.SharedLibrary;
import java.io.File;
import java.nio.file.Files;

/** The signatures of FMI 3, in which a Boolean is a byte. */
final class Fmi3Instance extends Instance {
    private static final byte FALSE = 0;
    private static final byte TRUE = 1;

    /** The logger takes an environment, a status, a category, and then the message. */
    private static final int MESSAGE = 3;

    Fmi3Instance(Binary binary, ModelDescription model) {
        super(binary, model);
    }

    @Override
    long instantiate() {
        SharedLibrary library = binary.library();
        long logger = library.callback(words -> messages.add(SharedLibrary.text(words[MESSAGE])));
        long resources =
                Files.isDirectory(binary.resources()) ? library.keep(binary.resources() + File.separator) : NULL;
        return library.callPointer(
                exported("InstantiateModelExchange"),
                library.keep(INSTANCE_NAME),
                library.keep(model.token()),
                resources,
                FALSE,
                FALSE,
                NULL,
                logger);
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
    boolean completeStep() {
        byte[] terminate = new byte[1];
        require("CompletedIntegratorStep", TRUE, new byte[1], terminate);
        return terminate[0] != FALSE;
    }

    @Override
    String derivativesFunction() {
        return "GetContinuousStateDerivatives";
    }
}
