package io.basin.accuracy;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks a test of half a minute or more, which runs only with {@code -Dbasin.slow}. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = "basin.slow", matches = ".*")
@interface Slow {}
