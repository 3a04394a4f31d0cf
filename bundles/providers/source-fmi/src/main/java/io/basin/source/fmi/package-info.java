/** Systems from Functional Mock-up Units for model exchange, FMI 2 and 3. */
@NullMarked
package io.basin.source.fmi;

import org.jspecify.annotations.NullMarked;
