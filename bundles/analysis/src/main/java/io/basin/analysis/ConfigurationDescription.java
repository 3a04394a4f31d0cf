package io.basin.analysis;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Describes {@link Configuration} to Metatype consoles. Values are read by hand, so that a bad one can be refused. */
@ObjectClassDefinition(name = "Basin", description = "Defaults and limits of Basin's analyses.")
@interface ConfigurationDescription {
    @AttributeDefinition(
            name = "Jobs",
            description = "How many analyses run at once.",
            min = "1",
            max = "256",
            required = false)
    int jobs() default Configuration.JOBS;

    @AttributeDefinition(
            name = "Queue length",
            description = "How many more may wait.",
            min = "0",
            max = "1000000",
            required = false)
    int queue_length() default Configuration.QUEUE_LENGTH;

    @AttributeDefinition(
            name = "Threads",
            description = "Threads for one analysis; 0 for one on each core.",
            min = "0",
            max = "1024",
            required = false)
    int threads() default 0;

    @AttributeDefinition(
            name = "Field kernel",
            description = "NAME[:key=value,...], where a request chooses none.",
            required = false)
    String field_kernel() default "";

    @AttributeDefinition(
            name = "Lyapunov kernel",
            description = "NAME[:key=value,...], where a request chooses none.",
            required = false)
    String lyapunov_kernel() default "";

    @AttributeDefinition(
            name = "Solver",
            description = "The solver's name, where a request names none.",
            required = false)
    String solver() default "";
}
