/** The coordinator: it alone knows the order of the stages, and it alone chooses providers. */
@NullMarked
package io.basin.analysis;

import org.jspecify.annotations.NullMarked;
