/** The cases of a sweep, their records, and its table and page. */
@NullMarked
package io.basin.shell.sweep;

import org.jspecify.annotations.NullMarked;
