package io.basin.source.fmi;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Describes {@link TimeLimit} to Metatype consoles. */
@ObjectClassDefinition(name = "Basin FMUs", description = "How Basin runs FMUs.")
@interface ConfigurationDescription {
    @AttributeDefinition(
            name = "Time limit",
            description = "The seconds that one call into an FMU may take.",
            min = "0.001",
            required = false)
    double time_limit() default TimeLimit.DEFAULT_SECONDS;
}
