package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code round}, {@code bucket}, {@code floor}, {@code ceil} and casts to exact numbers: each is a {@link RoundingStep}. */
final class RoundingLoops {
    /** A width or a count of digits that varies gets a step for each of its values, if they are at most so many. */
    private static final int MOST_STEPS = 1 << 10;

    /** No step further from the point than this fits a {@code long}. */
    private static final int FARTHEST_DIGIT = 100;

    private RoundingLoops() {}

    static Optional<CompiledExpression> of(Call call, List<CompiledExpression> operands) {
        CompiledExpression last = operands.get(operands.size() - 1);
        if (operands.size() == 2 && !last.isFixed()) {
            return last.statistics().spansLessThan(MOST_STEPS)
                    ? Optional.of(varying(call, operands))
                    : Optional.empty();
        }
        return step(call, ResultBounds.end(last, false)).map(step -> {
            Optional<VectorStatistics> bounded = ResultBounds.ofRising(call, operands);
            VectorStatistics statistics = bounded.orElse(
                    ResultBounds.ofType(call.type()).withNullable(call.type().equals(Type.DOUBLE)));
            return CompiledExpression.variadic(statistics, operands, () -> {
                        long[] scratch = new long[Rows.BATCH];
                        return (batches, result, count) ->
                                step.round(batches[0], batches[batches.length - 1], result, scratch, 0, count);
                    })
                    .harmlessIf(bounded.isPresent() || call.type().equals(Type.DOUBLE))
                    .costly();
        });
    }

    private static CompiledExpression varying(Call call, List<CompiledExpression> operands) {
        VectorStatistics second = operands.get(1).statistics();
        @Nullable RoundingStep[] steps = new RoundingStep[(int) (second.greatest() - second.least() + 1)];
        Arrays.setAll(
                steps,
                index -> step(call, Values.fromLong(second.least() + index, second.type()))
                        .orElse(null));
        return CompiledExpression.variadic(ResultBounds.ofType(call.type()).withNullable(true), operands, () -> {
                    long[] scratch = new long[Rows.BATCH];
                    return (batches, result, count) -> {
                        for (int i = 0; i < count; i++) {
                            RoundingStep step =
                                    result.isNull(i) ? null : steps[(int) (batches[1].longs[i] - second.least())];
                            if (step == null) {
                                BoxedLoops.row(call, batches[0], batches[1], result, i);
                            } else {
                                step.round(batches[0], batches[1], result, scratch, i, i + 1);
                            }
                        }
                    };
                })
                .harmlessIf(call.type().equals(Type.DOUBLE))
                .costly();
    }

    /** The step for this value of the last argument. */
    private static Optional<RoundingStep> step(Call call, Object last) {
        return switch (call.function()) {
            case FLOOR -> RoundingStep.of(call, BigDecimal.ONE, RoundingMode.FLOOR);
            case CEIL -> RoundingStep.of(call, BigDecimal.ONE, RoundingMode.CEILING);
            case BUCKET -> RoundingStep.of(call, Numbers.exact(last).abs(), RoundingMode.FLOOR);
            case ROUND ->
                toPlaces(
                        call,
                        Math.min(
                                (Long) last,
                                call.type().equals(Type.DOUBLE)
                                        ? FARTHEST_DIGIT
                                        : call.type().scale()));
            default -> toPlaces(call, call.type().scale());
        };
    }

    private static Optional<RoundingStep> toPlaces(Call call, long places) {
        return RoundingStep.of(
                call, BigDecimal.valueOf(1, (int) Math.max(-FARTHEST_DIGIT, places)), RoundingMode.HALF_UP);
    }
}
