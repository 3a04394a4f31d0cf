package io.basin.core.data;

/** The tests that a claim from data is put to. */
public enum DataTest {
    RESIDUALS("the score test on the derivatives' residuals"),
    CHANGES("the comparison of late data with early, and of each run with the others"),
    ROWS("the score test on the innovations of the logged rows"),
    REPLAY("the replay of V along the runs");

    private final String description;

    DataTest(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }
}
