package io.basin.source.text.xlsx;

import io.basin.files.decode.Archive;
import io.basin.files.decode.XmlCursor;
import io.basin.files.read.Heap;
import io.basin.files.read.Limit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What the sheets of a workbook share.
 *
 * @param tabs the visible worksheets, in order
 * @param strings the texts that cells refer to by number
 * @param timeStyles the cell styles that show a number of days as a date or a time
 * @param negativeTimes whether it counts from 1904, which is the system that has those
 */
record Workbook(List<Tab> tabs, List<String> strings, BitSet timeStyles, boolean negativeTimes) {
    static final Pattern PART = Pattern.compile("(?i)xl/[\\w]*book[\\w]*\\.xml");

    private static final String USUAL_PART = "xl/workbook.xml";
    private static final String RELATIONSHIPS = "_rels/.rels";

    /** The built-in date and time formats of ECMA-376, part 1, section 18.8.30, with the East Asian ones. */
    private static final Pattern BUILT_IN_TIME = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

    /** Quoted text, escaped characters, colours and locales in a number format. [h], [mm] and [ss] are elapsed time. */
    private static final Pattern LITERALS = Pattern.compile("(?i)\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\]]*+]");

    private static final Pattern TIME_LETTER = Pattern.compile("(?i)[dhmsy]");

    record Tab(String name, String part) {}

    static Workbook read(Archive archive, String name) throws IOException {
        Map<String, String> sheets = new HashMap<>();
        List<String> strings = List.of();
        BitSet timeStyles = new BitSet();
        String main = mainPart(archive);
        String folder = main.substring(0, main.lastIndexOf('/') + 1);
        try (XmlCursor xml = archive.xml(folder + "_rels/" + main.substring(folder.length()) + ".rels")) {
            while (xml.next()) {
                String type = xml.attribute("Type");
                String target = xml.attribute("Target");
                String part = target.startsWith("/") ? target.substring(1) : folder + target;
                if (type.endsWith("/worksheet")) {
                    sheets.put(xml.attribute("Id"), part);
                    Limit.ARCHIVE_ENTRIES.check(sheets.size(), name);
                } else if (type.endsWith("/sharedStrings") && archive.has(part)) {
                    strings = strings(archive, part, name);
                } else if (type.endsWith("/styles") && archive.has(part)) {
                    timeStyles = timeStyles(archive, part, name);
                }
            }
        }
        List<Tab> tabs = new ArrayList<>();
        boolean from1904 = false;
        try (XmlCursor xml = archive.xml(main)) {
            while (xml.next()) {
                from1904 |= xml.name().equals("workbookPr")
                        && xml.attribute("date1904").matches("1|true");
                String part = xml.name().equals("sheet") ? sheets.remove(xml.attribute("id")) : null;
                if (part != null && !xml.attribute("state").endsWith("idden")) {
                    tabs.add(new Tab(xml.attribute("name"), part));
                }
            }
        }
        return new Workbook(tabs, strings, timeStyles, from1904);
    }

    private static String mainPart(Archive archive) throws IOException {
        if (archive.has(RELATIONSHIPS)) {
            try (XmlCursor xml = archive.xml(RELATIONSHIPS)) {
                while (xml.next()) {
                    if (xml.attribute("Type").endsWith("/officeDocument")) {
                        return xml.attribute("Target").replaceFirst("^/", "");
                    }
                }
            }
        }
        return USUAL_PART;
    }

    private static List<String> strings(Archive archive, String part, String name) throws IOException {
        List<String> strings = new ArrayList<>();
        try (XmlCursor xml = archive.xml(part)) {
            while (xml.next()) {
                if (xml.name().equals("si")) {
                    strings.add(richText(xml, name));
                    // The list grows by half, and is held twice while it does.
                    Heap.require((long) Long.BYTES * strings.size(), name);
                }
            }
        }
        return strings;
    }

    /** Returns the text of the current element's runs, without their phonetic guides. */
    static String richText(XmlCursor xml, String name) {
        StringBuilder text = new StringBuilder();
        int depth = xml.depth();
        while (xml.nextWithin(depth)) {
            if (xml.name().equals("t")) {
                text.append(xml.text());
                Limit.LINE_LENGTH.check(text.length(), name);
            } else if (xml.name().equals("rPh")) {
                xml.text();
            }
        }
        return text.toString().replace("_x000D_", "\r");
    }

    private static BitSet timeStyles(Archive archive, String part, String name) throws IOException {
        Map<String, Boolean> custom = new HashMap<>();
        BitSet styles = new BitSet();
        try (XmlCursor xml = archive.xml(part)) {
            while (xml.next()) {
                int depth = xml.depth();
                if (xml.name().equals("numFmts")) {
                    while (xml.nextWithin(depth)) {
                        String code =
                                LITERALS.matcher(xml.attribute("formatCode")).replaceAll("");
                        custom.put(
                                xml.attribute("numFmtId"),
                                TIME_LETTER.matcher(code).find());
                        Heap.require((long) Long.BYTES * custom.size(), name);
                    }
                } else if (xml.name().equals("cellXfs")) {
                    int style = 0;
                    while (xml.nextWithin(depth)) {
                        if (xml.name().equals("xf")) {
                            String format = xml.attribute("numFmtId");
                            styles.set(
                                    style++,
                                    custom.getOrDefault(
                                            format,
                                            BUILT_IN_TIME.matcher(format).matches()));
                        }
                    }
                }
            }
        }
        return styles;
    }
}
