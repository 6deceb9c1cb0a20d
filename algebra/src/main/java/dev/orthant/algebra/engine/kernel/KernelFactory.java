package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import java.util.List;
import java.util.Optional;

/**
 * Chooses the loop for a built-in function, by the statistics of its operands. A function that has no loop of its own
 * runs by its {@link ScalarDefinition}: on primitives if that has a body for them, and else on boxed values.
 */
final class KernelFactory {
    private KernelFactory() {}

    static CompiledExpression of(Call call, List<CompiledExpression> operands) {
        return switch (call.function().definition().form()) {
            case AND -> ConditionalLoops.decide(0, operands);
            case OR -> ConditionalLoops.decide(1, operands);
            case CASE -> ConditionalLoops.choose(call, operands);
            case COALESCE -> ConditionalLoops.coalesce(call, operands);
            case IN -> MembershipLoops.of(call, operands);
            case IS_NULL -> ConditionalLoops.isNull(operands.get(0));
            case IS_ALL -> throw new IllegalArgumentException("`is all` reads a coordinate, which no kernel gives");
            case NONE -> primitive(call, operands).orElseGet(() -> BoxedLoops.of(call, operands));
        };
    }

    private static Optional<CompiledExpression> primitive(Call call, List<CompiledExpression> operands) {
        Scalar function = call.function();
        if (function.isComparison()) {
            return Optional.of(ComparisonLoops.of(function, operands));
        }
        return switch (function) {
            case NOT -> Optional.of(CompiledExpression.strict(ConditionalLoops.TRUTH, operands, ConditionalLoops::not));
            case CAST -> CastLoops.of(call, operands.get(0));
            case ROUND, BUCKET -> RoundingLoops.of(call, operands);
            case FLOOR, CEIL ->
                call.type().equals(Type.DOUBLE) ? byStorage(call, operands) : RoundingLoops.of(call, operands);
            case LEAST, GREATEST -> inPairs(call, operands);
            case SIGN -> Optional.of(SignLoops.of(operands.get(0)));
            case MONTH_NAME, WEEKDAY_NAME -> Optional.of(DateLoops.name(call, operands));
            case DATE -> Optional.of(DateLoops.date(call, operands));
            case PARSE_DATE -> DateLoops.parse(call, operands.get(0));
            case IN_ZONE -> Optional.of(ZoneLoop.of(call, operands.get(0)));
            default -> byStorage(call, operands);
        };
    }

    /** Halving keeps the kernels shallow, however many the operands are. */
    private static Optional<CompiledExpression> inPairs(Call call, List<CompiledExpression> operands) {
        int count = operands.size();
        if (count == 1) {
            return Optional.of(operands.get(0));
        }
        return inPairs(call, operands.subList(0, count / 2))
                .flatMap(left -> inPairs(call, operands.subList(count / 2, count))
                        .flatMap(right -> byStorage(call, List.of(left, right))));
    }

    private static Optional<CompiledExpression> byStorage(Call call, List<CompiledExpression> operands) {
        CompiledExpression first = operands.get(0);
        boolean alike = CompiledExpression.allHeldAs(first.storage(), operands);
        if (operands.size() > 2 && first.storage() != PhysicalType.TEXT) {
            return Optional.empty();
        }
        return switch (first.storage()) {
            case LONG ->
                (alike ? LongLoops.of(call, operands) : Optional.<CompiledExpression>empty())
                        .or(() -> WideLoops.of(call, operands));
            case WIDE -> WideLoops.of(call, operands);
            case DOUBLE -> alike ? DoubleLoops.of(call, operands) : Optional.empty();
            case TEXT -> TextLoops.of(call, operands);
            case OBJECT -> Optional.empty();
        };
    }
}
