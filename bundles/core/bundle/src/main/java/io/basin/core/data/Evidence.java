package io.basin.core.data;

import io.basin.core.text.Wording;

/** What backs a claim. */
public enum Evidence {
    /** The field was learned from data, and the check has a margin for their noise. */
    STATISTICAL,

    /** The field is the source's own, and the check asked the source itself. */
    NUMERICAL;

    /** Returns the words that a claim opens with. */
    public String lead(double confidence) {
        return this == NUMERICAL ? "Checked numerically:" : "With " + Wording.percent(confidence) + " confidence,";
    }
}
