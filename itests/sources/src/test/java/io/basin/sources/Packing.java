package io.basin.sources;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the containers that files come in. */
final class Packing {
    private Packing() {}

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
                ZipEntry header = new ZipEntry(entry.getKey());
                header.setTimeLocal(java.time.LocalDateTime.of(2024, 1, 31, 0, 0));
                zip.putNextEntry(header);
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    /**
     * Returns the parts of a workbook with sheets named S1, S2, ..., given the XML of their rows. The shared strings are
     * "time" and "level [m]". Style 1 is a date, 2 an elapsed time, and 3 a number with a unit.
     */
    static Map<String, byte[]> workbook(String... sheets) {
        Map<String, String> parts = new TreeMap<>();
        StringBuilder tabs = new StringBuilder();
        StringBuilder links = new StringBuilder(
                link("a", "sharedStrings", "sharedStrings.xml") + link("b", "styles", "/xl/styles.xml"));
        for (int n = 1; n <= sheets.length; n++) {
            tabs.append("<sheet name='S%d' sheetId='%d' r:id='r%d'/>".formatted(n, n, n));
            links.append(link("r" + n, "worksheet", "worksheets/sheet" + n + ".xml"));
            parts.put(
                    "xl/worksheets/sheet" + n + ".xml",
                    "<worksheet><sheetData>" + sheets[n - 1] + "</sheetData></worksheet>");
        }
        parts.put("xl/workbook.xml", "<workbook xmlns:r='urn:relationships'><sheets>" + tabs + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/sharedStrings.xml",
                "<sst><si><t>time</t></si><si><r><t>lev</t></r><r><t>el [m]</t></r><rPh><t>x</t></rPh></si></sst>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm:ss.000'/>
                <numFmt numFmtId='165' formatCode='[Red]0.0 "mm"'/></numFmts>
                <cellStyleXfs><xf numFmtId='22'/></cellStyleXfs>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='22'><alignment/></xf><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs>
                </styleSheet>""");
        Map<String, byte[]> entries = new TreeMap<>();
        parts.forEach((part, xml) -> entries.put(part, xml.getBytes(StandardCharsets.UTF_8)));
        return entries;
    }

    private static String link(String id, String type, String target) {
        return "<Relationship Id='%s' Type='urn:relationships/%s' Target='%s'/>".formatted(id, type, target);
    }
}
