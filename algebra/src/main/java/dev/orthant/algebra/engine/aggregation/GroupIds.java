package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The cells of a table, numbered from 0 without gaps so that those with equal keys share a number.
 *
 * @param numbers the group of each cell; a masked row has any number within the limit
 * @param keys gives one key's value in each group, by the key's index; a {@link KeyVector} keeps its dictionary
 */
public record GroupIds(Codes numbers, int size, IntFunction<Vector> keys) {
    public static GroupIds of(ExpressionExecutor cells, Iterable<TypedExpression> keys) {
        List<Vector> vectors = new ArrayList<>();
        keys.forEach(key -> vectors.add(cells.vector(key)));
        return of(cells.scheduler(), cells.table(), vectors);
    }

    public static GroupIds of(Scheduler scheduler, Table table, List<Vector> keys) {
        return new GroupKeys(scheduler, table, keys).groups();
    }

    /** The one group of a grand total, which is there even without cells. */
    static GroupIds whole(Table table) {
        return new GroupIds(Codes.constant(table.size(), 0), 1, index -> {
            throw new IndexOutOfBoundsException(index);
        });
    }

    public Vector key(int index) {
        return keys.apply(index);
    }
}
