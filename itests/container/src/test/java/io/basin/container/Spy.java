package io.basin.container;

import static org.junit.Assert.assertTrue;

import io.basin.api.spi.Learner;
import io.basin.api.spi.RadialProfile;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands in front of a real provider, counts the calls of its work, and can hold them until a test lets go. */
final class Spy {
    /** Calls that are made only once a fit is under way, and not while providers are chosen. */
    private static final Set<String> WORK = Set.of(
            "values",
            "firsts",
            "seconds",
            "factorize",
            "gram",
            "multiply",
            "learn",
            "interpolate",
            "bound",
            "boundInBasis",
            "verify");

    private final AtomicInteger calls = new AtomicInteger();
    private final CountDownLatch entered = new CountDownLatch(1);
    private final CountDownLatch released;

    private Spy(int holds) {
        released = new CountDownLatch(holds);
    }

    static Spy counting() {
        return new Spy(0);
    }

    static Spy holding() {
        return new Spy(1);
    }

    <T> T on(Class<T> type, T real) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, args) -> {
            if (method.getName().equals("equals")) {
                return Spy.same(proxy, args[0]);
            }
            if (WORK.contains(method.getName())) {
                calls.incrementAndGet();
                entered.countDown();
                released.await();
            }
            try {
                Object result = method.invoke(real, args);
                if (result instanceof Learner learner) {
                    return on(Learner.class, learner);
                }
                return result instanceof RadialProfile profile ? on(RadialProfile.class, profile) : result;
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }));
    }

    private static boolean same(Object a, Object b) {
        return a == b;
    }

    int calls() {
        return calls.get();
    }

    void awaitCall() throws InterruptedException {
        assertTrue("the job reaches the provider", entered.await(Host.PATIENCE_SECONDS, TimeUnit.SECONDS));
    }

    void release() {
        released.countDown();
    }
}
