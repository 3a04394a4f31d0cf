package io.basin.analysis;

import io.basin.api.AnalysisRequest;
import io.basin.api.spi.Work;
import io.basin.core.data.Field;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.space.Angle;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.stage.RegionStage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where the turn of each angle should have its middle. A region ends at the seam, so that is best opposite to rest. */
final class AngleCentres {
    /** A turn is moved, and the field learned again, if rest is farther than this share of it from its middle. */
    private static final double OFF_CENTRE = 0.2;

    private AngleCentres() {}

    /** Returns the middles that a request gives: those of a domain of at most one turn, or else its equilibrium. */
    static Map<String, Double> given(AnalysisRequest request, List<State> states) {
        Map<String, Double> centres = new HashMap<>();
        for (int k :
                Indices.where(states.size(), axis -> states.get(axis).angle().isPresent())) {
            request.domain()
                    .filter(box -> box.width(k)
                            <= (1 + RegionProblem.RESOLUTION)
                                    * states.get(k).angle().orElseThrow().period())
                    .map(box -> Scaling.of(box).origin())
                    .or(request::equilibrium)
                    .ifPresent(middle -> centres.put(states.get(k).name(), middle.get(k)));
        }
        return centres;
    }

    /** Returns middles at the most stable rest of a fit, if that is far from the middle of a turn that was not given. */
    static Optional<Map<String, Double>> ofRest(Field fit, RegionStage region, Map<String, Double> given, Work work) {
        List<State> states = fit.data().space().states();
        int[] free = Indices.where(
                states.size(),
                k -> states.get(k).angle().isPresent()
                        && !given.containsKey(states.get(k).name()));
        if (free.length == 0) {
            return Optional.empty();
        }
        return region.equilibria(fit.data(), fit.dynamics(), work).stream()
                .filter(RestPoint::isStable)
                .min(Comparator.comparingDouble(RestPoint::growth))
                .map(rest -> fit.data().scaling().toUser(rest.state()))
                .filter(rest -> Arrays.stream(free)
                        .anyMatch(k ->
                                isOffCentre(rest.get(k), states.get(k).angle().orElseThrow())))
                .map(rest -> {
                    Map<String, Double> centres = new HashMap<>(given);
                    Arrays.stream(free).forEach(k -> centres.put(states.get(k).name(), rest.get(k)));
                    return centres;
                });
    }

    private static boolean isOffCentre(double rest, Angle turn) {
        return Math.abs(rest - turn.centre()) > OFF_CENTRE * turn.period();
    }
}
