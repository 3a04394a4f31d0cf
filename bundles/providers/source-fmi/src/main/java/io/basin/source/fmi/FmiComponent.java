package io.basin.source.fmi;

import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.osgi.service.metatype.annotations.Designate;

/** Connects the source to the log and to its configuration. Hosts know the component by the source's name. */
@Component(name = "io.basin.source.fmi.FmiSource", configurationPid = TimeLimit.PID)
@Designate(ocd = ConfigurationDescription.class)
@BasinName("fmi")
public final class FmiComponent implements SystemSource {
    private final Logger log;
    private final FmiSource source;

    @Activate
    public FmiComponent(@Reference LoggerFactory loggers, BundleContext context, Map<String, Object> properties) {
        log = loggers.getLogger(TimeLimit.PID);
        source = new FmiSource(
                line -> log.warn("{}", line),
                Optional.ofNullable(context.getProperty("io.basin.temporary")).map(Path::of));
        configure(properties);
    }

    @Modified
    void configure(Map<String, Object> properties) {
        try {
            source.limit(TimeLimit.of(properties));
        } catch (InvalidInputException e) {
            log.error(
                    "The configuration {} is rejected, and the earlier limit stays: {}", TimeLimit.PID, e.getMessage());
        }
    }

    @Deactivate
    void deactivate() {
        source.withdraw();
    }

    @Override
    public boolean recognises(Path file) throws IOException {
        return source.recognises(file);
    }

    @Override
    public DynamicalSystem open(Path file, String name, Map<String, String> parameters, Work work) throws IOException {
        return source.open(file, name, parameters, work);
    }

    @Override
    public DynamicalSystem open(Path file, String name, Map<String, String> parameters, List<String> inputs, Work work)
            throws IOException {
        return source.open(file, name, parameters, inputs, work);
    }
}
