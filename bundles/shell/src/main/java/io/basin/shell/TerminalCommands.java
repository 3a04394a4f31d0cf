package io.basin.shell;

import io.basin.api.Analyzer;
import io.basin.api.InvalidInputException;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.ProviderWithdrawnException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The launcher's way in: takes the arguments of the process and returns its exit code. */
@Component(property = "basin.terminal=true")
public final class TerminalCommands implements ToIntFunction<String[]> {
    /** Here for its help alone: the launcher starts the shell. */
    @Command(
            name = "shell",
            description = "Start an OSGi shell that watches the deploy folders.",
            footer = {"%nExample:", "  basin shell --deploy plugins", "  g! basin:services"})
    static final class Shell implements Runnable {
        @Override
        public void run() {
            throw new InvalidInputException("Only the launcher can start a shell. Run \"basin shell\".");
        }
    }

    private final Analyzer analyzer;
    private final BundleContext context;

    @Activate
    public TerminalCommands(@Reference Analyzer analyzer, BundleContext context) {
        this.analyzer = analyzer;
        this.context = context;
    }

    @Override
    public int applyAsInt(String[] arguments) {
        return run(Session.of(analyzer, context, new FileOutputStream(FileDescriptor.out)), arguments);
    }

    static int run(Session session, String... arguments) {
        try {
            CommandLine parser = Commands.parser(session).addSubcommand(new Shell());
            return Commands.run(Commands.parse(parser, arguments), session);
        } catch (InvalidInputException | ProviderUnavailableException e) {
            session.err().println(Commands.message(e));
            return ExitCode.BAD_INPUT;
        } catch (ProviderWithdrawnException | CancellationException e) {
            session.err().println(Objects.requireNonNullElse(e.getMessage(), "The work was cancelled."));
            return ExitCode.FAULT;
        } catch (OutOfMemoryError e) {
            session.err()
                    .println("Java ran out of memory. Give it more, as with BASIN_OPTS=-Xmx8g, or use fewer rows.");
            return ExitCode.FAULT;
        } catch (RuntimeException e) {
            session.err().println("Basin failed. Please report this, with the lines below.");
            e.printStackTrace(session.err());
            return ExitCode.FAULT;
        }
    }
}
