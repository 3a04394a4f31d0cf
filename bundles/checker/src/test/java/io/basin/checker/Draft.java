package io.basin.checker;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A certificate under construction, with V = xᵀ Q x on all the cells of the box from −2 to 2. */
final class Draft {
    final Map<String, byte[]> entries = new LinkedHashMap<>();

    /** Takes the equations, and the claim's lines other than its format and its grid. */
    Draft(String equations, String claim, double[][] q, int cells) {
        int d = q.length;
        entries.put("system.eq", equations.getBytes(StandardCharsets.UTF_8));
        entries.put(
                "claim.txt",
                ("format 1\ncells " + cells + "\nlower" + " -2".repeat(d) + "\nupper" + " 2".repeat(d) + "\ncentre"
                                + " 0".repeat(d) + "\n" + claim)
                        .getBytes(StandardCharsets.UTF_8));
        BitSet cover = new BitSet();
        cover.set(0, (int) Math.pow(cells, d));
        entries.put("cells.bin", cover.toByteArray());
        entries.put("coefficients.bin", coefficients(q, cells));
    }

    /** With the spacing h, the B-spline coefficients of x are its values at the nodes, and those of x² are less by h² / 3. */
    private static byte[] coefficients(double[][] q, int cells) {
        double h = 4.0 / cells;
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (int) Math.pow(cells + 3, q.length));
        double[] node = new double[q.length];
        for (int i = 0; bytes.hasRemaining(); i++) {
            for (int k = 0, rest = i; k < q.length; k++, rest /= cells + 3) {
                node[k] = -2 + h * (rest % (cells + 3) - 1);
            }
            double sum = 0;
            for (int k = 0; k < q.length; k++) {
                for (int l = 0; l < q.length; l++) {
                    sum += q[k][l] * (node[k] * node[l] - (k == l ? h * h / 3 : 0));
                }
            }
            bytes.putDouble(sum);
        }
        return bytes.array();
    }

    byte[] zip() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
