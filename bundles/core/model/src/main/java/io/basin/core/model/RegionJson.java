package io.basin.core.model;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.claim.RegionShape;
import io.basin.core.claim.SublevelSet;
import io.basin.core.numerics.CellGrid;
import java.util.Base64;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A region, as a model file and the report's page have it. */
public final class RegionJson {
    private RegionJson() {}

    public static Json of(SublevelSet set) {
        Json json = new Json()
                .with("level", set.level())
                .with("coreLevel", set.coreLevel())
                .with("lower", set.shape().box().lower())
                .with("upper", set.shape().box().upper());
        if (set.shape() instanceof RegionShape.Star star) {
            return json.with("centre", star.centre()).with("steps", star.steps());
        }
        RegionShape.Grid shape = (RegionShape.Grid) set.shape();
        return json.with("cellsPerAxis", shape.grid().cellsPerAxis())
                .with("cover", Base64.getEncoder().encodeToString(shape.cover().toByteArray()));
    }

    static SublevelSet region(JsonValue json) {
        return new SublevelSet(
                json.find("steps")
                        .<RegionShape>map(steps -> new RegionShape.Star(
                                box(json), json.get("centre").vector(), steps.integer()))
                        .orElseGet(() -> new RegionShape.Grid(
                                grid(json),
                                BitSet.valueOf(Base64.getDecoder()
                                        .decode(json.get("cover").text())))),
                json.get("level").number(),
                json.get("coreLevel").number());
    }

    static CellGrid grid(JsonValue json) {
        Box box = box(json);
        int cells = json.get("cellsPerAxis").integer();
        if (cells < 1 || Math.pow(cells, box.dimension()) > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(json.path() + " does not describe a grid of cells.");
        }
        return new CellGrid(box, cells);
    }

    private static Box box(JsonValue json) {
        Vector lower = json.get("lower").vector();
        Vector upper = json.get("upper").vector();
        if (lower.size() != upper.size()
                || IntStream.range(0, lower.size()).anyMatch(k -> lower.get(k) >= upper.get(k))) {
            throw new IllegalArgumentException(json.path() + " does not describe a box.");
        }
        return new Box(lower, upper);
    }
}
