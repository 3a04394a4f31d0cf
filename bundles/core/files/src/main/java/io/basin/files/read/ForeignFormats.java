package io.basin.files.read;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Formats that people keep measurements in and that Basin does not read, each with the way out of it. */
public final class ForeignFormats {
    private static final int HEAD_BYTES = 16;

    private record Format(String start, String name, String cure) {}

    private static final List<Format> KNOWN = List.of(
            new Format(
                    "\\x80[\\x02-\\x05]",
                    "a Python pickle, which Basin never loads, since that would run code from it",
                    "Save its arrays with numpy.savez, or its table with DataFrame.to_csv."),
            new Format("#ROSBAG V", "a ROS bag", "Export a topic with: rostopic echo -b FILE -p /TOPIC > topic.csv"),
            new Format("\\x89MCAP", "an MCAP recording, as of ROS 2", "Export its topics as CSV, as PlotJuggler does."),
            new Format(
                    "SQLite format 3",
                    "an SQLite database, such as a bag of ROS 2",
                    "Export its topics or tables as CSV."),
            new Format("ULog\\x01\\x12\\x35", "a ULog of PX4", "Export it with pyulog's ulog2csv."),
            new Format("TDSm", "a TDMS file of LabVIEW", "Save it as an lvm file, or export it as CSV."),
            new Format("PAR1[\\x00-\\x1f]", "a Parquet file", "Export it as CSV, as with pandas."),
            new Format("CDF[\\x01\\x02\\x05]", "a classic netCDF file", "Convert it with: nccopy -k nc4 FILE new.nc"));

    private ForeignFormats() {}

    /** Returns two sentences on what a file is and what to do, if it is of such a format. */
    public static Optional<String> of(Path file) throws IOException {
        String head = new String(Signature.read(file, HEAD_BYTES), StandardCharsets.ISO_8859_1);
        return KNOWN.stream()
                .filter(format -> Pattern.compile(format.start()).matcher(head).lookingAt())
                .findFirst()
                .map(format -> "it is " + format.name() + ". " + format.cure());
    }
}
