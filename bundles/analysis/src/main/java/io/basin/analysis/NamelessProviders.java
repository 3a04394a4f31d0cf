package io.basin.analysis;

import io.basin.api.DrivenSystem;
import io.basin.api.DynamicalSystem;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.EquationSystem;
import io.basin.api.spi.FormulaLearner;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Verifier;
import java.util.List;
import java.util.stream.Collectors;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.osgi.util.tracker.ServiceTracker;

/** Warns of each provider that the analyzer passes over for want of a name. */
@Component(service = {})
public final class NamelessProviders {
    private static final List<Class<?>> TYPES = List.of(
            Kernel.class,
            Solver.class,
            Learner.class,
            FormulaLearner.class,
            Interpolator.class,
            Verifier.class,
            DataSource.class,
            SystemSource.class,
            DynamicalSystem.class,
            DrivenSystem.class,
            EquationSystem.class);

    private final ServiceTracker<Object, Boolean> tracker;

    @Activate
    public NamelessProviders(BundleContext context, @Reference(service = LoggerFactory.class) Logger log)
            throws InvalidSyntaxException {
        String filter = TYPES.stream()
                .map(type -> "(" + Constants.OBJECTCLASS + "=" + type.getName() + ")")
                .collect(Collectors.joining("", "(&(|", ")(!(" + BasinName.PROPERTY + "=*)))"));
        tracker = new ServiceTracker<>(context, context.createFilter(filter), null) {
            @Override
            public Boolean addingService(ServiceReference<Object> reference) {
                log.warn(
                        "The service {} of bundle {} has no {}, so Basin does not use it. Put @BasinName(\"NAME\") on its class, or register it with that property.",
                        String.join(", ", (String[]) reference.getProperty(Constants.OBJECTCLASS)),
                        reference.getBundle(),
                        BasinName.PROPERTY);
                return true;
            }

            @Override
            public void removedService(ServiceReference<Object> reference, Boolean warned) {}
        };
        tracker.open();
    }

    @Deactivate
    void deactivate() {
        tracker.close();
    }
}
