package io.basin.jna;

import java.io.InputStream;
import java.util.Objects;

/** JNA's jar, for the class path of another process. No class of it is loaded in this one. */
public final class JnaJar {
    private JnaJar() {}

    public static InputStream open() {
        return Objects.requireNonNull(JnaJar.class.getResourceAsStream("jna.jar"), "The bundle lacks jna.jar.");
    }
}
