package io.basin.diagnosis;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.data.KnownField;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.Optional;

/** How much of the space around a state the data show. */
final class Coverage {
    /** Data are thin if they are near less than this share of the states around one. */
    private static final double THIN = 0.3;

    private static final int DIRECTIONS = 256;

    private Coverage() {}

    static boolean isThin(KnownField data, Optional<Runs> runs, Vector centre) {
        return isFarFromData(data, centre) || runs.filter(Coverage::areTooFew).isPresent();
    }

    /** One decay that winds can fill a plane, but no more. Runs that do not wind must be more than there are states. */
    static boolean areTooFew(Runs runs) {
        int d = runs.recording().states().size();
        if (d == 1 || !runs.recording().inputs().isEmpty()) {
            return false;
        }
        return runs.all().stream().noneMatch(Swings::winds)
                ? runs.all().size() <= d
                : d > 2 && 2 * runs.releases() <= d;
    }

    /** Looks in all directions, at the distance that a fifth of the data's own diagonal makes. */
    private static boolean isFarFromData(KnownField data, Vector centre) {
        Box box = data.box();
        int d = box.dimension();
        if (data.isExact() || d == 1) {
            return false;
        }
        Points directions = Sobol.directions(d, DIRECTIONS);
        Points around = Points.of(
                directions.size(), d, (i, k) -> centre.get(k) + Math.sqrt(d) / 5 * box.width(k) * directions.get(i, k));
        return around.stream()
                        .filter(box::contains)
                        .filter(data.support()::covers)
                        .count()
                < THIN * around.stream().filter(box::contains).count();
    }
}
