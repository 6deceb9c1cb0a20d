package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** Turns expressions over a node into expressions over its input. */
public final class Inlining {
    private Inlining() {}

    /** None unless the node only computes, moves or renames columns. */
    public static Option<UnaryOperator<TypedExpression>> through(Plan node) {
        return node instanceof Project || ColumnDefinitions.reshapes(node)
                ? Option.some(ColumnDefinitions.of((Unary) node)::substitute)
                : Option.none();
    }
}
