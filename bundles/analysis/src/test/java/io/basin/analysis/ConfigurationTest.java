package io.basin.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ConfigurationTest {
    @Test
    void keysMayBeInAnyCase() {
        assertEquals(
                Configuration.of(Map.of("jobs", 5, "queue.length", "7")),
                Configuration.of(Map.of("JOBS", 5, "Queue.Length", "7", "Service.PID", "any")));
        assertEquals(5, Configuration.of(Map.of("Jobs", 5)).limits().jobs());
    }
}
