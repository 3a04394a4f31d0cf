package io.basin.analysis;

import io.basin.api.AnalysisRequest;
import io.basin.api.Decrease;
import io.basin.api.InvalidInputException;
import io.basin.core.plan.Plan;
import io.basin.core.space.State;
import java.util.List;
import java.util.stream.Collectors;

/** Refuses settings that do not fit each other, or the states. */
final class RequestChecks {
    private RequestChecks() {}

    static void consistent(AnalysisRequest request) {
        if (!request.fit().isEmpty()
                && (request.orders().hideStates() || request.samples().isPresent())) {
            throw new InvalidInputException(
                    "With --fit the system says what the states are, and the logs are the data. Leave out --order, --second-order and --samples.");
        }
        if (request.preference() == AnalysisRequest.Preference.MARGIN && Defaults.namesAFunction(request)) {
            throw new InvalidInputException(
                    "--prefer margin builds a function of its own. Leave out --method, --function, --decrease, --collocation and --surface.");
        }
        boolean constant =
                request.decrease().filter(Decrease.Constant.class::isInstance).isPresent();
        boolean forT = constant || request.surface().isPresent();
        boolean other = request.function() == AnalysisRequest.LyapunovFunction.V
                || request.function() == AnalysisRequest.LyapunovFunction.ZUBOV;
        if (forT && other) {
            throw new InvalidInputException((constant ? "A constant rate of decrease" : "A surface")
                    + " belongs to the function T. Choose --function t, or leave it out.");
        }
        if (request.decrease().isPresent()
                && !constant
                && (forT || request.function() == AnalysisRequest.LyapunovFunction.T)) {
            throw new InvalidInputException(
                    "The function T falls at a constant rate. Give --decrease a number, or leave it out.");
        }
    }

    static void fits(AnalysisRequest request, List<State> states) {
        String names = states.stream().map(State::name).collect(Collectors.joining(", "));
        if (states.stream().map(State::name).distinct().count() < states.size()) {
            throw new InvalidInputException(
                    "The states are " + names + ", and two have the same name. Rename one column.");
        }
        if (states.size() > Plan.MOST_ON_A_GRID
                && states.size() <= Plan.MOST_STATES
                && Defaults.namesAFunction(request)) {
            throw new InvalidInputException("There are " + states.size()
                    + " states, and the paper's functions are for at most " + Plan.MOST_ON_A_GRID
                    + ". Leave out --method, --function, --decrease, --collocation and --surface.");
        }
        request.domain().filter(box -> box.dimension() != states.size()).ifPresent(box -> {
            throw new InvalidInputException(
                    "--domain has " + box.dimension() + " sides. Give LO:HI for each of: " + names + ".");
        });
        request.equilibrium().filter(x -> x.size() != states.size()).ifPresent(x -> {
            throw new InvalidInputException(
                    "--equilibrium has " + x.size() + " numbers. Give one for each of: " + names + ".");
        });
    }
}
