package io.basin.shell.sweep;

import io.basin.api.InvalidInputException;
import io.basin.files.write.WholeFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Submits the shards of a sweep as a job array. */
public final class Slurm {
    private static final String SCRIPT = "sweep.sbatch";

    private Slurm() {}

    /**
     * Writes the array's script into a folder, submits it, and returns what sbatch says.
     *
     * @param command the words that run the whole sweep, before any file
     * @param files the words that follow them
     * @param options further ones for sbatch
     */
    public static String submit(Path folder, List<String> command, List<String> files, int shards, List<String> options)
            throws IOException, InterruptedException {
        Path script = Files.createDirectories(folder).resolve(SCRIPT).toAbsolutePath();
        WholeFiles.write(Map.of(
                script,
                "#!/bin/sh\n#SBATCH --job-name=basin-sweep\n#SBATCH --array=1-" + shards + "\n"
                        + "cd " + quoted(List.of(Path.of("").toAbsolutePath().toString())) + " &&\n"
                        + "exec " + quoted(command) + " --shard \"$SLURM_ARRAY_TASK_ID/" + shards + "\" -- "
                        + quoted(files) + "\n"));
        List<String> words = new ArrayList<>(List.of(
                "sbatch", "--output=" + folder.toAbsolutePath().toString().replace("%", "%%") + "/slurm-%A_%a.log"));
        words.addAll(options);
        words.add(script.toString());
        Process sbatch;
        try {
            sbatch = new ProcessBuilder(words).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new InvalidInputException(
                    "--slurm needs sbatch on the PATH. Run this on a node that may submit jobs, or submit " + script
                            + " yourself.",
                    e);
        }
        String answer = new String(sbatch.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (sbatch.waitFor() != 0) {
            throw new InvalidInputException("Slurm refused " + script + ": " + answer
                    + "\nGive what it needs with --sbatch, as in --sbatch=--partition=short.");
        }
        return answer;
    }

    static String quoted(List<String> words) {
        return words.stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
