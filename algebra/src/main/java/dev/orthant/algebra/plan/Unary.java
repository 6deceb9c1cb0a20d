package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A node with one input. Immutables warns that the order of inherited constructor parameters is not fixed. Subclasses
 * suppress that, since those parameters have types of their own, so that another order would not compile.
 */
public abstract sealed class Unary extends Plan
        permits Reshaping,
                Selection,
                Partitioned,
                Project,
                Widen,
                Spread,
                RestrictDomain,
                Merge,
                Series,
                Unpivot,
                Circle {
    public abstract Plan input();

    public abstract Unary withInput(Plan input);

    public abstract Cardinality cardinality();

    /**
     * The columns of the result that are expressions over the one input cell that they come from. A dimension that keeps
     * its ALL is a coordinate. Any other column is missing.
     */
    public abstract Map<String, TypedExpression> definitions();

    /**
     * The node with each of its expressions replaced by an equivalent one, or this very node if none changes. A node that
     * does not override this only misses constant folding.
     */
    public Unary mapExpressions(UnaryOperator<TypedExpression> change) {
        return this;
    }

    /** The columns that the node needs, besides those in the {@link #definitions} of the wanted columns. */
    abstract InputColumns ownColumns(Predicate<String> wanted);

    abstract Heading headingOver(Heading input);

    @Override
    final Heading deriveHeading() {
        return headingOver(input().heading());
    }

    @Override
    public final List<Plan> inputs() {
        return List.of(input());
    }

    @Override
    final Plan over(List<Plan> inputs) {
        return withInput(inputs.single());
    }

    @Override
    public final List<InputColumns> requiredColumns(Predicate<String> wanted) {
        List<TypedExpression> computed = List.empty();
        for (Map.Entry<String, TypedExpression> column : definitions().entrySet()) {
            computed = wanted.test(column.getKey()) ? computed.prepend(column.getValue()) : computed;
        }
        return List.of(ownColumns(wanted).evaluating(computed));
    }

    @Override
    public final boolean isCellwise(int input) {
        return cardinality().isCellwise();
    }

    @Override
    public final Option<String> copiedColumn(int input, String column) {
        return Option.of(definitions().get(column)).flatMap(input().heading()::copiedBy);
    }
}
