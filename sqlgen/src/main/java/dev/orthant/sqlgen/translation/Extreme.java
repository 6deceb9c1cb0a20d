package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A test such as {@code price == min(price)} that all the nested aggregates of a merge make. The join that gives each
 * row its group's extreme can then match on it too, and leaves few rows to aggregate. No group is lost: where the
 * extreme is null, so is the column in every row, and null matches null.
 *
 * @param column the field that is tested
 * @param bound its least or greatest value in the group
 */
record Extreme(Formula test, String column, Formula bound) {
    static Option<Extreme> sharedBy(List<Formula> members, Block rows) {
        List<List<Formula>> filters =
                members.flatMap(Extreme::nested).map(aggregate -> Formulas.conjuncts(aggregate.filter()));
        return filters.headOption()
                .getOrElse(List.empty())
                .filter(test -> Formulas.isCall(test, Scalar.EQUAL) && filters.forAll(tests -> tests.contains(test)))
                .flatMap(test -> of(test, test.children())
                        .orElse(of(test, test.children().reverse())))
                .find(extreme -> rows.field(extreme.column).isNeverAll() && !isOfDoubles(extreme.bound));
    }

    static boolean isOfDoubles(Formula formula) {
        return formula instanceof Formula.Aggregate aggregate
                && aggregate.type().equals(Type.DOUBLE)
                && (aggregate.function() == BuiltInAggregate.MIN || aggregate.function() == BuiltInAggregate.MAX);
    }

    /** The aggregates that hold another, at any depth. */
    private static List<Formula.Aggregate> nested(Formula formula) {
        List<Formula.Aggregate> inside = formula.children().flatMap(Extreme::nested);
        return formula instanceof Formula.Aggregate aggregate && !Aggregates.isFlat(aggregate)
                ? inside.prepend(aggregate)
                : inside;
    }

    private static Option<Extreme> of(Formula test, List<Formula> operands) {
        return Formulas.column(operands.head())
                .filter(column -> List.of(BuiltInAggregate.MIN, BuiltInAggregate.MAX)
                        .map(function -> AggregateSignatures.aggregate(function, operands.head()))
                        .exists(operands.last()::equals))
                .map(column -> new Extreme(test, column, operands.last()));
    }

    /** The formula for rows that are known to pass a test. */
    static Formula without(Formula test, Formula formula) {
        Formula inner = formula.children().isEmpty()
                ? formula
                : formula.withChildren(formula.children().map(child -> without(test, child)));
        return inner instanceof Formula.Aggregate aggregate
                ? new Formula.Aggregate(
                        aggregate.function(),
                        aggregate.arguments(),
                        Formulas.and(Formulas.conjuncts(aggregate.filter()).removeAll(test)),
                        aggregate.type())
                : inner;
    }
}
