package io.basin.shell;

import io.basin.api.Analyzer;
import io.basin.api.InvalidInputException;
import java.util.Arrays;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine.ParseResult;

/** The {@code basin:} commands of Gogo, and of shells that are built on it, such as Karaf's. */
@Component(
        service = ShellCommands.class,
        property = {
            "osgi.command.scope=basin",
            "osgi.command.function=analyze",
            "osgi.command.function=check",
            "osgi.command.function=evaluate",
            "osgi.command.function=export",
            "osgi.command.function=inspect",
            "osgi.command.function=prove",
            "osgi.command.function=sample",
            "osgi.command.function=services",
            "osgi.command.function=sweep",
            "osgi.command.function=verify",
            "osgi.command.function=help"
        })
public final class ShellCommands {
    private final Analyzer analyzer;
    private final BundleContext context;

    @Activate
    public ShellCommands(@Reference Analyzer analyzer, BundleContext context) {
        this.analyzer = analyzer;
        this.context = context;
    }

    /**
     * Runs a command. Gogo calls a method of this name for any function that has none of its own, with the function's
     * name as the first argument. A failure is thrown, so that the shell reports it and a script stops.
     */
    public void _main(String[] arguments) {
        Session session = Session.of(analyzer, context, System.out);
        // Gogo turns the word null, and a variable that is not set, into a null argument.
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        ParseResult parsed = Commands.parse(Commands.parser(session), words);
        if (parsed.subcommands().stream().anyMatch(command -> command.hasMatchedOption(Commands.DEPLOY))) {
            throw new InvalidInputException(Commands.DEPLOY + " is read when Basin starts. In a shell that is running,"
                    + " copy the bundles to its deploy folder.");
        }
        try {
            Commands.run(parsed, session);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(e.code(), e.place(), e.commandLineMessage());
        }
    }
}
