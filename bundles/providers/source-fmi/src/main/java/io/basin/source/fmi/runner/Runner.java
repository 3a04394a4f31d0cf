package io.basin.source.fmi.runner;

import io.basin.source.fmi.protocol.CallRecord;
import io.basin.source.fmi.protocol.Channel;
import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.protocol.PrivateFolder;
import io.basin.source.fmi.protocol.Setup;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Serves one FMU until Basin closes the pipe or dies. The arguments are the private folder and Basin's process id. */
public final class Runner {
    /** Generated code keeps large arrays on the stack. Memory is taken only for the part that is used. */
    private static final long STACK_BYTES = 256L << 20;

    private static final long WATCH_MILLIS = 200;

    private final CLibrary c = new CLibrary();
    private final PrivateFolder folder;

    /** Whether Basin has closed the pipe. */
    private volatile boolean released;

    private Runner(PrivateFolder folder) {
        this.folder = folder;
    }

    public static void main(String[] arguments) throws InterruptedException {
        new Runner(new PrivateFolder(Path.of(arguments[0]))).run(Long.parseLong(arguments[1]));
    }

    /** The FMU gets one thread for all its calls. This one watches Basin, whose death a busy FMU would not notice. */
    private void run(long basin) throws InterruptedException {
        c.isolate();
        Thread server = new Thread(null, this::serve, "fmu", STACK_BYTES);
        server.start();
        while (server.isAlive() && isChildOf(basin)) {
            server.join(WATCH_MILLIS);
        }
        // Basin reads the call record after a fault here. A closed pipe may mean that it is dying, and will not.
        if (released || !isChildOf(basin)) {
            folder.delete();
        }
        c.end();
    }

    private static boolean isChildOf(long process) {
        return ProcessHandle.current()
                .parent()
                .filter(parent -> parent.pid() == process)
                .isPresent();
    }

    private void serve() {
        try {
            Channel channel = PrivatePipes.take(c);
            try {
                answer(channel, channel.receiveSetup());
            } catch (EOFException e) {
                released = true;
            }
        } catch (IOException | ClassNotFoundException | Channel.Refused e) {
            System.err.println(e);
        }
        c.flush();
    }

    private void answer(Channel channel, Setup setup) throws IOException, Channel.Refused {
        CallRecord record = new CallRecord(c.map(folder.callRecord(), CallRecord.size(setup.model())), setup.model());
        try (Instance instance =
                setup.model().version() == 2 ? new Fmi2Instance(setup, record) : new Fmi3Instance(setup, record)) {
            try {
                ModelDescription.Stepping stepping = setup.model().stepping();
                UnaryOperator<double[]> field;
                double[] reply = {};
                if (stepping == null) {
                    field = new CheckedField(new SwitchedField(instance), setup.model())::at;
                } else {
                    Starter starter = new Starter(instance, stepping);
                    field = new SteppedField(starter, stepping)::at;
                    reply = Arrays.stream(starter.states()).asDoubleStream().toArray();
                }
                while (true) {
                    c.flush();
                    channel.send(reply);
                    reply = field.apply(channel.receive());
                }
            } catch (Refusal e) {
                // The reason goes out before the instance is freed, which may crash or hang in its turn.
                channel.refuse(String.valueOf(e.getMessage()));
            }
        } catch (Refusal e) {
            channel.refuse(String.valueOf(e.getMessage()));
        }
    }
}
