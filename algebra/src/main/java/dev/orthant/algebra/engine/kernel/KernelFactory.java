package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.List;
import java.util.Optional;

/** Chooses the loop for a built-in function, by the shapes of its operands. */
final class KernelFactory {
    private KernelFactory() {}

    static CompiledExpression of(TypedExpression.Call call, List<CompiledExpression> operands) {
        return special(call, operands)
                .orElseGet(() ->
                        CompiledExpression.boxed(call.type(), operands, values -> Evaluation.apply(call, values)));
    }

    private static Optional<CompiledExpression> special(TypedExpression.Call call, List<CompiledExpression> operands) {
        Scalar function = call.function();
        if (ConditionalLoops.isLazy(function) || function == Scalar.NOT || function == Scalar.IS_NULL) {
            return Optional.of(ConditionalLoops.of(call, operands));
        }
        PhysicalType storage = operands.get(0).statistics().storage();
        if (operands.size() > 2
                || operands.stream().anyMatch(operand -> operand.statistics().storage() != storage)) {
            return Optional.empty();
        }
        return switch (storage) {
            case LONG -> LongLoops.of(call, operands);
            case DOUBLE -> DoubleLoops.of(call, operands);
            case OBJECT -> Optional.empty();
        };
    }
}
