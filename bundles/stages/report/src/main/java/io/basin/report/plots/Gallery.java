package io.basin.report.plots;

import io.basin.api.spi.Work;
import io.basin.core.numerics.Points;
import io.basin.core.stage.ReportStage;
import io.basin.files.figure.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * All the figures of a report.
 *
 * @param main the main picture
 * @param evidence the rest
 * @param boundary the outlines that the main picture draws, as CSV, if there is a region
 */
public record Gallery(Panel main, List<Panel> evidence, Optional<String> boundary) {
    public static Gallery of(Scene scene, ReportStage.Profiles kernels, Work work) {
        Evaluator model = new Evaluator(scene, kernels, work);
        boolean line = scene.states().size() == 1;
        Optional<Points> orbit =
                line || scene.operating().discrete() || scene.landmarks().settles()
                        ? Optional.empty()
                        : ClosedOrbit.find(model);
        BoundaryFile boundary = new BoundaryFile(scene.states());
        List<List<Figure>> portraits = new ArrayList<>();
        List<List<Figure>> checks = new ArrayList<>();
        List<List<Figure>> trials = new ArrayList<>();
        List<List<Figure>> uncertainties = new ArrayList<>();
        for (Scene.View view : scene.views()) {
            SetOutlines sets = SetOutlines.of(model, view);
            boundary.add(view.slice(), sets);
            portraits.add(line ? Portrait.line(model, view, sets) : List.of(Portrait.plane(model, view, sets, orbit)));
            trials.add(TrialMap.of(scene, view, sets));
            uncertainties.add(UncertaintyMap.of(model, view, sets));
            if (scene.function().isPresent()) {
                checks.add(List.of(line ? CheckMap.line(model, view, sets) : CheckMap.plane(model, view, sets)));
            }
        }
        List<Panel> evidence = new ArrayList<>();
        if (!checks.isEmpty()) {
            evidence.add(new Panel("Where V falls", CheckMap.caption(scene), checks));
        }
        if (!scene.exact()) {
            evidence.add(new Panel("The trial against the data", TrialMap.caption(scene), trials));
            evidence.add(new Panel("How well the field is known", UncertaintyMap.CAPTION, uncertainties));
            if (!scene.samples().estimated()) {
                evidence.add(ResidualPlots.of(model));
            }
            evidence.add(TrackPlots.simulations(model.scene));
            scene.region().ifPresent(region -> evidence.add(TrackPlots.alongRuns(model, region)));
        } else if (scene.tracks().simulated().isPresent()) {
            evidence.add(TrackPlots.simulations(scene));
        }
        return new Gallery(
                new Panel("", caption(scene, orbit.isPresent()), portraits),
                evidence,
                scene.region().isPresent() ? Optional.of(boundary.text()) : Optional.empty());
    }

    /** Returns the outlines alone. */
    public static Optional<String> boundary(Scene scene, ReportStage.Profiles kernels, Work work) {
        return scene.region().map(any -> {
            Evaluator model = new Evaluator(scene, kernels, work);
            BoundaryFile boundary = new BoundaryFile(scene.states());
            scene.views().forEach(view -> boundary.add(view.slice(), SetOutlines.of(model, view)));
            return boundary.text();
        });
    }

    private static String caption(Scene scene, boolean hasOrbit) {
        String sets = scene.region().isPresent()
                ? "A small core may lie hidden under the dot of the stable equilibrium."
                : "Nothing is claimed for any state. A region needs a stable equilibrium, drawn as a black dot, and"
                        + (scene.exact()
                                ? " a flow that leads there from all around it."
                                : " data all around it that show the flow leading there. Grey is where there are no data.")
                        + (hasOrbit
                                ? " Here the flow keeps going round the orange loop, and does not come to rest."
                                : "");
        if (!scene.operating().ranges().axes().isEmpty()) {
            sets +=
                    " The field is drawn for the middle of the ranges. Within them the state may wander anywhere in the core.";
        }
        if (scene.operating().fitted().isPresent()) {
            sets += " The dots show where the data were. Beyond them the claim rests on the equations alone.";
        }
        if (scene.operating().discrete()) {
            sets += " The system moves in steps. An arrow shows which way a step goes, and not how far.";
        }
        for (int k = 0; k < scene.states().size(); k++) {
            if (scene.states().get(k).angle().isPresent()) {
                sets += " " + scene.name(k)
                        + " is an angle: a start that comes to rest only after a whole turn is not claimed.";
            }
        }
        return scene.states().size() > 2
                ? sets + " This is a slice, with the other states held where its title says. It tells nothing of"
                        + " states off it, and trajectories leave it. To move it, type another value above for a state that is held."
                : sets;
    }
}
