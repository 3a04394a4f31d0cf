package io.basin.embedded;

import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.DynamicalSystem;
import io.basin.fixtures.KnownSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;

/** Gives a class of tests one Basin, and takes away what each test has added to it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(120)
abstract class OnBasin {
    final Basin basin = Basin.start();
    final List<Basin.Addition> additions = new ArrayList<>();
    private final BlockingQueue<String> warnings = new LinkedBlockingQueue<>();
    private final java.util.logging.Logger log = java.util.logging.Logger.getLogger("io.basin");
    private final Handler handler = new Handler() {
        @Override
        public void publish(LogRecord entry) {
            warnings.add(entry.getMessage());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @BeforeAll
    void listen() {
        log.addHandler(handler);
        log.setUseParentHandlers(false);
    }

    @AfterEach
    void restore() {
        additions.forEach(Basin.Addition::close);
        additions.clear();
    }

    @AfterAll
    void stop() {
        basin.close();
        log.removeHandler(handler);
    }

    /** Returns the next warning that has a certain text in it. */
    String warning(String text) throws InterruptedException {
        String next = warnings.take();
        return next.contains(text) ? next : warning(text);
    }

    /** Returns a request for x' = x³ − x, which is quick. */
    static AnalysisRequest.Builder line() {
        return AnalysisRequest.builder()
                .table(KnownSystem.LINE.pairs(200, 0.01, 1))
                .function(AnalysisRequest.LyapunovFunction.V);
    }

    /** The same as a system, which does something at each call. */
    record Line(Runnable action) implements DynamicalSystem {
        @Override
        public List<String> states() {
            return List.of("x");
        }

        @Override
        public double[] derivative(double[] state) {
            action.run();
            return KnownSystem.LINE.field().apply(state);
        }

        @Override
        public Optional<Box> domain() {
            return Optional.of(KnownSystem.LINE.box());
        }
    }

    static AnalysisRequest.Builder asking(Runnable action) {
        return AnalysisRequest.builder().system(new Line(action)).samples(100);
    }
}
