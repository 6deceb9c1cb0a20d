package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.Formula;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** Turns formulas over a node into formulas over its input. */
public final class Inlining {
    private Inlining() {}

    /** None unless the node only computes, moves or renames columns. */
    public static Option<UnaryOperator<Formula>> through(Plan node) {
        return node instanceof Project || Definitions.reshapes(node)
                ? Option.some(Definitions.of((Unary) node)::substitute)
                : Option.none();
    }
}
