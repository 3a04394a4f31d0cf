package io.basin.files.decode;

import io.basin.api.InvalidInputException;
import io.basin.api.spi.Work;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Limit;
import io.basin.files.read.Signature;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip file that is not trusted: sizes are bounded, checksums are checked, and nothing is written outside its folder. */
public final class Archive implements Closeable {
    private static final int HEAD_BYTES = 1 << 16;

    private final ZipFile zip;
    private final String name;
    private final Work work;

    private Archive(ZipFile zip, String name, Work work) {
        this.zip = zip;
        this.name = name;
        this.work = work;
    }

    /** Says whether a file is a zip archive with an entry of such a name or, if it is damaged, seems to have been one. */
    public static boolean holds(Path file, Pattern entry) throws IOException {
        if (!Signature.opens(file, 'P', 'K', 3, 4)) {
            return false;
        }
        try (ZipFile zip = zip(file)) {
            return zip.stream().map(ZipEntry::getName).anyMatch(entry.asMatchPredicate());
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            return entry.matcher(new String(Signature.read(file, HEAD_BYTES), StandardCharsets.ISO_8859_1))
                    .find();
        }
    }

    public static Archive open(Path file, String name, Work work) throws IOException {
        Archive archive;
        try {
            archive = new Archive(zip(file), name, work);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw damaged(name, e);
        }
        try {
            archive.checkSizes();
            return archive;
        } catch (RuntimeException e) {
            archive.close();
            throw e;
        }
    }

    /** Names that are not marked as UTF-8 are read in an encoding in which any bytes are valid. */
    private static ZipFile zip(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile());
        } catch (ZipException e) {
            return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        }
    }

    /** The stated sizes are checked here, and each entry is held to its stated size as it is read. */
    private void checkSizes() {
        Limit.ARCHIVE_ENTRIES.check(zip.size(), name);
        long total = 0;
        for (ZipEntry entry : entries()) {
            Limit.UNPACKED_BYTES.check(entry.getSize(), name);
            total += Math.max(0, entry.getSize());
            Limit.UNPACKED_BYTES.check(total, name);
        }
    }

    private List<? extends ZipEntry> entries() {
        try {
            return zip.stream().toList();
        } catch (IllegalArgumentException e) {
            throw damaged(name, e);
        }
    }

    /** Returns the entries' names, with forward slashes even if an old Windows tool wrote the archive. */
    public List<String> names() {
        return entries().stream().map(Archive::path).toList();
    }

    public boolean has(String entry) {
        return find(entry).isPresent();
    }

    /** The parts of Office files are named without regard to case. */
    private Optional<ZipEntry> find(String path) {
        return Optional.ofNullable(zip.getEntry(path))
                .or(() -> entries().stream()
                        .filter(entry -> path(entry).equalsIgnoreCase(path))
                        .findFirst());
    }

    /** Opens an entry's bytes. */
    public InputStream bytes(String path) throws IOException {
        return new Content(find(path)
                .orElseThrow(() -> new InvalidInputException(
                        name + ": the archive has no " + Excerpt.of(path) + ". Save or export the file again.")));
    }

    /** Opens an entry that holds XML. */
    public XmlCursor xml(String path) throws IOException {
        return new XmlCursor(DecodedText.of(bytes(path)).reader(), name + ", " + Excerpt.printable(path));
    }

    /** Writes the entries that are wanted into an empty folder, as plain files. */
    public void unpack(Path folder, Predicate<String> wanted) throws IOException {
        // Some tools add a file twice. Two that differ still collide below.
        Set<String> seen = new HashSet<>();
        List<? extends ZipEntry> chosen = entries().stream()
                .filter(entry -> !path(entry).endsWith("/") && wanted.test(path(entry)))
                .filter(entry -> seen.add(entry.getCrc() + " " + entry.getSize() + " " + path(entry)))
                .toList();
        long bytes = chosen.stream().mapToLong(ZipEntry::getSize).sum();
        if (bytes > Files.getFileStore(folder).getUsableSpace()) {
            throw new InvalidInputException(name + ": its " + (bytes >> 20) + " MB do not fit in " + folder.getParent()
                    + ". Make room, or name another folder with -Djava.io.tmpdir in BASIN_OPTS.");
        }
        for (ZipEntry entry : chosen) {
            Path target = inside(folder, path(entry));
            try (InputStream content = new Content(entry)) {
                Files.createDirectories(target.getParent());
                Files.copy(content, target);
            } catch (FileAlreadyExistsException e) {
                throw damaged(name, e);
            }
        }
    }

    private Path inside(Path folder, String path) {
        Path target;
        try {
            target = folder.resolve(path).normalize();
        } catch (InvalidPathException e) {
            throw new InvalidInputException(
                    name + ": the entry " + Excerpt.of(path)
                            + " has a name that this system cannot store. Rename it, or use a UTF-8 locale.",
                    e);
        }
        if (!target.startsWith(folder.normalize())) {
            throw new InvalidInputException(
                    name + ": the entry " + Excerpt.of(path) + " points outside the archive. Do not use this file.");
        }
        return target;
    }

    private static String path(ZipEntry entry) {
        return entry.getName().replace('\\', '/');
    }

    private static InvalidInputException damaged(String name, Exception cause) {
        return new InvalidInputException(
                name + ": the archive is damaged or cut short. Copy or save the file again.", cause);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** An entry's bytes. {@link ZipFile} itself checks neither their number nor their checksum. */
    private final class Content extends CheckedInputStream {
        private final ZipEntry entry;
        private long count;

        Content(ZipEntry entry) throws IOException {
            super(zip.getInputStream(entry), new CRC32());
            this.entry = entry;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            work.checkpoint();
            try {
                int read = super.read(buffer, offset, length);
                count += Math.max(read, 0);
                if (count > entry.getSize() || (read < 0 && getChecksum().getValue() != entry.getCrc())) {
                    throw new ZipException(entry.getName() + " differs from its stated size or checksum");
                }
                return read;
            } catch (ZipException | EOFException e) {
                throw damaged(name, e);
            }
        }
    }
}
