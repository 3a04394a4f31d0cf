package io.basin.example.providers;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.Claim;
import io.basin.api.spi.Counterexample;
import io.basin.api.spi.Verification;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Tests random states, and passes the widest range of levels in which none fails. That is weaker than Basin's own check, so it ranks below it. */
@Component(property = "service.ranking:Integer=-100")
@BasinName("random")
public final class RandomVerifier implements Verifier {
    private static final int STATES = 50_000;

    /** This share of the range is given up beside a failure, since states at nearby levels are likely to fail too. */
    private static final double MARGIN = 0.05;

    @Override
    public Verification verify(Claim claim, Work work) {
        work.checkpoint();
        Box box = claim.box();
        Random random = new Random(1);
        Matrix states = Matrix.of(
                STATES,
                box.dimension(),
                (i, k) -> random.nextDouble(box.lower().get(k), box.upper().get(k)));
        List<Claim.Reading> readings = claim.read(states);
        Claim.Levels proposed = claim.levels();
        List<Counterexample> failures = IntStream.range(0, STATES)
                .boxed()
                .flatMap(i -> readings.get(i).failure().stream()
                        .map(cause -> new Counterexample(
                                states.row(i),
                                readings.get(i).level(),
                                readings.get(i).level(),
                                cause)))
                .filter(found -> found.low() >= proposed.core() && found.low() <= proposed.region())
                .sorted(Comparator.comparingDouble(Counterexample::low))
                .toList();
        double[] ends = Stream.of(
                        DoubleStream.of(proposed.core()),
                        failures.stream().mapToDouble(Counterexample::low),
                        DoubleStream.of(proposed.region()))
                .flatMapToDouble(levels -> levels)
                .toArray();
        int widest = IntStream.range(0, ends.length - 1)
                .boxed()
                .max(Comparator.comparingDouble(i -> ends[i + 1] - ends[i]))
                .orElseThrow();
        double margin = MARGIN * (ends[widest + 1] - ends[widest]);
        Claim.Levels passed = new Claim.Levels(
                ends[widest] + (widest > 0 ? margin : 0), ends[widest + 1] - (widest < failures.size() ? margin : 0));
        // Levels between which no state was tested have not been shown to pass.
        boolean tested = readings.stream()
                .anyMatch(reading -> reading.level() > passed.core() && reading.level() < passed.region());
        return new Verification(
                "random",
                Optional.of(passed).filter(levels -> tested),
                failures.subList(Math.max(0, widest - 1), Math.min(failures.size(), widest + 1)));
    }
}
