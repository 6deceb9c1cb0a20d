package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.plan.expression.Expressions;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.NullMarked;

/** The two ways to read a stored cube in the order of an integer column. It is in this package to reach the sort. */
@NullMarked
public final class SortedReads {
    private SortedReads() {}

    public static void byTetris(StoredSource source, String column, LongConsumer keys) {
        try (SortedScan slices = new SortedScan(source, column, Expressions.TRUE)) {
            slices.forEachRemaining(
                    slice -> LongStream.of(slice.column(column).longs()).forEach(keys));
        }
    }

    public static void byExternalSort(StoredSource source, String column, LongConsumer keys) {
        UbTree tree = source.tree();
        List<String> columns =
                tree.heading().names().remove(column).append(column).toJavaList();
        AtomicLong pagesRead = new AtomicLong();
        try (ExternalSort sort = new ExternalSort(source.budget())) {
            for (Region region : tree.regions(Expressions.TRUE)) {
                sort.add(new ColumnBlock(
                        (int) region.cells(),
                        columns.stream()
                                .map(name -> tree.page(region, name, pagesRead))
                                .toList()));
            }
            sort.finish(block -> LongStream.of(block.addresses()).forEach(keys));
        }
    }
}
