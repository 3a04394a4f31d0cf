package io.basin.shell;

import io.basin.api.InvalidInputException;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** A shell has no {@code basin --help}, so it needs this. picocli's own clashes with the inherited {@code --help}. */
@Command(
        name = "help",
        description = "List the commands, or describe one.",
        footer = {"%nExample:", "  basin help analyze"})
final class HelpCommand implements Runnable {
    private final CommandLine parser;

    @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command to describe.")
    Optional<String> name = Optional.empty();

    HelpCommand(CommandLine parser) {
        this.parser = parser;
    }

    @Override
    public void run() {
        CommandLine command = name.isEmpty() ? parser : parser.getSubcommands().get(name.get());
        if (command == null) {
            throw new InvalidInputException("There is no command \"" + name.get() + "\". Give one of "
                    + String.join(", ", parser.getSubcommands().keySet()) + ".");
        }
        command.usage(parser.getOut());
    }
}
