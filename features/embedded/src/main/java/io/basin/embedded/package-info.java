/** Basin for a program that has no OSGi framework. Later releases keep this package working. */
@NullMarked
package io.basin.embedded;

import org.jspecify.annotations.NullMarked;
