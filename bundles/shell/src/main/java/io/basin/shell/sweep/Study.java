package io.basin.shell.sweep;

import io.basin.api.Analysis;
import io.basin.api.InvalidInputException;
import io.basin.api.SweepCase;
import io.basin.files.write.FolderLock;
import io.basin.files.write.ResultFiles;
import io.basin.files.write.WholeFiles;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The folder of a sweep. Several processes may work in it at once, each on its own cases.
 *
 * <p>A case is current if its record has the fingerprint of the {@link Basis}, and the table shows no other. The folder
 * belongs to the basis of the sweep that began last. A process that works on another stops before it writes again.
 */
public final class Study {
    public static final String TABLE = "sweep.csv";
    public static final String PAGE = "sweep.html";

    /** Written last, so a case that was killed has none. */
    private static final String RECORD = "case.properties";

    /** Has the fingerprints of the options and of the whole basis that the folder belongs to, a line each. */
    private static final String OWNER = ".basin.sweep";

    private final Path folder;
    private final List<SweepCase> cases;
    private final Basis basis;
    private final Request request;
    private final String fingerprint;

    /**
     * What the user asked for, as the page shows it.
     *
     * @param files the data, as they were named
     * @param options all but those that say where cases are run
     */
    public record Request(List<String> files, List<String> options) {}

    /** Takes the basis as it is now. Nothing is written before {@link #begin} or {@link #join}. */
    public Study(Path folder, List<SweepCase> cases, Basis basis, Request request) {
        this.request = request;
        this.folder = folder;
        this.cases = List.copyOf(cases);
        this.basis = basis;
        this.fingerprint = basis.fingerprint();
    }

    public Path folder() {
        return folder;
    }

    public List<SweepCase> cases() {
        return cases;
    }

    /** Takes the folder over, and writes the table with the cases that are current. */
    public void begin() throws IOException {
        FolderLock.during(Files.createDirectories(folder), this::takeOver);
    }

    /** As {@link #begin}, for a task that may have waited in a queue: it yields to a sweep with other options. */
    public void join() throws IOException {
        FolderLock.during(Files.createDirectories(folder), () -> {
            requireOwner(basis.command());
            takeOver();
        });
    }

    private void takeOver() throws IOException {
        write(answers());
        WholeFiles.write(Map.of(folder.resolve(OWNER), basis.command() + "\n" + fingerprint + "\n"));
    }

    private void requireOwner(String line) throws IOException {
        Path owner = folder.resolve(OWNER);
        if (Files.exists(owner) && !Files.readAllLines(owner).contains(line)) {
            throw new InvalidInputException(folder
                    + " has been taken over by a later sweep with other files, options or another Basin, so this one stops."
                    + " To run both, give each an --out of its own.");
        }
    }

    /** Throws unless an answer that was just found is of this basis. If the basis has changed, no case is current. */
    private void requireCurrent() throws IOException {
        if (basis.fingerprint().equals(fingerprint)) {
            requireOwner(fingerprint);
            return;
        }
        FolderLock.during(folder, () -> {
            requireOwner(fingerprint);
            new Study(folder, cases, basis, request).takeOver();
        });
        throw new InvalidInputException("A file of the sweep in " + folder
                + ", or Basin, a provider or their configuration, changed while it ran. Run the sweep again.");
    }

    /** Returns a name for a case's folder, such as {@code load=0.9_gain=2}, that no value can lead elsewhere with. */
    public static String folderOf(SweepCase of) {
        return of.values().entrySet().stream()
                .map(value -> safe(value.getKey()) + "=" + safe(value.getValue()))
                .collect(Collectors.joining("_"));
    }

    private static String safe(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("*", "%2A");
    }

    public Answer answer(SweepCase of) {
        Path own = folder.resolve(Study.folderOf(of));
        Answer answer = Answer.read(own.resolve(RECORD), fingerprint);
        return answer.verdict().isFinished() && !Files.exists(own.resolve(ResultFiles.RESULT))
                ? Answer.PENDING
                : answer;
    }

    /** Says whether a case has been run, and its record is not current. */
    public boolean isOutOfDate(SweepCase of) {
        return Files.exists(folder.resolve(Study.folderOf(of)).resolve(RECORD))
                && answer(of).verdict() == Answer.Verdict.PENDING;
    }

    public Answer save(SweepCase of, Analysis analysis) throws IOException {
        requireCurrent();
        Path own = Files.createDirectories(folder.resolve(Study.folderOf(of)));
        Files.deleteIfExists(own.resolve(RECORD));
        analysis.save(own);
        Path page = own.resolve(ResultFiles.PAGE);
        WholeFiles.write(Map.of(
                page,
                Files.readString(page)
                        .replace(ResultFiles.ABOVE, "<p><a href='../" + PAGE + "'>← All cases of this sweep</a></p>")));
        return keep(of, Answer.of(analysis));
    }

    public void fail(SweepCase of, String reason) throws IOException {
        requireCurrent();
        keep(of, Answer.failed(reason));
    }

    private Answer keep(SweepCase of, Answer answer) throws IOException {
        WholeFiles.write(Map.of(
                Files.createDirectories(folder.resolve(Study.folderOf(of))).resolve(RECORD), answer.text(fingerprint)));
        return answer;
    }

    /** Writes the table and the page from all records, and returns the answers. Under the lock, the last writer has seen them all. */
    public List<Answer> publish() throws IOException {
        List<Answer> answers = new ArrayList<>();
        FolderLock.during(Files.createDirectories(folder), () -> {
            requireOwner(fingerprint);
            answers.addAll(answers());
            write(answers);
        });
        return answers;
    }

    private List<Answer> answers() {
        return cases.stream().map(this::answer).toList();
    }

    private void write(List<Answer> answers) throws IOException {
        Overview overview = new Overview(cases, answers);
        WholeFiles.write(
                Map.of(folder.resolve(TABLE), overview.csv(), folder.resolve(PAGE), SweepPage.of(overview, request)));
    }
}
