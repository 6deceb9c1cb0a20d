package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.SortItem;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Amounts that count from one day until another, as the changes that they make to a running sum. So the work does not grow with
 * the number of cells in which an amount counts.
 *
 * @param day the dimension of the changes
 */
record Stays(Lowering lowering, Name day) {
    /** The value in the next cell along a dimension. */
    static UnresolvedExpression next(Name value, Name along) {
        return new WindowCall(
                WindowFunction.NEXT,
                List.of(value),
                Option.none(),
                false,
                List.of(new SortItem(along, false)),
                List.empty());
    }

    /**
     * The changes of some aggregates, by the keys and the day.
     *
     * @param since the first day on which a cell counts
     * @param until the first on which it does not, or null
     */
    Pipeline changes(
            Pipeline cells,
            List<String> keys,
            UnresolvedExpression since,
            UnresolvedExpression until,
            List<Assignment> amounts) {
        List<Assignment> kept = keys.map(Steps::kept);
        Name end = Name.of(lowering.names.next("until"));
        Pipeline stays =
                Steps.by(cells, kept.append(new Assignment(day, since)).append(new Assignment(end, until)), amounts);
        List<Name> members = amounts.map(Assignment::name);
        List<Name> leaving = members.map(member -> Name.of(lowering.names.next(member.text() + "_less")));
        Pipeline starts = Steps.by(stays, kept.append(new Assignment(day, day)), members.zipWith(members, Stays::sum));
        Pipeline stops = Steps.by(stays, kept.append(new Assignment(day, end)), leaving.zipWith(members, Stays::sum));
        return Steps.select(
                Steps.joinOn(starts, Step.BinaryOperation.FULL_JOIN, stops, Steps.dimensions(starts)),
                members.zipWith(
                        leaving,
                        (more, less) ->
                                new Assignment(more, Syntax.call(Scalar.SUBTRACT, orZero(more), orZero(less)))));
    }

    static Assignment sum(Name result, Name member) {
        return new Assignment(result, Syntax.aggregate(BuiltInAggregate.SUM, member));
    }

    private static UnresolvedExpression orZero(Name member) {
        return Syntax.call(Scalar.COALESCE, member, Syntax.constant(0L));
    }
}
