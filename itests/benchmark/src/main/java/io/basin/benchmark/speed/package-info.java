/** Basin's speed beside its peers'. It reaches Basin only through the API, the services and the command line. */
@NullMarked
package io.basin.benchmark.speed;

import org.jspecify.annotations.NullMarked;
