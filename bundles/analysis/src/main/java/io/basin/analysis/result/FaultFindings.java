package io.basin.analysis.result;

import io.basin.analysis.fault.Faults;
import io.basin.api.ClearingTime;
import io.basin.api.Range;
import io.basin.api.StepRange;
import io.basin.core.model.Json;
import io.basin.core.text.Wording;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/** What a result says of faults and steps. Safe figures are rounded inwards. */
final class FaultFindings {

    private FaultFindings() {}

    static List<String> summary(Faults.Answers answers, String timeUnit) {
        return Stream.concat(
                        answers.faults().stream()
                                .map(fault -> sentence(fault, timeUnit.isEmpty() ? "units of time" : timeUnit)),
                        answers.steps().stream().map(FaultFindings::sentence))
                .toList();
    }

    private static String sentence(ClearingTime fault, String unit) {
        String subject = "With " + Wording.values(fault.fault()) + ", ";
        if (fault.reason().isPresent()) {
            return subject + "no clearing time is claimed: " + fault.reason().get();
        }
        return subject
                + (Double.isInfinite(fault.safe())
                        ? "the state stays in the region however long the fault lasts."
                        : fault.safe() == 0
                                ? "no time is shown to be safe."
                                : "the fault may last " + Wording.number(fault.safe(), RoundingMode.FLOOR) + " " + unit
                                        + ".")
                + simulated(fault);
    }

    private static String simulated(ClearingTime fault) {
        if (fault.simulated() == 0 || Double.isInfinite(fault.safe())) {
            return "";
        }
        return Double.isFinite(fault.simulated())
                ? " In simulation the model first fails to return after " + Wording.number(fault.simulated()) + "."
                : " In simulation the model returned after any time that was tried.";
    }

    private static String sentence(StepRange step) {
        return step.safe()
                        .map(range -> step.name() + " may jump to its value from a rest at any from "
                                + Wording.number(range.low(), RoundingMode.CEILING) + " to "
                                + Wording.number(range.high(), RoundingMode.FLOOR) + ".")
                        .orElse("No step of " + step.name() + " is shown to be safe.")
                + step.simulated()
                        .map(range -> " In simulation the model returns from " + Wording.number(range.low()) + " to "
                                + Wording.number(range.high()) + ".")
                        .orElse("");
    }

    static Json json(ClearingTime fault) {
        return new Json()
                .with("values", Json.of(fault.fault()))
                .with("clearingTime", fault.safe())
                .with("simulatedTime", fault.simulated())
                .with("reason", fault.reason())
                .with("path", fault.path());
    }

    static Json json(StepRange step) {
        return new Json()
                .with("name", step.name())
                .with("low", step.safe().map(Range::low))
                .with("high", step.safe().map(Range::high))
                .with("simulatedLow", step.simulated().map(Range::low))
                .with("simulatedHigh", step.simulated().map(Range::high));
    }
}
