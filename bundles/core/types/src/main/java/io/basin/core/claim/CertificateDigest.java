package io.basin.core.claim;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * Names a certificate.
 *
 * @param hex the SHA-256 of its file, as {@code sha256sum} and the checker print it
 */
public record CertificateDigest(String hex) {
    public CertificateDigest {
        if (!hex.matches("[0-9a-f]{64}")) {
            throw new IllegalArgumentException("The certificate's SHA-256 is not 64 hexadecimal digits in lower case.");
        }
    }

    static CertificateDigest of(byte[] certificate) {
        try {
            return new CertificateDigest(HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(certificate)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
    }
}
