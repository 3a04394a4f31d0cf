package io.basin.api.spi;

import io.basin.api.DynamicalSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** Opens files that define a system, which Basin then samples. */
@ConsumerType
public interface SystemSource extends Source {
    /**
     * Opens a system. The caller closes it.
     *
     * @param file a regular file, which the user named
     * @param name what messages are to call it
     * @param parameters values for the system's parameters and inputs, by name
     * @throws io.basin.api.InvalidInputException if the content is bad, or a parameter is unknown or out of range
     */
    DynamicalSystem open(Path file, String name, Map<String, String> parameters, Work work) throws IOException;

    /**
     * Opens a system with some of its parameters or inputs left to be given at each call. A source that can do that returns
     * a {@link io.basin.api.DrivenSystem} with just these inputs. An {@link EquationSystem} needs no such help.
     */
    default DynamicalSystem open(Path file, String name, Map<String, String> parameters, List<String> inputs, Work work)
            throws IOException {
        return open(file, name, parameters, work);
    }
}
