package io.basin.report.page;

import io.basin.api.AnalysisRequest;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.core.claim.Candidate;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Region;
import io.basin.core.data.Evidence;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.space.State;
import io.basin.core.stage.ReportStage;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The settings that an analysis ended with, in words. {@code result.json} has them all as numbers. */
final class ChosenSettings {
    private final List<List<String>> rows = new ArrayList<>();

    private ChosenSettings() {}

    static List<List<String>> of(Outcome outcome, AnalysisRequest request, ReportStage.Account account) {
        ChosenSettings settings = new ChosenSettings();
        switch (outcome.evidence()) {
            case STATISTICAL -> settings.add("Confidence", Wording.percent(outcome.confidence()));
            case NUMERICAL ->
                settings.add("Evidence", "Numerical: the source's own field was checked, with no margin for noise");
            case FITTED ->
                settings.add("Evidence", "The source's own field was checked, with a margin for its fitted parameters");
            case PROOF -> settings.add("Evidence", "A proof, which a separate checker has accepted");
        }
        outcome.field()
                .flatMap(field -> field.operating().fitted())
                .ifPresent(set -> settings.add(
                        "Parameters",
                        "All within " + Wording.number(set.radius())
                                + " standard deviations of the estimate, which is the set of "
                                + Wording.percent(outcome.confidence()) + " confidence"));
        outcome.proof()
                .ifPresent(proof ->
                        settings.add("The certificate's SHA-256", proof.digest().hex()));
        settings.add(
                "Method",
                request.method() == AnalysisRequest.Method.PAPER
                        ? "The paper's, to the letter"
                        : "Automatic: what was not given was tuned. Radii are in units of each state's range");
        outcome.field().ifPresent(field -> settings.operating(outcome.states(), field.operating()));
        if (outcome.field().isPresent() && outcome.field().get().model() instanceof FieldModel.Fit) {
            settings.field(outcome.states(), outcome.field().get(), account.fieldKernel());
        }
        if (outcome.candidate().isPresent()) {
            settings.function(outcome.candidate().get(), account.lyapunovKernel());
        }
        if (outcome.region().isPresent()) {
            settings.region(outcome.region().get(), outcome.evidence());
        }
        return List.copyOf(settings.rows);
    }

    private void add(String name, String value) {
        rows.add(List.of(name, value));
    }

    private void operating(List<State> states, Operating operating) {
        if (operating.discrete()) {
            add("System", "A map: time counts its steps");
        }
        states.forEach(state -> state.angle()
                .ifPresent(angle -> add(
                        "Angle " + state.name(),
                        "Period " + Wording.number(angle.period()) + ". The region lies in the turn from "
                                + Wording.number(angle.seam()))));
        operating.clauses().forEach(clause -> add("The claim is for", clause));
        operating
                .ranges()
                .axes()
                .forEach(axis -> add(
                        "Range of " + axis.name(),
                        axis.values() == 2
                                ? "Checked at its ends, since the field is affine in it"
                                : "Checked at " + axis.values() + " values, with a margin for the bend between them"));
        operating.limits().forEach(limit -> add("Limit", limit));
    }

    private void field(List<State> states, KnownField field, String kernel) {
        KnownField.Figures figures = field.figures();
        boolean ofAMap = field.operating().discrete() && !field.operating().isSampled();
        add(
                "Samples of the derivative",
                (field.sites().rows() + figures.heldOut() + figures.outliers() + figures.outsideDomain()) + " in all: "
                        + field.sites().rows() + " fitted, " + figures.heldOut() + " held out to test the fit, "
                        + figures.outliers() + " left out as outliers, " + figures.outsideDomain()
                        + " outside the domain");
        add(
                ofAMap ? "Steps" : "Derivatives",
                figures.segments() > 0
                        ? "Not needed: the field was fitted to the rows of " + figures.segments()
                                + " stretches by their innovations"
                        : figures.window() == 0
                                ? "Measured: each row is a sample"
                                : "Smoothed: one row in " + figures.window() + " gives a sample");
        add("Kernel of the field", kernel);
        add("Weights", figures.weighting());
        for (int k = 0; k < field.model().components().size(); k++) {
            LearnedComponent component = field.model().components().get(k);
            add(
                    (ofAMap ? "next(" : "der(") + states.get(k).name() + ")",
                    component.uncertainty().isNone()
                            ? "Known exactly"
                            : "Noise "
                                    + Wording.number(component.noise()
                                            * field.scaling().scale().get(k))
                                    + "; λ " + Wording.number(component.lambda()) + "; " + centres(component.mean()));
        }
        add("Near data", "Within " + Wording.number(field.support().reach()) + " of a sample, in units of the ranges");
    }

    private static String centres(KernelExpansion expansion) {
        StringJoiner radii = new StringJoiner(", ", " centres with radii ", "");
        for (double radius : expansion.radii().toArray()) {
            radii.add(Wording.number(radius));
        }
        return expansion.centres().rows() == 0
                ? "no centres"
                : expansion.centres().rows() + radii.toString();
    }

    private void function(Candidate candidate, String kernel) {
        add(
                "Lyapunov function",
                candidate.kind() + "; "
                        + (candidate.function().isGrouped()
                                ? candidate.centres() + " centres in "
                                        + candidate.expansions().stream()
                                                .mapToInt(each -> each.groups().size())
                                                .sum() + " groups of states"
                                : centres(candidate.function())));
        add("Its rate of decrease", candidate.decrease());
        add("Its kernel", kernel);
    }

    private void region(Region region, Evidence evidence) {
        add(
                "Levels of V",
                "Region " + Wording.number(region.set().level()) + "; core "
                        + Wording.number(region.set().coreLevel()));
        if (evidence == Evidence.STATISTICAL) {
            add("Margin for noise", Wording.number(region.beta()) + " standard deviations");
        }
        add(
                "Check",
                switch (region.check()) {
                    case "subdivision" -> "Subdivision into cells, and then a search for failures";
                    case "sampling" -> "Many fixed points, and then a search for failures. This is the weaker check";
                    case "search" ->
                        "Ascents towards a failure from many starts, and then "
                                + region.freshStarts()
                                        .map(Region.FreshStarts::count)
                                        .orElse(0) + " fresh trajectories";
                    default ->
                        region.proof().isPresent() ? "Interval arithmetic in every cell of the region" : region.check();
                });
    }
}
