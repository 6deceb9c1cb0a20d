package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Storage;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Scalar;
import java.util.List;
import java.util.Optional;

/** Chooses the loop for a built-in function, by the shapes of its operands. */
final class Operations {
    private Operations() {}

    static Program of(Formula.Call call, List<Program> operands) {
        return special(call, operands)
                .orElseGet(() -> Program.boxed(call.type(), operands, values -> Evaluation.apply(call, values)));
    }

    private static Optional<Program> special(Formula.Call call, List<Program> operands) {
        Scalar function = call.function();
        if (Logic.isLazy(function) || function == Scalar.NOT || function == Scalar.IS_NULL) {
            return Optional.of(Logic.of(call, operands));
        }
        Storage storage = operands.get(0).shape().storage();
        if (operands.size() > 2
                || operands.stream().anyMatch(operand -> operand.shape().storage() != storage)) {
            return Optional.empty();
        }
        return switch (storage) {
            case LONG -> LongLoops.of(call, operands);
            case DOUBLE -> DoubleLoops.of(call, operands);
            case OBJECT -> Optional.empty();
        };
    }
}
