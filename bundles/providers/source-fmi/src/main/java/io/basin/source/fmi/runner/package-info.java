/** The program of an FMU's process. It uses only the JDK, JNA and the protocol. */
@NullMarked
package io.basin.source.fmi.runner;

import org.jspecify.annotations.NullMarked;
