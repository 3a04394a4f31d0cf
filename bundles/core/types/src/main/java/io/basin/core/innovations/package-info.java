/** What a field leaves of its data, in the one form that every test reads. */
@NullMarked
package io.basin.core.innovations;

import org.jspecify.annotations.NullMarked;
