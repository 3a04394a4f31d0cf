package io.basin.source.fmi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.basin.api.InvalidInputException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeLimitTest {
    @Test
    void isAMinuteUnlessItIsSet() {
        assertEquals(
                Duration.ofMinutes(1),
                TimeLimit.of(Map.of("basin.name", "fmi", "service.pid", "a")).duration());
        assertEquals(
                Duration.ofMillis(500),
                TimeLimit.of(Map.of("time.limit", " 0.5")).duration());
        assertEquals(
                Duration.ofDays(1000),
                TimeLimit.of(Map.of("time.limit", 8.64e7)).duration());
    }

    @ParameterizedTest
    @CsvSource({"time.limit, 0", "time.limit, -1", "time.limit, soon", "time.limit, 1e99", "timeout, 5"})
    void refusesABadSetting(String key, String value) {
        assertThrows(InvalidInputException.class, () -> TimeLimit.of(Map.of(key, value)));
    }

    @Test
    void theKeyMayBeInAnyCase() {
        assertEquals(
                Duration.ofSeconds(5),
                TimeLimit.of(Map.of("Time.Limit", "5", "SERVICE.PID", "any")).duration());
    }
}
