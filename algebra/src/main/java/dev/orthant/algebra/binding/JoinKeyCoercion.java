package dev.orthant.algebra.binding;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.NearestJoin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.ViolationMessage;
import dev.orthant.algebra.plan.Widen;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;

/** Joins whose keys have different types on the two sides. */
final class JoinKeyCoercion {
    private JoinKeyCoercion() {}

    /** Gives each cell the members of the one cell of the other cube that it matches, or nulls. */
    static Plan lookUp(Plan cells, Plan other, List<Match> on) {
        return join(Join.Kind.LEFT, cells, other, on);
    }

    /** A join in which the left columns keep their types. */
    static Plan join(Join.Kind kind, Plan left, Plan right, List<Match> on) {
        return Join.of(kind, left, comparable(left, right, on), on);
    }

    /** The same for a nearest match, whose inequality compares the values of this right dimension. */
    static Plan nearest(
            Join.Kind kind,
            Plan left,
            Plan right,
            List<Match> on,
            NearestJoin.Inequality inequality,
            String dimension) {
        Plan distinct = comparable(left, right, on.append(new Match(inequality.left(), dimension)));
        return NearestJoin.of(left, distinct, on, inequality, kind == Join.Kind.LEFT);
    }

    /** The right cube, in which no two cells match the same left one. */
    private static Plan comparable(Plan left, Plan right, List<Match> on) {
        return on.foldLeft(right, (plan, match) -> {
            Type compared = match.comparedType(left.heading(), plan.heading());
            return compared.equals(Type.DOUBLE) ? widen(plan, match.dimension(), compared) : plan;
        });
    }

    /** Widens a dimension. Distinct integers or decimals may become one double, so that case gets a check. */
    static Plan widen(Plan plan, String dimension, Type type) {
        Attribute key = plan.heading().dimension(dimension);
        Type narrow = key.type();
        if (narrow.equals(type)) {
            return plan;
        }
        Plan wide = Widen.of(plan, dimension, type);
        if (!type.equals(Type.DOUBLE) || !narrow.isNumber()) {
            return wide;
        }

        List<NamedExpression> keys = plan.heading()
                .dimensions()
                .map(each -> new NamedExpression(
                        each.name(), each.equals(key) ? Signatures.cast(key.reference(), type) : each.coordinate()));
        Plan values = Filter.of(plan, Expressions.isNotNull(key.reference()));
        ViolationMessage message = ViolationMessage.of("distinct as doubles")
                .text("Two values of " + Spelling.quoted(dimension) + " are both ")
                .value(dimension)
                .text(" when they are compared with doubles. Cast the doubles to " + narrow + " first.");
        return Check.of(wide, duplicates(values, keys), message);
    }

    /** The keys that more than one cell has, each with its count. */
    static Plan duplicates(Plan plan, List<NamedExpression> keys) {
        String count = new HiddenColumns(keys.map(NamedExpression::name)).fresh("count");
        Merge counts = Merge.of(plan, keys, List.of(new NamedExpression(count, Signatures.count())));
        TypedExpression cells = counts.heading().member(count).reference();
        return Filter.of(counts, Expressions.call(Scalar.GREATER, cells, Expressions.literal(1L)));
    }
}
