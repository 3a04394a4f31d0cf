package io.basin.analysis.provider;

import io.basin.api.ProviderUnavailableException;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import io.basin.core.kernel.KernelIdentity;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A model's kernel. It borrows the installed kernel that has the remembered name and values, lets go of it the moment
 * that it leaves, and looks again at the next call.
 */
public final class BorrowedKernel implements RadialProfile, Registration.User {
    private final Registry<Kernel> registry;
    private final KernelIdentity identity;
    private final int dimension;
    private final AtomicReference<@Nullable Loan> loan = new AtomicReference<>();

    private record Loan(Registration<Kernel> lender, RadialProfile profile) {}

    public BorrowedKernel(Registry<Kernel> registry, KernelIdentity identity, int dimension) {
        this.registry = registry;
        this.identity = identity;
        this.dimension = dimension;
    }

    /** Returns the installed profile, which the caller must not keep. */
    public RadialProfile borrow() {
        Loan current = loan.get();
        return current == null ? search() : current.profile();
    }

    private RadialProfile search() {
        boolean differs = false;
        for (Ranking.Entry<Kernel> entry : registry.ranking().entries()) {
            Optional<Kernel> kernel =
                    entry.description().name().equals(identity.name()) ? entry.peek() : Optional.empty();
            Optional<RadialProfile> profile;
            try {
                profile = kernel.flatMap(this::matching);
            } catch (LinkageError e) {
                // A bundle that has just been uninstalled can load no more classes.
                if (entry.peek().isPresent()) {
                    throw e;
                }
                return search();
            }
            if (profile.isPresent()) {
                // The loan is published first, so that a withdrawal at any moment finds it.
                loan.set(new Loan(entry.registration(), profile.get()));
                if (entry.registration().use(this).isEmpty()) {
                    withdrawn(entry.registration());
                }
                return profile.get();
            }
            differs |= kernel.isPresent();
        }
        throw new ProviderUnavailableException(
                "This model was built with the kernel " + identity.label() + ", revision "
                        + identity.revision()
                        + (differs
                                ? ". The installed kernel of that name gives other values. Install the original, or analyse the data again."
                                : ", which is not installed. Install its bundle, or analyse the data again with another kernel."));
    }

    private Optional<RadialProfile> matching(Kernel kernel) {
        try {
            return Optional.of(kernel.profile(dimension, identity.parameters())).filter(identity::matches);
        } catch (RuntimeException e) {
            // A kernel that does not know the remembered parameters is another kernel.
            return Optional.empty();
        }
    }

    @Override
    public void withdrawn(Registration<?> registration) {
        loan.updateAndGet(current -> current != null && current.lender().equals(registration) ? null : current);
    }

    @Override
    public double value(double r) {
        return borrow().value(r);
    }

    @Override
    public double first(double r) {
        return borrow().first(r);
    }

    @Override
    public double second(double r) {
        return borrow().second(r);
    }

    @Override
    public int smoothness() {
        return borrow().smoothness();
    }

    @Override
    public void values(double[] r, int count, double[] out) {
        borrow().values(r, count, out);
    }

    @Override
    public void firsts(double[] r, int count, double[] out) {
        borrow().firsts(r, count, out);
    }

    @Override
    public void seconds(double[] r, int count, double[] out) {
        borrow().seconds(r, count, out);
    }
}
