package io.basin.embedded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.AnalysisRequest;
import io.basin.api.AnalyzerListener;
import io.basin.api.BasinException;
import io.basin.api.DynamicalSystem;
import io.basin.api.Job;
import io.basin.api.Progress;
import io.basin.api.Provider;
import io.basin.api.spi.Learner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JobsIT extends OnBasin {
    @Test
    void callbacksMaySubmitAndAwaitOtherJobs() throws Exception {
        CompletableFuture<Boolean> go = new CompletableFuture<>();
        CyclicBarrier both = new CyclicBarrier(2);
        List<CompletableFuture<Boolean>> chained = Stream.generate(() -> basin.analyzer()
                        .submit(asking(go::join).build())
                        .completion()
                        .thenApply(first -> {
                            try {
                                both.await();
                                return basin.analyze(line().build()).hasRegion();
                            } catch (Exception e) {
                                throw new AssertionError(e);
                            }
                        })
                        .toCompletableFuture())
                .limit(2)
                .toList();
        go.complete(true);
        assertTrue(chained.get(0).get() && chained.get(1).get());
    }

    @Test
    void cancellingTheFutureStopsTheJobWhichThenShowsAFinalState() throws Exception {
        Semaphore entered = new Semaphore(0);
        CompletableFuture<Boolean> go = new CompletableFuture<>();
        Job job = basin.analyzer()
                .submit(asking(() -> {
                            entered.release();
                            go.join();
                        })
                        .build());
        entered.acquire();
        assertEquals(Job.State.RUNNING, job.state());
        assertTrue(job.completion().toCompletableFuture().cancel(true));
        go.complete(true);
        assertThrows(CancellationException.class, job::await);
        assertEquals(Job.State.CANCELLED, job.state());
        assertEquals(new Progress(Progress.Stage.DONE, 1), job.progress());
    }

    @Test
    void aHostsOwnExceptionIsTheCause() {
        RuntimeException own = new IllegalStateException("no licence", new IOException("no server"));
        Job job = basin.analyzer()
                .submit(asking(() -> {
                            throw new UnsupportedOperationException(own);
                        })
                        .build());
        BasinException failure = assertThrows(BasinException.class, job::await);
        assertSame(
                own,
                assertInstanceOf(UnsupportedOperationException.class, failure.getCause())
                        .getCause());
        assertEquals(Job.State.FAILED, job.state());
        assertEquals(Progress.Stage.DONE, job.progress().stage());
    }

    @Test
    void aFailureNamesItsProviderAndHoldsOnlyACopyOfItsException() {
        additions.add(basin.register(
                Learner.class,
                (problem, kernel, solver, work) -> {
                    throw new ArithmeticException("overflow");
                },
                "shaky"));
        BasinException failure = assertThrows(
                BasinException.class,
                () -> basin.analyze(line().learner("shaky").build()));
        assertTrue(
                failure.getMessage().matches("The learner \"shaky\" of bundle \\S+ failed: .*overflow"),
                failure.getMessage());
        assertFalse(failure.getCause() instanceof ArithmeticException);
        assertEquals(getClass().getName(), failure.getCause().getStackTrace()[0].getClassName());

        additions.add(basin.register(Learner.class, (problem, kernel, solver, work) -> List.of(), "idle"));
        assertTrue(assertThrows(
                        BasinException.class,
                        () -> basin.analyze(line().learner("idle").build()))
                .getMessage()
                .contains("\"idle\""));
    }

    @Test
    void twoJobsTakeTurnsInOneSystemAndAskItJustAsOftenAsTheyAreTold() throws Exception {
        AtomicInteger inside = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        AtomicInteger calls = new AtomicInteger();
        additions.add(basin.register(
                DynamicalSystem.class,
                new Line(() -> {
                    calls.incrementAndGet();
                    most.accumulateAndGet(inside.incrementAndGet(), Math::max);
                    LockSupport.parkNanos(1_000_000);
                    inside.decrementAndGet();
                }),
                "plant"));
        AnalysisRequest request =
                AnalysisRequest.builder().systemName("plant").samples(150).build();
        Job other = basin.analyzer().submit(request);
        assertTrue(basin.analyze(request).hasRegion() && other.await().hasRegion());
        assertEquals(List.of(1, 300), List.of(most.get(), calls.get()));
    }

    @Test
    void aListenerHearsOfProvidersAndOfEachStageEvenBesideOneThatThrows() throws Exception {
        BlockingQueue<String> heard = new LinkedBlockingQueue<>();
        additions.add(basin.listen(new AnalyzerListener() {
            @Override
            public void progressed(Job job, Progress progress) {
                throw new IllegalStateException("deaf");
            }
        }));
        additions.add(basin.listen(new AnalyzerListener() {
            @Override
            public void progressed(Job job, Progress progress) {
                heard.add(progress.stage().name());
            }

            @Override
            public void providerAdded(Provider provider) {
                heard.add("+" + provider.name());
            }

            @Override
            public void providerRemoved(Provider provider) {
                heard.add("-" + provider.name());
            }
        }));
        basin.register(DynamicalSystem.class, new Line(() -> {}), "visitor").close();
        basin.analyze(line().build());
        List<String> events = new ArrayList<>();
        while (!events.contains("DONE")) {
            events.add(heard.take());
        }
        assertEquals(
                List.of("+wendland", "+visitor", "-visitor", "QUEUED", "READ", "LEARN", "LYAPUNOV", "REGION", "DONE"),
                events.stream()
                        .filter(event -> event.matches("[A-Z]+|.visitor|.wendland"))
                        .distinct()
                        .toList());
        assertTrue(warning("listener").contains("deaf"));
    }
}
