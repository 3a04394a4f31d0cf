package io.basin.core.export;

import io.basin.api.InvalidInputException;
import io.basin.api.spi.ClosedForm;
import io.basin.api.spi.Formula;
import io.basin.api.spi.RadialProfile;
import io.basin.core.text.Remedy;
import io.basin.core.text.Wording;
import java.util.Arrays;

/** A kernel's formulas, once they have been found to give the kernel's own values. */
record CheckedForm(ClosedForm form, Discrepancy discrepancy) {
    /** As for a kernel's fingerprint: beyond this it is another kernel. */
    private static final double TOLERANCE = 1e-12;

    private static final int DISTANCES = 4000;

    /** For a function with no centres, which needs no kernel. */
    static final CheckedForm UNUSED = new CheckedForm(
            new ClosedForm(Formula.distance().polynomial(0), Formula.distance().polynomial(0)), new Discrepancy(0, 0));

    /**
     * Checks a kernel's formulas up to a distance.
     *
     * @throws InvalidInputException if it has none, or they are not its own
     */
    static CheckedForm of(RadialProfile kernel, String label, double reach) {
        String refusal = "This model cannot be exported: the kernel " + label + " of its Lyapunov function gives ";
        String cure = " " + Remedy.OTHER_KERNEL + " Or ask the kernel's author to ";
        ClosedForm form = kernel.closedForm()
                .orElseThrow(() -> new InvalidInputException(
                        refusal + "no formula." + cure + "implement RadialProfile.closedForm."));
        double end = Math.min(reach, kernel.support());
        // Squares crowd the distances towards 0, where a short kernel does all that it does.
        double[] distances = new double[DISTANCES];
        Arrays.setAll(distances, i -> end * Math.pow((double) i / DISTANCES, 2));
        Discrepancy found = Discrepancy.of(kernel, form.value()::at, form.first()::at, distances);
        if (!found.within(TOLERANCE)) {
            throw new InvalidInputException(refusal + "a formula that differs from its own values by "
                    + Wording.number(Math.max(found.value(), found.first())) + ", where " + Wording.number(TOLERANCE)
                    + " is allowed." + cure + "mend RadialProfile.closedForm.");
        }
        return new CheckedForm(form, found);
    }
}
