package io.basin.core.data;

import io.basin.core.dynamics.Operating;
import io.basin.core.text.Wording;

/** What backs a claim. */
public enum Evidence {
    /** The field was learned from data, and the check has a margin for their noise. */
    STATISTICAL,

    /** The field is the source's own, and the check asked the source itself. */
    NUMERICAL,

    /** The field is the source's own, and the check covers all values of its fitted parameters that the data allow. */
    FITTED,
    /** The field is the user's equations, and a separate checker has accepted a proof by interval arithmetic. */
    PROOF;

    /** Returns the words that a claim opens with. */
    public String lead(double confidence, Operating operating) {
        String fitted = "If these equations are right, with " + Wording.percent(confidence) + " confidence,";
        return switch (this) {
            case STATISTICAL -> "With " + Wording.percent(confidence) + " confidence,";
            case NUMERICAL -> "Checked numerically:";
            case FITTED -> fitted;
            case PROOF -> operating.fitted().isPresent() ? fitted + " and proved" : "Proved:";
        };
    }
}
