package io.basin.solver.ejml;

import io.basin.api.spi.SparseMatrix;
import java.util.Arrays;

/**
 * George and Liu's automatic nested dissection, since EJML has no fill-reducing ordering of its own. A breadth-first
 * search from one end of a connected piece of the matrix's graph sorts it into levels. The middle level cuts the piece
 * in two and is eliminated last, so that no fill joins the halves. Each half is then treated in the same way.
 */
final class NestedDissection {
    private static final int NONE = -1;

    private final int[][] neighbours;
    private final int[] place;
    private int unplaced;

    /** The latest search: its vertices in the order found, how many they are, and the level of each. */
    private final int[] found;

    private int size;
    private final int[] level;

    private NestedDissection(SparseMatrix matrix) {
        neighbours = neighbours(matrix);
        unplaced = matrix.size();
        found = new int[unplaced];
        place = new int[unplaced];
        level = new int[unplaced];
        Arrays.fill(place, NONE);
        Arrays.fill(level, NONE);
    }

    /** Returns each row's place in the order of elimination. */
    static int[] order(SparseMatrix matrix) {
        NestedDissection dissection = new NestedDissection(matrix);
        for (int vertex = 0; vertex < matrix.size(); vertex++) {
            while (dissection.place[vertex] == NONE) {
                dissection.cutPieceAround(vertex);
            }
        }
        return dissection.place;
    }

    private void cutPieceAround(int vertex) {
        int depth = searchFromAnEnd(vertex);
        int middle = Math.min(level[found[size / 2]], depth - 1);
        for (int i = 0; i < size; i++) {
            int v = found[i];
            // With fewer than three levels there is nothing to separate.
            if (depth < 2 || (level[v] == middle && touchesNextLevel(v))) {
                place[v] = --unplaced;
            }
        }
    }

    /** Starts again from the farthest vertex for as long as that gives more levels, and so thinner ones. */
    private int searchFromAnEnd(int vertex) {
        int depth = search(vertex);
        int before;
        do {
            before = depth;
            depth = search(found[size - 1]);
        } while (depth > before);
        return depth;
    }

    /** Searches the unplaced vertices that the root can reach, and returns the last level. */
    private int search(int root) {
        for (int i = 0; i < size; i++) {
            level[found[i]] = NONE;
        }
        found[0] = root;
        level[root] = 0;
        size = 1;
        for (int i = 0; i < size; i++) {
            for (int next : neighbours[found[i]]) {
                if (level[next] == NONE && place[next] == NONE) {
                    level[next] = level[found[i]] + 1;
                    found[size++] = next;
                }
            }
        }
        return level[found[size - 1]];
    }

    private boolean touchesNextLevel(int vertex) {
        return Arrays.stream(neighbours[vertex]).anyMatch(next -> level[next] > level[vertex]);
    }

    /** Lists both ends of each entry. A diagonal entry makes a vertex its own neighbour, which no search minds. */
    private static int[][] neighbours(SparseMatrix matrix) {
        int[] starts = matrix.rowStarts();
        int[] columns = matrix.columns();
        int[] degree = new int[matrix.size()];
        Arrays.setAll(degree, i -> starts[i + 1] - starts[i]);
        for (int p = 0; p < starts[matrix.size()]; p++) {
            degree[columns[p]]++;
        }
        int[][] neighbours = Arrays.stream(degree).mapToObj(int[]::new).toArray(int[][]::new);
        for (int i = 0; i < matrix.size(); i++) {
            for (int p = starts[i]; p < starts[i + 1]; p++) {
                int j = columns[p];
                neighbours[i][--degree[i]] = j;
                neighbours[j][--degree[j]] = i;
            }
        }
        return neighbours;
    }
}
