package io.basin.report.plots;

import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import io.basin.files.figure.Axis;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import java.util.ArrayList;
import java.util.List;

/** What the learned field leaves unexplained. */
final class ResidualPlots {
    /** The guides lie this many times the estimated noise from 0. */
    private static final double GUIDE = 2;

    private ResidualPlots() {}

    static Panel of(Evaluator model) {
        Scene scene = model.scene;
        Points learned = model.flow(scene.samples().states());
        List<Figure> figures = new ArrayList<>();
        for (int k : scene.learned()) {
            double[] residuals = scene.samples().derivatives().axis(k).clone();
            Loops.addScaled(-1, learned.axis(k), residuals);
            double noise =
                    scene.operating().period(scene.field(), scene.states()).orElse(1)
                            * scene.field().components().get(k).noise()
                            * scene.scaling().scale().get(k);
            Axis x = Axis.around("Learned " + scene.rateName(k), learned.axis(k));
            figures.add(new Figure(
                    Figure.Size.SMALL,
                    scene.rateName(k),
                    x,
                    Axis.around("Measured − learned", residuals, new double[] {-GUIDE * noise, GUIDE * noise}),
                    List.of(
                            new Layer(
                                    Style.SAMPLES,
                                    scene.samples().name(residuals.length),
                                    new Curve(learned.axis(k), residuals)),
                            new Layer(
                                    Style.GUIDE,
                                    "± " + Wording.number(GUIDE) + " × the noise of " + Wording.number(noise),
                                    List.of(Curve.level(x, -GUIDE * noise), Curve.level(x, GUIDE * noise))))));
        }
        return Panel.of(
                "Residuals",
                "What is left of each measured derivative once the learned one is taken away, for the samples that the"
                        + " fit used. It should look like noise around 0. A curve or a loop that is not small beside the derivative"
                        + " itself means that the field misses something, such as a state that was not measured.",
                figures);
    }
}
