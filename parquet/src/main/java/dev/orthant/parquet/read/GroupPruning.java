package dev.orthant.parquet.read;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.engine.streaming.RangePruning;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.parquet.decode.ValueRange;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the row groups in which a condition may hold, by what is known of their columns. */
final class GroupPruning {
    private final ParquetSource source;
    private final List<RowGroupPlace> groups;

    GroupPruning(ParquetSource source) {
        this.source = source;
        groups = source.groups;
    }

    List<RowGroupPlace> passing(TypedExpression condition) {
        return groups.isEmpty()
                ? groups
                : reached(condition).stream().mapToObj(groups::get).toList();
    }

    private BitSet reached(TypedExpression condition) {
        io.vavr.collection.List<String> read = Expressions.columns(condition);
        BitSet reached = new BitSet();
        if (read.size() == 1) {
            return along(source.column(read.head()), condition);
        } else if (Expressions.isCall(condition, Scalar.OR)) {
            condition.children().forEach(operand -> reached.or(reached(operand)));
            return reached;
        }
        reached.set(
                0,
                groups.size(),
                !(condition instanceof TypedExpression.Literal) || condition.equals(Expressions.TRUE));
        if (Expressions.isCall(condition, Scalar.AND)) {
            condition.children().forEach(operand -> reached.and(reached(operand)));
        }
        return reached;
    }

    /** Null and ALL are tested as two more ranges, after those of the row groups. */
    private BitSet along(LoadedColumn column, TypedExpression condition) {
        List<ValueRange> ranges = groups.stream().map(column::range).toList();
        RangePruning pruning =
                new RangePruning(ends(column, ranges, ValueRange::least), ends(column, ranges, ValueRange::greatest));
        boolean[] atStart = pruning.atStart(condition);
        boolean[] within = pruning.within(condition);
        boolean atNull = atStart[ranges.size()] || atStart[ranges.size() + 1];
        BitSet reached = new BitSet();
        for (int group = 0; group < ranges.size(); group++) {
            ValueRange range = ranges.get(group);
            boolean atValue =
                    range.least() == null || (range.least().equals(range.greatest()) ? atStart : within)[group];
            reached.set(group, (range.hasValues() && atValue) || (range.hasNulls() && atNull));
        }
        return reached;
    }

    private static Table ends(
            LoadedColumn column, List<ValueRange> ranges, Function<ValueRange, @Nullable Object> end) {
        VectorBuilder values = new VectorBuilder(column.attribute().type());
        ranges.forEach(range -> values.add(end.apply(range)));
        values.add(null);
        values.add(column.attribute().totals() == Totals.NEVER ? null : All.ALL);
        return Table.of(values.size(), Map.of(column.name(), values.build()));
    }
}
