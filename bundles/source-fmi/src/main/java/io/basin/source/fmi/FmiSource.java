package io.basin.source.fmi;

import io.basin.api.DynamicalSystem;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Work;
import io.basin.source.reading.Archive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Opens an FMU. That runs the native code in it, with all the rights of this process. Recognising one runs nothing. */
@Component
@BasinName("fmi")
public final class FmiSource implements SystemSource {
    @Override
    public boolean recognises(Path file) throws IOException {
        return Archive.holds(file, ModelDescription.ENTRY);
    }

    @Override
    public DynamicalSystem open(Path file, String name, Map<String, String> parameters, Work work) throws IOException {
        try (Archive archive = Archive.open(file, name, work)) {
            ModelDescription model = DescriptionReader.read(archive, name);
            // All that can be refused without running the FMU is refused first.
            List<Assignment> assignments = Assignment.all(model, parameters, name);
            Binary binary = Binary.load(archive, model, name);
            boolean opened = false;
            try {
                Instance instance =
                        model.version() == 2 ? new Fmi2Instance(binary, model) : new Fmi3Instance(binary, model);
                DynamicalSystem system = FmuSystem.start(instance, model, assignments, name);
                opened = true;
                return system;
            } finally {
                if (!opened) {
                    binary.close();
                }
            }
        }
    }
}
