package io.basin.api;

/**
 * What the checker says of a certificate.
 *
 * @param holds whether its theorem is proved
 * @param text the theorem in words, which ends with the SHA-256 of the file; or what fails
 */
public record CertificateCheck(boolean holds, String text) {}
