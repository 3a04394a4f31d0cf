package io.basin.shell;

import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import io.basin.api.Orders;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Which column of a log is which, and what times to use. */
final class ColumnOptions {
    @Option(
            names = "--states",
            paramLabel = "A,B",
            description = "The state columns, by name or by number from 1. Default: those with a der() column,"
                    + " or else every other column of numbers.")
    Optional<String> states = Optional.empty();

    @Option(
            names = "--derivatives",
            paramLabel = "DA,DB",
            description = "The derivative of each state. Default: der(A), der(B).")
    Optional<String> derivatives = Optional.empty();

    @Option(names = "--time", paramLabel = "COLUMN", description = "The time column. Default: time or t.")
    Optional<String> time = Optional.empty();

    @Option(names = "--run", paramLabel = "COLUMN", description = "Tells trajectories apart. Default: run.")
    Optional<String> run = Optional.empty();

    @Option(names = "--rate", paramLabel = "HZ", description = "The sampling rate, where there is no time column.")
    Optional<Double> rate = Optional.empty();

    @Option(names = "--from", paramLabel = "T", description = "Leave out the rows before this time.")
    Optional<Double> from = Optional.empty();

    @Option(names = "--to", paramLabel = "T", description = "Leave out the rows after this time.")
    Optional<Double> to = Optional.empty();

    @Option(
            names = "--order",
            paramLabel = "N|A=N,B=N",
            description =
                    "Each state column q stands for N states: q, q_dot, q_dot2, ... Default: 1, and Basin chooses for a log's only column.")
    Optional<Orders> orders = Optional.empty();

    @Option(names = "--second-order", description = "The same as --order 2.")
    boolean secondOrder;

    void applyTo(AnalysisRequest.Builder request) {
        if (secondOrder && orders.isPresent()) {
            throw new InvalidInputException("--second-order is --order 2. Give only one of the two.");
        }
        request.secondOrder(secondOrder);
        orders.ifPresent(request::orders);
        states.map(OptionValues::columns).ifPresent(request::states);
        derivatives.map(OptionValues::columns).ifPresent(request::derivatives);
        time.ifPresent(request::time);
        run.ifPresent(request::run);
        rate.ifPresent(request::rate);
        from.ifPresent(request::from);
        to.ifPresent(request::to);
    }
}
