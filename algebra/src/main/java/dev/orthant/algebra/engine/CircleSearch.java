package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Circle;
import java.util.List;
import java.util.Map;

/** Finds the least value on a circle, by Tarjan's search for strongly connected components, without recursion. */
final class CircleSearch {
    /** The number of a code whose component is complete. It lowers no other. */
    private static final int DONE = Integer.MAX_VALUE;

    private final Buckets parents;
    private final int[] nextLink;

    /** Each code's place in {@link #open}, counted from 1; 0 until it is met. */
    private final int[] number;

    /** The least number that the search has reached from each code. */
    private final int[] low;

    private final int[] open;
    private final int[] path;
    private int opened;
    private int depth;
    private int least = DONE;

    private CircleSearch(ParentGraph graph) {
        parents = graph.parents();
        nextLink = parents.starts().clone();
        number = new int[graph.limit()];
        low = new int[graph.limit()];
        open = new int[graph.limit()];
        path = new int[graph.limit()];
    }

    static Table run(Scheduler scheduler, Circle node, Table links) {
        ParentGraph graph = ParentGraph.of(scheduler, node.input().heading(), links, List.of());
        CircleSearch search = new CircleSearch(graph);
        for (int code = 0; code < graph.limit(); code++) {
            if (search.number[code] == 0) {
                search.from(code);
            }
        }
        int[] found = search.least == DONE ? new int[0] : new int[] {search.least};
        return Table.of(
                found.length, Map.of(node.dimension(), graph.dictionary().take(found)));
    }

    private void from(int start) {
        enter(start);
        while (depth > 0) {
            int code = path[depth - 1];
            if (nextLink[code] == parents.end(code)) {
                leave(code);
                continue;
            }
            int parent = parents.items()[nextLink[code]++];
            if (number[parent] == 0) {
                enter(parent);
            } else {
                low[code] = Math.min(low[code], number[parent]);
            }
        }
    }

    private void enter(int code) {
        path[depth++] = code;
        open[opened++] = code;
        number[code] = opened;
        low[code] = opened;
    }

    private void leave(int code) {
        depth--;
        if (low[code] < number[code]) {
            low[path[depth - 1]] = Math.min(low[path[depth - 1]], low[code]);
            return;
        }
        int first = number[code] - 1;
        boolean isCircle = opened - first > 1;
        while (opened > first) {
            int member = open[--opened];
            number[member] = DONE;
            least = isCircle ? Math.min(least, member) : least;
        }
    }
}
