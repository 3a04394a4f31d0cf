/** What Basin and an FMU's process share. It uses only the JDK. */
@NullMarked
package io.basin.source.fmi.protocol;

import org.jspecify.annotations.NullMarked;
