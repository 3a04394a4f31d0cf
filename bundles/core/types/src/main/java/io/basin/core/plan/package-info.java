/** Which methods serve a problem, and at what size. */
@NullMarked
package io.basin.core.plan;

import org.jspecify.annotations.NullMarked;
