package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.plan.expression.Formulas;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.NullMarked;

/** The two ways to read a stored cube in the order of an integer column. It is in this package to reach the sort. */
@NullMarked
public final class SortedReads {
    private SortedReads() {}

    public static void byTetris(StoredSource source, String column, LongConsumer keys) {
        try (Sorted slices = new Sorted(source, column, Formulas.TRUE)) {
            slices.forEachRemaining(
                    slice -> LongStream.of(slice.column(column).longs()).forEach(keys));
        }
    }

    public static void byExternalSort(StoredSource source, String column, LongConsumer keys) {
        UbTree tree = source.tree();
        List<String> columns =
                tree.heading().names().remove(column).append(column).toJavaList();
        Traffic traffic = new Traffic();
        try (ExternalSort sort = new ExternalSort(source.budget())) {
            for (Region region : tree.regions(Formulas.TRUE)) {
                sort.add(new Block(
                        (int) region.cells(),
                        columns.stream()
                                .map(name -> tree.page(region, name, traffic))
                                .toList()));
            }
            sort.finish(block -> LongStream.of(block.addresses()).forEach(keys));
        }
    }
}
