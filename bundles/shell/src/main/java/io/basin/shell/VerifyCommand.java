package io.basin.shell;

import io.basin.api.CertificateCheck;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Check a certificate, and print its theorem and its SHA-256.",
        footer = {
            "%nExample:",
            "  basin verify basin-result/certificate.zip",
            "%nExit codes: 0 it holds, 3 it does not, 2 it cannot be read."
        })
final class VerifyCommand implements Callable<Integer> {
    private final Session session;

    @Parameters(paramLabel = "CERTIFICATE", description = "The certificate.zip that prove wrote.")
    Path certificate = Path.of("");

    VerifyCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() {
        try (InputFiles inputs = new InputFiles(session)) {
            CertificateCheck check = session.analyzer().verify(inputs.regular(certificate));
            session.out().println(check.text());
            return check.holds() ? ExitCode.DONE : ExitCode.NO_REGION;
        }
    }
}
