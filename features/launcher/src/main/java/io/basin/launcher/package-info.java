/** The process around the bundles. It knows Felix and the distribution's folders, and none of Basin's types. */
@NullMarked
package io.basin.launcher;

import org.jspecify.annotations.NullMarked;
