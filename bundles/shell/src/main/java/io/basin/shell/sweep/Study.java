package io.basin.shell.sweep;

import io.basin.api.Analysis;
import io.basin.files.read.FileProblems;
import io.basin.files.write.FolderLock;
import io.basin.files.write.ResultFiles;
import io.basin.files.write.WholeFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * The folder of a sweep. Several processes may work in it at once, each on its own cases.
 *
 * @param folder where it is
 * @param cases all of its cases
 * @param fingerprint changes with the data and with any setting that the cases share
 */
public record Study(Path folder, List<Case> cases, String fingerprint) {
    public static final String TABLE = "sweep.csv";
    public static final String PAGE = "sweep.html";

    /** Written last, so a case that was killed has none. */
    private static final String RECORD = "case.properties";

    /** Returns a fingerprint of some settings and of the content of some files. */
    public static String fingerprint(List<String> settings, List<Path> files) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        settings.forEach(setting -> digest.update((setting + '\0').getBytes(StandardCharsets.UTF_8)));
        for (Path file : files) {
            try (InputStream content = new DigestInputStream(Files.newInputStream(file), digest)) {
                FileProblems.requireFile(file);
                digest.update(Long.toString(content.transferTo(OutputStream.nullOutputStream()))
                        .getBytes(StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw FileProblems.unreadable(file, e);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    public Answer answer(Case of) {
        Path own = folder.resolve(of.folder());
        Answer answer = Answer.read(own.resolve(RECORD), fingerprint);
        return answer.verdict().isFinished() && !Files.exists(own.resolve(ResultFiles.RESULT))
                ? Answer.PENDING
                : answer;
    }

    public Answer save(Case of, Analysis analysis) throws IOException {
        Path own = Files.createDirectories(folder.resolve(of.folder()));
        Files.deleteIfExists(own.resolve(RECORD));
        analysis.save(own);
        return keep(of, Answer.of(analysis));
    }

    public Answer keep(Case of, Answer answer) throws IOException {
        WholeFiles.write(
                Map.of(Files.createDirectories(folder.resolve(of.folder())).resolve(RECORD), answer.text(fingerprint)));
        return answer;
    }

    /** Writes the table and the page from all records, and returns the answers. Under the lock, the last writer has seen them all. */
    public List<Answer> publish() throws IOException {
        List<Answer> answers = new ArrayList<>();
        FolderLock.during(Files.createDirectories(folder), () -> {
            cases.forEach(each -> answers.add(answer(each)));
            Overview overview = new Overview(cases, answers);
            WholeFiles.write(
                    Map.of(folder.resolve(TABLE), overview.csv(), folder.resolve(PAGE), SweepPage.of(overview)));
        });
        return answers;
    }
}
