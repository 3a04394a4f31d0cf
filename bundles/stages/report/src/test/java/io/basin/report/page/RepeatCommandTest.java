package io.basin.report.page;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.AnalysisRequest;
import io.basin.api.Decrease;
import io.basin.api.KernelChoice;
import io.basin.api.Range;
import io.basin.api.Regularization;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RepeatCommandTest {
    @Test
    void givesEveryOptionAndQuotesForTheShell() {
        RepeatCommand command = RepeatCommand.of(AnalysisRequest.builder()
                .file(Path.of("it's $(here).csv"))
                .file(Path.of("-x.csv"))
                .states("a", "b")
                .derivatives("der(a)", "db")
                .time("t")
                .run("r")
                .rate(50)
                .from(1)
                .to(2)
                .secondOrder(true)
                .domain(KnownSystem.centred(1, 2))
                .parameter("mu", "2")
                .source("text")
                .equilibrium(Vector.of(0, -1))
                .confidence(0.99)
                .method(AnalysisRequest.Method.PAPER)
                .function(AnalysisRequest.LyapunovFunction.ZUBOV)
                .fieldKernel(KernelChoice.parse("wendland:k=7,radius=8"))
                .lyapunovKernel(KernelChoice.parse("gaussian"))
                .regularization(new Regularization.Fixed(0.5))
                .weighting(AnalysisRequest.Weighting.UNIFORM)
                .decrease(new Decrease.Saturating(2))
                .collocation(Table.of("q.csv"))
                .surface(Table.of("g.csv"))
                .solver("ejml")
                .learner("full")
                .interpolator("collocation")
                .build());
        assertEquals(
                "basin analyze 'it'\\''s $(here).csv' ./-x.csv --states a,b --derivatives 'der(a),db' --time t --run r"
                        + " --rate 50.0 --from 1.0 --to 2.0 --second-order --domain -1.0:1.0,-2.0:2.0 --set mu=2"
                        + " --source text --equilibrium 0.0,-1.0 --confidence 0.99 --method paper --function zubov"
                        + " --field-kernel wendland:k=7,radius=8.0 --lyapunov-kernel gaussian --lambda 0.5"
                        + " --weights uniform --decrease saturating:rho=2.0 --collocation q.csv --surface g.csv"
                        + " --solver ejml --learner full --interpolator collocation",
                command.line());
    }

    @Test
    void saysWhatACommandCannotCarry() {
        RepeatCommand command = RepeatCommand.of(AnalysisRequest.builder()
                .table(Table.of("log"))
                .decrease(new Decrease.Custom(x -> 1))
                .build());
        assertEquals("basin analyze DATA --confidence 0.95", command.line());
        assertEquals(2, command.notes().size());
    }

    @Test
    void givesHowThePlantIsRun() {
        assertEquals(
                "basin analyze a.csv --inputs u,w --range w=-1.0:1.0 --feedback 'u = -x' --keep 'x < 1' --angles x,y:360.0 --discrete --confidence 0.95",
                RepeatCommand.of(AnalysisRequest.builder()
                                .file(Path.of("a.csv"))
                                .inputs("u", "w")
                                .range("w", new Range(-1, 1))
                                .feedback("u = -x")
                                .keep("x < 1")
                                .angle("x", 2 * Math.PI)
                                .angle("y", 360)
                                .discrete(true)
                                .build())
                        .line());
    }
}
