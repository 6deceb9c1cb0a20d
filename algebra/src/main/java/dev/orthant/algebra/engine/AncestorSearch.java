package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.plan.AncestorJoin;
import java.util.Arrays;
import java.util.List;

/** Runs an ancestor join, by a search upward from each cell's value. One thread owns each instance. */
final class AncestorSearch {
    /** One cell may have thousands of ancestors, so threads claim few cells at a time. */
    private static final int CELLS_PER_CLAIM = 256;

    private final int[] starts;
    private final int[] parents;

    /** For each code, the latest search that has met it. */
    private final int[] seen;

    private int searches;

    private AncestorSearch(ParentGraph graph) {
        starts = graph.parents().starts();
        parents = graph.parents().items();
        seen = new int[graph.limit()];
    }

    static Table run(Scheduler scheduler, AncestorJoin node, Table left, Table links) {
        Table cells = TableCopies.compact(scheduler, left);
        Vector values = new ExpressionExecutor(scheduler, cells)
                .vector(node.left().heading().column(node.column()).reference());
        ParentGraph graph = ParentGraph.of(scheduler, node.right().heading(), links, List.of(values));
        int[] own = graph.others();
        int[] counts = counts(scheduler, graph);
        int[] places = new int[own.length];
        long size = 0;
        for (int cell = 0; cell < own.length; cell++) {
            places[cell] = (int) size;
            size += counts[own[cell]];
        }
        int[] rows = new int[MemoryBudget.require(size, 3 * Integer.BYTES)];
        int[] ancestors = new int[rows.length];
        scheduler.ranges(own.length, CELLS_PER_CLAIM, size, () -> {
            AncestorSearch search = new AncestorSearch(graph);
            return (from, to) -> {
                for (int cell = from; cell < to; cell++) {
                    Arrays.fill(rows, places[cell], search.list(own[cell], ancestors, places[cell]), cell);
                }
            };
        });
        return Repetition.of(scheduler, cells, Codes.wrap(rows, cells.size()))
                .with(node.dimension().name(), new KeyVector(Codes.wrap(ancestors, graph.limit()), graph.dictionary()))
                .select(node.heading().names());
    }

    /** For each code that a cell has, how many values are it or above it. */
    private static int[] counts(Scheduler scheduler, ParentGraph graph) {
        int[] own = graph.others();
        int[] used = Bits.list(UsedCodes.of(scheduler, Table.of(own.length), Codes.wrap(own, graph.limit())));
        int[] counts = new int[graph.limit()];
        scheduler.ranges(used.length, CELLS_PER_CLAIM, (long) used.length + graph.limit(), () -> {
            AncestorSearch search = new AncestorSearch(graph);
            int[] scratch = new int[graph.limit()];
            return (from, to) -> {
                for (int index = from; index < to; index++) {
                    counts[used[index]] = search.list(used[index], scratch, 0);
                }
            };
        });
        return counts;
    }

    /** Writes a code and each one above it once, from a place on, and gives the place after them. */
    private int list(int code, int[] into, int place) {
        int search = ++searches;
        int end = place;
        into[end++] = code;
        seen[code] = search;
        for (int next = place; next < end; next++) {
            for (int link = starts[into[next]], last = starts[into[next] + 1]; link < last; link++) {
                int parent = parents[link];
                if (seen[parent] != search) {
                    seen[parent] = search;
                    into[end++] = parent;
                }
            }
        }
        return end;
    }
}
