package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.ResultRange;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Statistics of results, for operands that are not null. */
final class ResultBounds {
    private ResultBounds() {}

    /** Any values of the type, as {@code long}s if all of them fit. */
    static VectorStatistics ofType(Type type) {
        return type.equals(Type.DOUBLE) || type.equals(Type.TEXT)
                ? VectorStatistics.of(type).withNullable(false)
                : ResultRange.of(type).statistics(type);
    }

    /** The most units of its last place that both a number type and a {@code long} hold. */
    static long mostUnits(Type type) {
        boolean narrow = type.kind() == Type.Kind.DECIMAL && type.precision() <= Divisor.MOST_PLACES;
        return narrow ? Divisor.powerOfTen(type.precision()) - 1 : Long.MAX_VALUE;
    }

    /** The bounds of whole numbers or counts of units, narrowed to what their type holds. */
    static ResultRange range(CompiledExpression operand) {
        return ResultRange.of(operand.statistics())
                .within(ResultRange.of(operand.statistics().type()));
    }

    /** The range of the results, if the definition has a rule for it. */
    static Optional<ResultRange> range(Call call, List<CompiledExpression> operands) {
        return call.function()
                .definition()
                .range()
                .map(rule -> rule.apply(range(operands.get(0)), range(operands.get(operands.size() - 1))));
    }

    /**
     * For a function that never falls as any operand rises: its values at the least and at the greatest operands. It is
     * empty if either is an error or null. Otherwise nothing between them is.
     */
    static Optional<VectorStatistics> ofRising(Call call, List<CompiledExpression> operands) {
        Object least;
        Object greatest;
        try {
            least = Evaluation.apply(
                    call, operands.stream().map(operand -> end(operand, false)).toArray());
            greatest = Evaluation.apply(
                    call, operands.stream().map(operand -> end(operand, true)).toArray());
        } catch (DataException error) {
            // No cell need have the value that failed.
            return Optional.empty();
        }
        if (least == null || greatest == null) {
            return Optional.empty();
        } else if (least instanceof Double low) {
            return Optional.of(VectorStatistics.doubles(false, low, (Double) greatest));
        } else if (least instanceof BigDecimal low) {
            ResultRange units = new ResultRange(low.unscaledValue(), ((BigDecimal) greatest).unscaledValue());
            return Optional.of(units.statistics(call.type()));
        }
        return Optional.of(VectorStatistics.longs(call.type(), false, Values.toLong(least), Values.toLong(greatest)));
    }

    /** The least or the greatest value that a number, a date or a timestamp may have. */
    static Object end(CompiledExpression operand, boolean upper) {
        VectorStatistics statistics = operand.statistics();
        Type type = statistics.type();
        if (operand.storage() == PhysicalType.DOUBLE) {
            return upper ? statistics.greatestDouble() : statistics.leastDouble();
        }
        BigInteger units = upper ? range(operand).greatest() : range(operand).least();
        return type.kind() == Type.Kind.DECIMAL
                ? new BigDecimal(units, type.scale())
                : Values.fromLong(units.longValue(), type);
    }
}
