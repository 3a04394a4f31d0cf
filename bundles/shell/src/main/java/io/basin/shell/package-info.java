/** The commands. {@link io.basin.shell.Commands} lists them; the terminal and OSGi shells are two ways in to that list. */
@NullMarked
package io.basin.shell;

import org.jspecify.annotations.NullMarked;
