/** The reason for having no region: witnesses that each look for one kind of cause, and the cures. */
@NullMarked
package io.basin.diagnosis;

import org.jspecify.annotations.NullMarked;
