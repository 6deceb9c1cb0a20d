package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.ScalarDefinition;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Computes a built-in function by its definition: for all rows if it has no loop, or for a row too hard for its loop. */
final class BoxedLoops {
    private BoxedLoops() {}

    static CompiledExpression of(Call call, List<CompiledExpression> operands) {
        ScalarDefinition definition = call.function().definition();
        VectorStatistics statistics = ResultBounds.ofType(call.type()).withNullable(definition.mayGiveNull());
        return CompiledExpression.variadic(statistics, operands, () -> {
                    @Nullable Object[] values = new Object[operands.size()];
                    return (batches, result, count) -> {
                        for (int i = 0; i < count; i++) {
                            if (!result.isNull(i)) {
                                for (int operand = 0; operand < values.length; operand++) {
                                    values[operand] = batches[operand].get(i);
                                }
                                store(Evaluation.apply(call, values), result, i);
                            }
                        }
                    };
                })
                .harmlessIf(cannotFail(call))
                .costly();
    }

    /** Whether the definition rules out an error for any operands of these types. */
    static boolean cannotFail(Call call) {
        FailureMode failure = call.function().definition().failure(call);
        return failure == FailureMode.NEVER
                || (failure == FailureMode.OVERFLOW_OF_WIDEST_TYPE
                        && call.type().kind() == Type.Kind.DECIMAL
                        && call.type().precision() < Type.MAX_PRECISION);
    }

    /** One row of a function of one or two operands, unless it is null already. It raises the definition's error. */
    static void row(Call call, Batch first, Batch second, Batch result, int index) {
        if (!result.isNull(index)) {
            @Nullable
            Object[] values = call.arguments().size() == 1
                    ? new Object[] {first.get(index)}
                    : new Object[] {first.get(index), second.get(index)};
            store(Evaluation.apply(call, values), result, index);
        }
    }

    /** The same, for any number of operands. */
    static void row(Call call, Batch[] operands, Batch result, int index) {
        if (!result.isNull(index)) {
            store(
                    Evaluation.apply(
                            call,
                            Stream.of(operands)
                                    .map(operand -> operand.get(index))
                                    .toArray()),
                    result,
                    index);
        }
    }

    private static void store(@Nullable Object value, Batch result, int index) {
        if (value == null) {
            result.allowNulls(Rows.BATCH);
            result.nulls[index] = true;
            return;
        }
        switch (result.statistics.storage()) {
            case LONG -> result.longs[index] = Values.toLong(value);
            case DOUBLE -> result.doubles[index] = (Double) value;
            case WIDE -> {
                BigInteger units = ((BigDecimal) value).unscaledValue();
                result.highs[index] = Int128.high(units);
                result.longs[index] = units.longValue();
            }
            case TEXT -> Utf8.append((String) value, result.texts, index);
            case OBJECT -> result.objects[index] = value;
        }
    }
}
