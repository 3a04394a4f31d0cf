package io.basin.core.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Which methods serve a problem, and at what size. It is decided once, from the number of states and from what is asked.
 *
 * @param states the number of states
 * @param searches the searches for V, of which the best result is kept
 * @param proves whether the verifier proves
 */
public record Plan(int states, List<LyapunovSettings> searches, boolean proves) {
    /** The cost of a search grows with the square of the states. */
    public static final int MOST_STATES = 40;

    /** Grids, and kernels in all states at once, end at this many. */
    public static final int MOST_ON_A_GRID = 6;

    /** Beyond this many states, collocation needs too many points, and a cell that is halved has too many children. */
    private static final int MOST_COLLOCATED = 3;

    /** A proof in this many states takes minutes. */
    private static final int DEAREST_PROOF = 4;

    /** A term of a learned field has at most this many states. */
    private static final int STATES_IN_A_TERM = 4;

    private static final int PROBES_IN_A_STAR = 16_384;

    private static final List<Sizes> BY_STATES = List.of(
            new Sizes(1024, 1025, 60, 160),
            new Sizes(8192, 9409, 400, 1200),
            new Sizes(24_576, 29_791, 700, 2000),
            new Sizes(49_152, 50_625, 1000, 3200),
            new Sizes(65_536, 100_000, 1200, 4000),
            new Sizes(65_536, 117_650, 1200, 4000));

    private record Sizes(int probes, int nodes, int firstSites, int mostSites) {}

    /** Returns the plan for some settings. The search in groups takes over where collocation grows too dear, unless a grid is needed. */
    public static Plan of(LyapunovSettings asked, boolean forMargin, int states, boolean proves) {
        LyapunovSettings grouped = new LyapunovSettings(
                Set.of(
                        LyapunovSettings.Kind.QUADRATIC,
                        forMargin ? LyapunovSettings.Kind.MARGIN : LyapunovSettings.Kind.GROUPS),
                Optional.empty(),
                true,
                true,
                true);
        boolean many = states > MOST_COLLOCATED;
        boolean asAsked = !asked.kinds().contains(LyapunovSettings.Kind.QUADRATIC) || (many ? proves : !forMargin);
        return new Plan(states, asAsked ? List.of(asked) : many ? List.of(grouped) : List.of(asked, grouped), proves);
    }

    /** Says whether regions are star-shaped and followed along rays, and not on a grid. */
    public boolean isStar() {
        return searches.get(0).inGroups();
    }

    /** Says whether a region can be subdivided into cells that each pass. */
    public boolean subdivides() {
        return states <= MOST_COLLOCATED;
    }

    /** Says whether β bounds each component's error by itself, since no set of probes meets their worst combination. */
    public boolean boundsErrorsSeparately() {
        return isStar() && states > STATES_IN_A_TERM;
    }

    /** Returns the number of states that the field's error varies with at once. */
    public int statesOfAnError() {
        return boundsErrorsSeparately() ? STATES_IN_A_TERM : states;
    }

    /** Says whether any function but the linearisation's quadratic can be afforded. */
    public boolean searchesForV() {
        return !proves || states <= DEAREST_PROOF;
    }

    /** Says whether the first function that has a region stands. */
    public boolean keepsTheFirstRegion() {
        return proves && states >= DEAREST_PROOF;
    }

    /** Returns the number of fixed states at which every function is tested. */
    public int probes() {
        return isStar() ? PROBES_IN_A_STAR : sizes().probes();
    }

    /** Returns the γ with which the probes crowd towards rest. */
    public double crowding() {
        return isStar() ? 1.5 * states : Math.max(1.5, states / 2.0);
    }

    /** Returns the number of nodes of the grid on which the components of a sublevel set are told apart. */
    public int nodes() {
        return sizes().nodes();
    }

    /** Returns the number of collocation points at the start. */
    public int firstSites() {
        return sizes().firstSites();
    }

    /** Returns the most collocation points of an equation. */
    public int mostSites() {
        return sizes().mostSites();
    }

    private Sizes sizes() {
        return BY_STATES.get(Math.min(states, BY_STATES.size()) - 1);
    }
}
