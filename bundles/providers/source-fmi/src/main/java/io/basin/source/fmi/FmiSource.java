package io.basin.source.fmi;

import io.basin.api.DynamicalSystem;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Work;
import io.basin.files.decode.Archive;
import io.basin.source.fmi.protocol.Assignment;
import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.protocol.PrivateFolder;
import io.basin.source.fmi.protocol.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Opens an FMU. That runs its native code in a new process, with all the user's rights. Recognising one runs nothing. */
public final class FmiSource implements SystemSource {
    private final Consumer<String> log;
    private final Path temporary;
    private final Set<FmuProcess> processes = ConcurrentHashMap.newKeySet();
    private volatile TimeLimit limit = TimeLimit.DEFAULT;
    private volatile boolean withdrawn;

    /** Makes a source for use outside a framework, which logs through the JDK. */
    public FmiSource() {
        this(line -> System.getLogger(TimeLimit.PID).log(System.Logger.Level.WARNING, line), Optional.empty());
    }

    /** Takes the folder to unpack FMUs in, unless that is Java's own temporary one. */
    FmiSource(Consumer<String> log, Optional<Path> temporary) {
        this.temporary = temporary.orElseGet(() -> Path.of(System.getProperty("java.io.tmpdir")));
        this.log = log;
    }

    /** Sets the limit for the FMUs that are opened from now on. */
    void limit(TimeLimit chosen) {
        limit = chosen;
    }

    @Override
    public boolean recognises(Path file) throws IOException {
        return Archive.holds(file, Pattern.compile(ModelDescription.ENTRY, Pattern.LITERAL));
    }

    @Override
    public DynamicalSystem open(Path file, String name, Map<String, String> parameters, Work work) throws IOException {
        return open(file, name, parameters, List.of(), work);
    }

    @Override
    public DynamicalSystem open(Path file, String name, Map<String, String> parameters, List<String> inputs, Work work)
            throws IOException {
        try (Archive archive = Archive.open(file, name, work)) {
            // All that can be refused without running the FMU is refused first.
            ModelDescription model = DescriptionReader.read(archive, name);
            List<Assignment> assignments = AssignmentParser.all(model, parameters, name);
            List<ModelDescription.Variable> driven = AssignmentParser.driven(model, inputs, name);
            Unpacking unpacking = Unpacking.of(archive, model, name);
            PrivateFolder folder = PrivateFolder.create(temporary);
            try {
                Setup setup = unpacking.into(folder, assignments, driven);
                FmuProcess process = new FmuProcess(
                        folder, model, new FmuProcess.Context(name, limit, log, work, processes::remove));
                track(process);
                return new FmuSystem(process, process.initialise(setup), driven, name);
            } catch (IOException | RuntimeException e) {
                folder.delete();
                throw e;
            }
        }
    }

    private void track(FmuProcess process) {
        processes.add(process);
        if (withdrawn) {
            process.abort();
        }
    }

    /** Ends the processes of all FMUs that are open, or that are being opened. */
    void withdraw() {
        withdrawn = true;
        processes.forEach(FmuProcess::abort);
    }
}
