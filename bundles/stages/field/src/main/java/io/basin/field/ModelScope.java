package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.claim.ModelData;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.text.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which samples of a log a model says enough of to be compared with them. A fit says nothing of states beyond its data. */
final class ModelScope {
    /** A fit is taken this share of its box beyond it, which allows for the noise of a log that rests on a wall. */
    private static final double MARGIN = 0.05;

    /** A fit says nothing where this many of its standard deviations would hide a change as large as the field's usual size. */
    private static final double HIDING = 3;

    private static final int TYPICAL_STATES = 256;

    private final ModelData model;
    private final Points sites;
    private final double[] times;
    private final Optional<Box> box;
    private final BitSet known = new BitSet();

    /** Takes states with their inputs, scaled as the plant's arguments are, and their times if they have any. */
    ModelScope(ModelData model, LoggedPlant plant, RadialProfile kernel, Points sites, double[] times, Work work) {
        this.model = model;
        this.sites = sites;
        this.times = times;
        int d = model.states().size();
        Optional<Box> ofRegion = model.region().map(set -> set.shape().box());
        this.box = ofRegion.filter(any -> model.field() instanceof FieldModel.Fit)
                .map(own -> new Box(
                        Vector.of(d, k -> own.lower().get(k) - MARGIN * own.width(k)),
                        Vector.of(d, k -> own.upper().get(k) + MARGIN * own.width(k))));
        if (sites.size() == 0) {
            return;
        }
        Points usual = model.dynamics(kernel)
                .values(
                        Sobol.in(
                                ofRegion.orElse(new Box(Vector.of(d, k -> -0.5), Vector.of(d, k -> 0.5))),
                                TYPICAL_STATES),
                        work);
        Vector sizes = Vector.of(d, k -> Loops.norm(usual.axis(k)) / Math.sqrt(TYPICAL_STATES));
        Points values = plant.field().values(sites, work);
        Points deviations = plant.field().deviations(sites, work);
        for (int i = 0; i < sites.size(); i++) {
            double[] site = sites.point(i);
            double[] value = values.point(i);
            double[] deviation = deviations.point(i);
            known.set(
                    i,
                    inBox(Arrays.copyOf(site, d))
                            && plant.takes(site)
                            && IntStream.range(0, d)
                                    .noneMatch(
                                            k -> !Double.isFinite(value[k]) || HIDING * deviation[k] > sizes.get(k)));
        }
    }

    private boolean inBox(double[] state) {
        return box.map(own -> own.contains(state)).orElse(true);
    }

    BitSet known() {
        return known;
    }

    /**
     * Says why a run cannot be called compared, if it cannot. It may start beyond the model's scope, for up to half of
     * its samples. Once it has been in the region it must stay in scope, and it must end there.
     *
     * @param members its samples, in order of time
     * @param enters when it is first in the region
     * @param last its last state, in the user's units, if its rows are related
     */
    Optional<String> gap(int[] members, OptionalDouble enters, Optional<Vector> last) {
        int[] beyond = Arrays.stream(members).filter(i -> !known.get(i)).toArray();
        IntPredicate late = i -> times.length > 0
                && (i == members[members.length - 1] || times[i] > enters.orElse(Double.POSITIVE_INFINITY));
        if (2 * beyond.length > members.length || Arrays.stream(beyond).anyMatch(late)) {
            int first = 2 * beyond.length > members.length
                    ? beyond[0]
                    : Arrays.stream(beyond).filter(late).findFirst().orElseThrow();
            return Optional.of(beyond.length + " of " + members.length
                    + " samples have states or inputs of which the model says nothing, as at "
                    + describe(model.scaling().toUser(Vector.of(model.states().size(), k -> sites.get(first, k))))
                    + (times.length > 0 ? " at time " + Wording.number(times[first]) : ""));
        }
        return last.filter(state -> enters.isPresent()
                        && !inBox(model.scaling().toScaled(state).toArray()))
                .map(state -> "the last row has " + describe(state) + ", of which the model says nothing");
    }

    private String describe(Vector state) {
        return IntStream.range(0, state.size())
                .mapToObj(k -> model.states().get(k).name() + " = " + Wording.number(state.get(k)))
                .collect(Collectors.joining(", "));
    }
}
