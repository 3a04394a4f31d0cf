package io.basin.checker;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;

/** Exits with 0 if the certificate holds, with 3 if it does not, and with 2 if it cannot be read. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        if (arguments.length != 1) {
            System.err.println("Give one certificate: java -jar io.basin.checker.jar certificate.zip");
            System.exit(2);
        }
        try (InputStream file = new BufferedInputStream(new FileInputStream(arguments[0]))) {
            Checker.Verdict verdict = Checker.check(
                    file, (count, task) -> IntStream.range(0, count).parallel().forEach(task));
            System.out.println(verdict.text());
            System.exit(verdict.holds() ? 0 : 3);
        } catch (IOException | Unreadable e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }
}
