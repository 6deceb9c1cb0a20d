package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;

/**
 * A term that reads one side of a join filters that side first, and one that reads only matched columns filters both.
 *
 * <p>Not into a side that an outer join may find absent, unless the term reads only matched columns: the cells that it
 * dropped would come back with nulls. Not a term that may fail, on cells that the join would have removed.
 */
final class MoveFilterIntoJoin implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection filter, RuleContext context) {
        if (!(filter.input() instanceof Join join)) {
            return Option.none();
        }

        List<String> rightColumns = join.rightColumns().map(Attribute::name);
        List<TypedExpression> left = List.empty();
        List<TypedExpression> right = List.empty();
        List<TypedExpression> kept = List.empty();
        for (TypedExpression term : filter.terms()) {
            List<String> columns = Expressions.columns(term);
            if (columns.forAll(join.left().heading()::has)) {
                Option<TypedExpression> copy =
                        onRight(term, join).filter(other -> !context.errors().mayFail(other, join.right()));
                // A left join keeps every left cell, so there a term and its guards see the cells that they saw before.
                boolean safe = !context.errors().mayFail(term, join.left())
                        || (join.kind() == Join.Kind.LEFT && kept.isEmpty() && !Fallibility.isOpaque(term));
                if (safe && (join.kind() != Join.Kind.FULL || copy.isDefined())) {
                    left = left.prepend(term);
                    right = right.prependAll(copy);
                    continue;
                }
            } else if (join.kind() == Join.Kind.INNER
                    && rightColumns.containsAll(columns)
                    && !context.errors().mayFail(term, join.right())) {
                right = right.prepend(term);
                continue;
            }
            kept = kept.prepend(term);
        }
        if (kept.size() == filter.terms().size()) {
            return Option.none();
        }
        Plan joined = join.with(
                filter.over(join.left(), left.reverse()), filter.over(join.right(), right.reverse()), join.on());
        return Option.of(filter.over(joined, kept.reverse()));
    }

    /** The term rewritten for the right side, if the partner of each left cell that passes it must pass that too. */
    private static Option<TypedExpression> onRight(TypedExpression term, Join join) {
        HashMap<String, TypedExpression> partners = new HashMap<>();
        for (Match match : join.on().filter(each -> join.agrees(each))) {
            Attribute partner = join.right().heading().dimension(match.dimension());
            partners.putIfAbsent(match.column(), partner.coordinate());
            // `per (d)` matches on a member that copies d. It has d's values, but not its ALL.
            if (join.kind() != Join.Kind.FULL
                    && !Expressions.contains(term, TypedExpression.Coordinate.class::isInstance)) {
                copiedDimension(join.left(), match.column())
                        .forEach(name -> partners.putIfAbsent(name, partner.coordinate()));
            }
        }
        return new ColumnDefinitions(partners).inline(term, join.right().heading());
    }

    /** The dimension that this member is a copy of, if derives just under here show that. */
    static Option<String> copiedDimension(Plan plan, String member) {
        String name = member;
        for (Plan node = plan;
                node instanceof Project derive && !node.heading().isDimension(name);
                node = derive.input()) {
            Option<String> source = Option.of(derive.definitions().get(name)).flatMap(Expressions::column);
            if (source.isEmpty() || node.heading().isDimension(source.get())) {
                return source;
            }
            name = source.get();
        }
        return Option.none();
    }
}
