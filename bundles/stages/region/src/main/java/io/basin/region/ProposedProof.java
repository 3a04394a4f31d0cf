package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.api.spi.Conjecture;
import io.basin.api.spi.ProofAttempt;
import io.basin.api.spi.Prover;
import io.basin.api.spi.Verification;
import io.basin.core.claim.Proof;
import io.basin.core.dynamics.AxisRanges;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.Spline;
import io.basin.core.levels.Proposal;
import io.basin.core.levels.ProposedClaim;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.CellGrid;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A proposal whose function is a spline, as a prover is shown it. */
final class ProposedProof extends ProposedClaim implements Conjecture {
    /** The walls lie so many roundings outside the model's, so that rounding admits no state beyond them. */
    private static final int ROUNDINGS = 16;

    private final RegionProblem problem;
    private final AxisRanges stated;
    private final Spline spline;
    private final Box walls;

    ProposedProof(Proposal proposal) {
        super(proposal);
        problem = proposal.sets().problem;
        stated = AxisRanges.of((FieldModel.Formulas) problem.data.model(), problem.data.operating());
        spline = proposal.sets().function.spline().orElseThrow();
        Box box = problem.data.scaling().toUser(spline.grid().box());
        walls = new Box(
                Vector.of(box.dimension(), k -> box.lower().get(k) - hair(box, k)),
                Vector.of(box.dimension(), k -> box.upper().get(k) + hair(box, k)));
    }

    private static double hair(Box box, int axis) {
        return ROUNDINGS
                * Math.ulp(
                        Math.abs(box.lower().get(axis)) + Math.abs(box.upper().get(axis)));
    }

    /** Returns a function with the spline that is to stand in for it, since a sum of kernels cannot be bounded tightly. */
    static Expansion substitute(Expansion function, Prover prover, RegionProblem problem) {
        CellGrid grid = new CellGrid(problem.box, prover.cells(problem.dimension()));
        return new Expansion(
                function.data(),
                function.parts(),
                function.kernel(),
                Optional.of(Spline.through(function, grid, problem.work)));
    }

    /** Returns a verification for the model, whose V may differ from the certificate's by rounding. */
    Verification forTheModel(Verification proved) {
        double margin = discrepancy();
        return new Verification(
                proved.check(),
                proved.levels()
                        .filter(levels -> levels.core() + margin < levels.region() - margin)
                        .map(levels -> new Levels(levels.core() + margin, levels.region() - margin)),
                proved.counterexamples());
    }

    Optional<Proof> proof(ProofAttempt attempt) {
        return attempt.verification()
                .levels()
                .map(levels -> new Proof(
                        spline,
                        (BitSet) attempt.cells().clone(),
                        discrepancy(),
                        CertificateFile.of(this, spline, problem.space.states(), attempt, levels)));
    }

    /** Returns how far the model's V can be from the certificate's at one state, through rounding and through the wider walls. */
    private double discrepancy() {
        double shift = IntStream.range(0, walls.dimension())
                .mapToDouble(k -> 4 * hair(walls, k) * cells() / walls.width(k))
                .sum();
        return 4 * spline.rounding()
                + 2 * shift * spline.coefficients().stream().map(Math::abs).reduce(0, Math::max);
    }

    @Override
    public String name() {
        return stated.formulas().name();
    }

    @Override
    public String equations() {
        return stated.formulas().text();
    }

    @Override
    public Map<String, String> values() {
        Map<String, String> values = new TreeMap<>(stated.formulas().parameters());
        values.putAll(stated.operating().values());
        values.keySet().removeAll(stated.operating().ranges().names());
        return values;
    }

    @Override
    public List<String> laws() {
        return stated.operating().feedback();
    }

    @Override
    public Map<String, Range> ranges() {
        Map<String, Range> ranges = new LinkedHashMap<>();
        stated.operating().ranges().axes().forEach(axis -> ranges.put(axis.name(), axis.range()));
        return ranges;
    }

    @Override
    public List<String> limits() {
        return stated.operating().limits();
    }

    @Override
    public Box walls() {
        return walls;
    }

    @Override
    public Vector centre() {
        return problem.data.scaling().toUser(equilibrium());
    }

    @Override
    public Matrix lyapunovMatrix() {
        Matrix p = Linearisation.lyapunovMatrix(problem.restPoint);
        Vector scale = problem.data.scaling().scale();
        return Matrix.of(p.rows(), p.rows(), (i, j) -> p.get(i, j) / (scale.get(i) * scale.get(j)));
    }

    @Override
    public int cells() {
        return spline.grid().cellsPerAxis();
    }

    @Override
    public Vector coefficients() {
        return spline.coefficients();
    }

    @Override
    public double scaledLevel(double level, double factor) {
        return proposal().sets().ranks.scaled(level, factor);
    }
}
