package io.basin.core.kernel;

import io.basin.api.spi.RadialProfile;
import java.util.OptionalDouble;

/** A kernel in one role: its profile, and its radius if the user gave one. */
public record KernelUse(RadialProfile profile, OptionalDouble radius) {}
