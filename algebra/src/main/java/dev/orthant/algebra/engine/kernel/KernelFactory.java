package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import java.util.List;
import java.util.Optional;

/** Chooses the loop for a built-in function, by the statistics of its operands. */
final class KernelFactory {
    private KernelFactory() {}

    static CompiledExpression of(Call call, List<CompiledExpression> operands) {
        return switch (call.function().definition().form()) {
            case AND -> ConditionalLoops.decide(0, operands);
            case OR -> ConditionalLoops.decide(1, operands);
            case CASE -> ConditionalLoops.choose(operands);
            case COALESCE -> ConditionalLoops.coalesce(operands);
            case IN -> CompiledExpression.boxed(call.type(), operands, Evaluation::in);
            case IS_NULL -> ConditionalLoops.isNull(operands.get(0));
            case IS_ALL -> throw new IllegalArgumentException("`is all` reads a coordinate, which no kernel gives");
            case NONE ->
                primitive(call, operands)
                        .orElseGet(() -> CompiledExpression.boxed(
                                call.type(), operands, values -> Evaluation.apply(call, values)));
        };
    }

    private static Optional<CompiledExpression> primitive(Call call, List<CompiledExpression> operands) {
        if (call.function() == Scalar.NOT) {
            return Optional.of(CompiledExpression.strict(ConditionalLoops.TRUTH, operands, ConditionalLoops::not));
        }
        PhysicalType storage = operands.get(0).statistics().storage();
        if (operands.size() > 2
                || operands.stream().anyMatch(operand -> operand.statistics().storage() != storage)) {
            return Optional.empty();
        }
        return switch (storage) {
            case LONG -> LongLoops.of(call, operands);
            case DOUBLE -> DoubleLoops.of(call, operands);
            case WIDE, TEXT, OBJECT -> Optional.empty();
        };
    }
}
