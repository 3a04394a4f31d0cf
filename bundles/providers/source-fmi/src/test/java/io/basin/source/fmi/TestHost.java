package io.basin.source.fmi;

import io.basin.api.DynamicalSystem;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** A host in a process of its own, which prints the derivative at (2, 0.5). It takes an FMU and a quirk. */
final class TestHost {
    private TestHost() {}

    public static void main(String[] arguments) throws IOException {
        try (DynamicalSystem system =
                new FmiSource().open(Path.of(arguments[0]), "a.fmu", TestFmu.quirk(arguments[1]), Work.serial())) {
            System.out.println(Arrays.toString(system.derivative(new double[] {2, 0.5})));
        }
    }
}
