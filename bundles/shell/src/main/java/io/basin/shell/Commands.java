package io.basin.shell;

import io.basin.api.BasinException;
import io.basin.api.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line and runs it. To add a command, list it in {@link #parser} and in {@link ShellCommands}. */
@Command(
        name = "basin",
        description = "Finds, from measurements, the states from which a system comes back to rest.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExamples:",
            "  basin analyze examples/van-der-pol.csv",
            "  basin evaluate basin-result/model.json points.csv",
            "  basin analyze --help",
            "%nExit codes: 0 done, 1 a fault in Basin, 2 bad input or usage, 3 no region."
        })
final class Commands {
    static final String DEPLOY = "--deploy";

    private static final int HELP_WIDTH = 100;

    @Option(
            names = DEPLOY,
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "A folder of further bundles (*.jar) and configuration (PID.cfg).")
    List<Path> deploy = new ArrayList<>();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    /** Returns the parser of every command that both the terminal and a shell have. */
    static CommandLine parser(Session session) {
        CommandLine parser = new CommandLine(new Commands());
        return parser.addSubcommand(new AnalyzeCommand(session))
                .addSubcommand(new CheckCommand(session))
                .addSubcommand(new EvaluateCommand(session))
                .addSubcommand(new ExportCommand(session))
                .addSubcommand(new InspectCommand(session))
                .addSubcommand(new ProveCommand(session))
                .addSubcommand(new SampleCommand(session))
                .addSubcommand(new ServicesCommand(session))
                .addSubcommand(new SweepCommand(session))
                .addSubcommand(new VerifyCommand(session))
                .addSubcommand(new HelpCommand(parser));
    }

    /**
     * Parses a command line.
     *
     * @throws InvalidInputException if it is malformed
     */
    static ParseResult parse(CommandLine parser, String... arguments) {
        // A file's name may start with @.
        parser.setExpandAtFiles(false).setUsageHelpWidth(HELP_WIDTH).setUsageHelpLongOptionsMaxWidth(30);
        OptionValues.register(parser);
        try {
            ParseResult parsed = parser.parseArgs(arguments);
            if (!parsed.hasSubcommand() && !parsed.isUsageHelpRequested()) {
                throw new InvalidInputException("Give a command.\n"
                        + parser.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
            }
            return parsed;
        } catch (ParameterException e) {
            throw misuse(e);
        }
    }

    /** Runs a parsed command line, and returns its exit code. A failure is thrown. */
    static int run(ParseResult parsed, Session session) {
        parsed.commandSpec().commandLine().setOut(session.out()).setErr(session.err());
        try {
            int status = new CommandLine.RunLast().execute(parsed);
            session.deliver();
            return status;
        } catch (ParameterException e) {
            throw misuse(e);
        } catch (CommandLine.ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            session.out().flush();
        }
    }

    /** Returns a failure's message, in the command line's words. */
    static String message(BasinException failure) {
        return failure instanceof InvalidInputException input
                ? input.commandLineMessage()
                : String.valueOf(failure.getMessage());
    }

    private static InvalidInputException misuse(ParameterException e) {
        StringBuilder message = new StringBuilder(e.getMessage());
        if (!message.toString().endsWith(".")) {
            message.append('.');
        }
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            message.append(" Did you mean ")
                    .append(String.join(" or ", unmatched.getSuggestions()))
                    .append('?');
        }
        return new InvalidInputException(
                message + " See \"" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help\".", e);
    }
}
