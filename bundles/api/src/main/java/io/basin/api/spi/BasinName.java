package io.basin.api.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/** Sets the service property {@code basin.name}, by which users choose a provider. */
@ComponentPropertyType
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface BasinName {
    /** The property's key, for services that are registered by hand. */
    String PROPERTY = "basin.name";

    String value();
}
