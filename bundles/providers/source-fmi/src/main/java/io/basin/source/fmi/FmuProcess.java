package io.basin.source.fmi;

import io.basin.api.BasinException;
import io.basin.api.InvalidInputException;
import io.basin.api.spi.Work;
import io.basin.files.read.Excerpt;
import io.basin.source.fmi.protocol.CallRecord;
import io.basin.source.fmi.protocol.Channel;
import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.protocol.PrivateFolder;
import io.basin.source.fmi.protocol.Setup;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The process that runs one FMU. Whatever goes wrong in it ends it, and becomes an exception here. */
final class FmuProcess implements AutoCloseable {
    /** How often a caller that waits looks for cancellation and for progress. */
    private static final long POLL_MILLIS = 50;

    /** How long the FMU gets to free its instance, and a dying process to end. */
    private static final long GRACE_MILLIS = 2000;

    /** Java reports death by a signal as this plus the signal's number. Windows has negative codes for crashes. */
    private static final int SIGNALLED = 128;

    /**
     * What a process is run with.
     *
     * @param name what messages call the FMU
     * @param log takes the lines that it prints
     */
    record Context(String name, TimeLimit limit, Consumer<String> log, Work work, Consumer<FmuProcess> onClose) {}

    private final Context context;
    private final ModelDescription model;
    private final PrivateFolder folder;
    private final Process process;
    private final Channel channel;
    private final Prints prints;

    /** One thread reads the prints. The other uses the pipes, since a read or a write cannot be interrupted. */
    private final ExecutorService threads = Executors.newFixedThreadPool(2, task -> {
        Thread thread = new Thread(task, "basin-fmu");
        thread.setDaemon(true);
        return thread;
    });

    private @Nullable RuntimeException failure;
    private volatile boolean closed;

    /** Starts a process, which takes over the folder. */
    FmuProcess(PrivateFolder folder, ModelDescription model, Context context) throws IOException {
        this.context = context;
        this.model = model;
        this.folder = folder;
        Files.write(folder.callRecord(), new byte[CallRecord.size(model)]);
        ProcessBuilder command = RunnerCommand.prepare(folder);
        try {
            process = command.start();
        } catch (IOException e) {
            throw new BasinException(
                    context.name() + ": Basin cannot start a process for the FMU (" + e.getMessage()
                            + "). It needs a Java with its bin/java, and the right to run it.",
                    e);
        }
        channel = new Channel(process.getInputStream(), process.getOutputStream());
        prints = new Prints(process.getErrorStream(), line -> context.log().accept(context.name() + ": " + line));
        threads.execute(prints);
    }

    /** Returns the description, with only those states that the FMU turns out to have. */
    ModelDescription initialise(Setup setup) {
        double[] kept = exchange(() -> {
            channel.send(setup);
            return channel.receive();
        });
        return model.stepping() == null
                ? model
                : model.withStates(Arrays.stream(kept).mapToInt(k -> (int) k).toArray());
    }

    /** Returns the derivatives at a block of states. Both are given row by row. */
    double[] derivatives(double[] states) {
        return exchange(() -> {
            channel.send(states);
            double[] derivatives = channel.receive();
            if (derivatives.length != states.length) {
                throw new StreamCorruptedException("The answer has the wrong length.");
            }
            return derivatives;
        });
    }

    private synchronized double[] exchange(Callable<double[]> roundTrip) {
        if (failure != null) {
            throw failure;
        }
        try {
            checkpoint();
            return await(threads.submit(roundTrip));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw fail(new CancellationException("The work was interrupted."));
        } catch (RuntimeException e) {
            throw fail(e);
        }
    }

    private RuntimeException fail(RuntimeException cause) {
        failure = cause;
        kill();
        close();
        return cause;
    }

    /** The time limit holds for each call into the FMU, so that it does not depend on the size of a block. */
    private double[] await(Future<double[]> reply) throws InterruptedException {
        long calls = -1;
        long since = System.nanoTime();
        boolean dead = false;
        while (true) {
            try {
                return reply.get(dead ? GRACE_MILLIS : POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (ExecutionException e) {
                process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
                throw e.getCause() instanceof Channel.Refused refused
                        ? invalid(String.valueOf(refused.getMessage()))
                        : lost();
            } catch (TimeoutException e) {
                // A process that the FMU has forked can keep the pipe open.
                if (dead) {
                    throw lost();
                }
                dead = !process.isAlive();
            }
            checkpoint();
            CallRecord record = callRecord();
            if (record.calls() != calls) {
                calls = record.calls();
                since = System.nanoTime();
            }
            // Until the first call it is Java that starts, which a short limit is not meant for.
            TimeLimit limit = calls == 0 ? TimeLimit.DEFAULT : context.limit();
            if (Duration.ofNanos(System.nanoTime() - since).compareTo(limit.duration()) > 0) {
                throw calls == 0
                        ? notStarted()
                        : invalid(record.describe() + " has not returned after " + limit + "." + prints.quoted() + " "
                                + record.cure() + " " + TimeLimit.HOW_TO_SET);
            }
        }
    }

    private void checkpoint() {
        context.work().checkpoint();
        if (closed) {
            throw new CancellationException(context.name() + " has been closed.");
        }
    }

    /** Explains why no answer has come. */
    private RuntimeException lost() throws InterruptedException {
        checkpoint();
        String cause = process.isAlive() ? "disturbed the pipe to Basin" : ending(process.exitValue());
        kill();
        awaitEnd();
        CallRecord record = callRecord();
        return record.calls() == 0
                ? notStarted()
                : invalid(record.describe() + " " + cause + "." + prints.quoted() + " " + record.cure()
                        + " If that does not help, report the fault to the FMU's maker.");
    }

    private static String ending(int status) {
        return status < 0 || status > SIGNALLED
                ? "crashed (exit status " + status + ")"
                : "ended the FMU's process (exit status " + status + ")";
    }

    private BasinException notStarted() {
        return new BasinException(context.name() + ": the process for the FMU did not start." + prints.quoted()
                + " Check that there is memory for it, and that programs may run from "
                + folder.path().getParent() + ", or name another folder with -Djava.io.tmpdir in BASIN_OPTS.");
    }

    private InvalidInputException invalid(String cause) {
        return new InvalidInputException(context.name() + ": " + Excerpt.printable(cause));
    }

    private CallRecord callRecord() {
        try {
            byte[] bytes = Files.readAllBytes(folder.callRecord());
            return new CallRecord(ByteBuffer.wrap(Arrays.copyOf(bytes, CallRecord.size(model))), model);
        } catch (IOException e) {
            throw invalid(folder.callRecord() + " was lost while the FMU ran. Leave that folder alone, and try again.");
        }
    }

    /** Closes without waiting for a call to return. */
    void abort() {
        closed = true;
        kill();
        close();
    }

    /** Goes through the handle, since the process itself would close the pipe with the last prints still in it. */
    private void kill() {
        if (process.isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private void awaitEnd() throws InterruptedException {
        threads.shutdown();
        process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
        threads.awaitTermination(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Lets the FMU free its instance, and then ends the process. A crash or a hang at this point spoils no answer. */
    @Override
    public synchronized void close() {
        closed = true;
        // A cancelled job must still wait for the process, or the folder could not be deleted.
        boolean interrupted = Thread.interrupted();
        try {
            endInput();
            process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
            kill();
            awaitEnd();
        } catch (InterruptedException e) {
            interrupted = true;
            kill();
            threads.shutdown();
        } finally {
            folder.delete();
            context.onClose().accept(this);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void endInput() {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            kill();
        }
    }
}
