package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.function.Consumer;

/** Visits what a node computes from the cells of its input. */
final class NodeExpressions {
    private NodeExpressions() {}

    /** Each call and aggregate, however deeply nested. */
    static void forEach(Plan node, Consumer<TypedExpression> visit) {
        if (node instanceof Unary unary) {
            unary.mapExpressions(expression -> {
                forEach(expression, visit);
                return expression;
            });
        }
    }

    private static void forEach(TypedExpression expression, Consumer<TypedExpression> visit) {
        if (!expression.children().isEmpty()) {
            visit.accept(expression);
            expression.children().forEach(child -> forEach(child, visit));
        }
    }
}
