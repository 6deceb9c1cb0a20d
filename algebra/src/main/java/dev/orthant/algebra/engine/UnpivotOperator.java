package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.CodesWriter;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.plan.Unpivot;
import java.util.Arrays;

/** Runs an unpivot: the values of the slices are put end to end, and a mask leaves out the nulls. */
final class UnpivotOperator {
    private static final int BYTES_PER_CELL = Long.BYTES + 2 * Integer.BYTES;

    private UnpivotOperator() {}

    static Table run(Scheduler scheduler, Unpivot node, Table input) {
        Table cells = TableCopies.compact(
                scheduler,
                input.select(node.requiredColumns(name -> true).head().read()));
        int slices = node.slices().size();
        int size = MemoryBudget.require((long) cells.size() * slices, BYTES_PER_CELL);
        Vector values = Concatenation.of(
                scheduler,
                node.values()
                        .map(new ExpressionExecutor(scheduler, cells)::vector)
                        .toJavaList());
        KeyVector labels = VectorBuilder.plain(
                        node.dimension().type(), node.slices().map(Unpivot.Slice::label))
                .keys();

        int[] labelCodes = labels.codes().toArray();
        CodesWriter coordinates = new CodesWriter(size, labels.codes().limit());
        CodesWriter rows = new CodesWriter(size, cells.size());
        scheduler.share(Table.of(size), () -> {
            int[] own = new int[Rows.BATCH];
            int[] label = new int[Rows.BATCH];
            return batch -> {
                for (int done = 0; done < batch.count(); ) {
                    int row = (batch.start() + done) % cells.size();
                    int count = Math.min(batch.count() - done, cells.size() - row);
                    Arrays.fill(label, done, done + count, labelCodes[(batch.start() + done) / cells.size()]);
                    for (int i = 0; i < count; i++) {
                        own[done + i] = row + i;
                    }
                    done += count;
                }
                rows.write(batch, own);
                coordinates.write(batch, label);
            };
        });
        Table result = Repetition.of(scheduler, cells.select(node.definitions().keySet()), rows.finish())
                .with(node.dimension().name(), new KeyVector(coordinates.finish(), labels.dictionary()))
                .with(node.member().name(), values);
        return CellTests.notNull(scheduler, result, values)
                .select(node.heading().names());
    }
}
