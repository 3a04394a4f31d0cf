package io.basin.files.decode;

import com.ibm.icu.text.CharsetDetector;
import io.basin.api.InvalidInputException;
import io.basin.api.spi.Work;
import io.basin.files.read.Limit;
import io.basin.files.read.Signature;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The characters of a file, in Unicode or else Windows-1252, and whether or not it is packed with gzip. ICU tells the
 * encoding. It knows other code pages by their prose, and so cannot tell them in a table of numbers.
 *
 * @param reader all the characters, without a byte-order mark
 * @param head the first few tens of thousands of them, by which a format can be recognised
 */
public record DecodedText(Reader reader, String head, Charset charset) implements Closeable {
    private static final int HEAD_BYTES = 1 << 16;

    /** The second form is what is left of UTF-8's mark in a file to which Windows-1252 was appended. */
    private static final Pattern BYTE_ORDER_MARK = Pattern.compile("^(?:\uFEFF|ï»¿)");

    /** ICU gives UTF-16 and UTF-32 up to this confidence on no evidence, as for text that is padded with NUL. */
    private static final int GUESS = 25;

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
        Charset charset = charsetOf(start);
        String marked = new String(start, charset);
        String head = BYTE_ORDER_MARK.matcher(marked).replaceFirst("");
        Reader reader = new InputStreamReader(buffered, charset);
        reader.skip(marked.length() - head.length());
        return new DecodedText(reader, head, charset);
    }

    @SuppressWarnings("deprecation") // ICU has no other way to leave out the code pages, which are slow to try.
    private static Charset charsetOf(byte[] start) {
        CharsetDetector detector = new CharsetDetector().setText(start);
        for (String name : CharsetDetector.getAllDetectableCharsets()) {
            detector.setDetectableCharset(name, name.startsWith("UTF"));
        }
        return Stream.of(detector.detectAll())
                .filter(match -> match.getName().equals("UTF-8") || match.getConfidence() > GUESS)
                .map(match -> Charset.forName(match.getName()))
                .findFirst()
                .orElse(Charset.forName("windows-1252"));
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
