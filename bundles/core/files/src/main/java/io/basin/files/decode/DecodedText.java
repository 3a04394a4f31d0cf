package io.basin.files.decode;

import io.basin.api.InvalidInputException;
import io.basin.api.spi.Work;
import io.basin.files.read.Limit;
import io.basin.files.read.Signature;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.mozilla.universalchardet.Constants;
import org.mozilla.universalchardet.UnicodeBOMInputStream;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * The characters of a file, whether or not it is packed with gzip.
 *
 * @param reader all the characters, without a byte-order mark
 * @param head the first few tens of thousands of them, by which a format can be recognised
 */
public record DecodedText(Reader reader, String head, Charset charset) implements Closeable {
    private static final int HEAD_BYTES = 1 << 16;

    /** Text may hold a stray control character. Random bytes hold one in ten. */
    private static final double MOST_CONTROL_CHARACTERS = 0.04;

    /** Opens a file, and reports progress as it is read. A damaged gzip stream throws {@link ZipException} or {@link EOFException}. */
    public static DecodedText open(Path file, String name, Work work) throws IOException {
        double size = (double) Math.max(1, Files.size(file));
        return open(file, name, work, count -> work.progress(Math.min(1, count / size)));
    }

    /** Opens a file for a look at its first lines, which does not count as progress. */
    public static DecodedText preview(Path file, String name, Work work) throws IOException {
        return open(file, name, work, count -> {});
    }

    private static DecodedText open(Path file, String name, Work work, LongConsumer progress) throws IOException {
        boolean packed = isPacked(file);
        InputStream bytes = new MeteredStream(Files.newInputStream(file), progress);
        try {
            InputStream plain = packed ? new GZIPInputStream(bytes, HEAD_BYTES) : bytes;
            return of(new MeteredStream(plain, count -> {
                work.checkpoint();
                if (packed) {
                    Limit.UNPACKED_BYTES.check(count, name);
                }
            }));
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    /** Returns the start of a file, if that looks like text. */
    public static Optional<String> head(Path file) throws IOException {
        try (DecodedText text = open(file, file.toString(), Work.serial())) {
            // Loggers that reserve space on a card leave it filled with NUL.
            String head = text.head();
            int end = head.length();
            while (end > 0 && head.charAt(end - 1) == 0) {
                end--;
            }
            long controls = head.chars()
                    .limit(end)
                    .filter(c -> c < ' ' && !Character.isWhitespace(c))
                    .count();
            return controls <= 1 + MOST_CONTROL_CHARACTERS * end ? Optional.of(head) : Optional.empty();
        } catch (ZipException | EOFException e) {
            return Optional.empty();
        }
    }

    public static boolean isPacked(Path file) throws IOException {
        return Signature.opens(file, 0x1F, 0x8B);
    }

    /** Returns the error for a gzip stream that failed. */
    public static InvalidInputException damaged(String name, IOException cause) {
        return new InvalidInputException(
                name + ": the gzip data are damaged or cut short. Copy or pack the file again.", cause);
    }

    static DecodedText of(InputStream bytes) throws IOException {
        InputStream buffered = new BufferedInputStream(bytes, HEAD_BYTES);
        buffered.mark(HEAD_BYTES);
        byte[] start = buffered.readNBytes(HEAD_BYTES);
        buffered.reset();
        // A start that shows no encoding of its own, as plain ASCII does not, is read as UTF-8.
        Charset charset = Optional.ofNullable(UniversalDetector.detectCharset(new ByteArrayInputStream(start)))
                .filter(name -> Charset.isSupported(name) && !name.equals(Constants.CHARSET_US_ASCII))
                .map(Charset::forName)
                .orElse(StandardCharsets.UTF_8);
        return new DecodedText(
                new InputStreamReader(new UnicodeBOMInputStream(buffered), charset),
                new String(new UnicodeBOMInputStream(new ByteArrayInputStream(start)).readAllBytes(), charset),
                charset);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
