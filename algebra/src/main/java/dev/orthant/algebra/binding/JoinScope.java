package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Side;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Binds the braces of a join. A name is a dimension of the result, an earlier member, or a column of one side. */
final class JoinScope extends ElementScope {
    private final JoinSide left;
    private final JoinSide right;
    private final Join.Kind kind;
    private final boolean sharesKeys;

    /** @param sharesKeys false where only the left cube gives the result its dimensions, as in an associate */
    JoinScope(JoinSide left, JoinSide right, Join.Kind kind, boolean sharesKeys, Heading result, HiddenColumns hidden) {
        super(result, hidden);
        this.left = left;
        this.right = right;
        this.kind = kind;
        this.sharesKeys = sharesKeys;
    }

    @Override
    boolean hasResultKeys(MergeBuilder merge) {
        return sharesKeys || merge == left.merge;
    }

    private boolean isOwn(Name name) {
        boolean exactOnSide = List.of(left, right).exists(side -> side.heading().has(name.text()));
        return !name.isQualified() && name.findIn(names()).exists(own -> own.equals(name.text()) || !exactOnSide);
    }

    @Override
    TypedExpression name(Name name) {
        if (isOwn(name)) {
            return super.name(name);
        }
        JoinSide side = side(name).getOrElseThrow(() -> unknown(name));
        if (side.isMapped()) {
            throw side.notAggregated("Put " + Spelling.quoted(name.text()) + " in an aggregate, such as sum or max.");
        }
        return carry(side, side.merge.cells.name(name.withSide(Side.EITHER)));
    }

    /** A value of one side's cell, as a member of the joined cube. */
    TypedExpression.Reference carry(JoinSide side, TypedExpression expression) {
        return hidden.ordered(
                side.merge.member(expression, () -> carriedName(side, expression)),
                side.merge.cells.orderOf(expression));
    }

    private String carriedName(JoinSide side, TypedExpression expression) {
        String hint = HiddenColumns.hint(expression);
        Heading other = (side == left ? right : left).heading();
        boolean member = expression instanceof TypedExpression.Reference
                && side.heading().has(hint)
                && !side.heading().isDimension(hint);
        if (member && !sharesKeys && side == left && other.isDimension(hint)) {
            // An associate drops the right keys. Their names are reserved, so no other column takes this one.
            return hint;
        }
        return hidden.fresh(other.has(hint) ? side.word() + "_" + hint : hint);
    }

    @Override
    Option<TypedExpression> isAll(Name name) {
        if (isOwn(name)) {
            return super.isAll(name);
        }
        JoinSide side = side(name).get();
        Option<TypedExpression> onSide = side.merge.cells.isAll(name.withSide(Side.EITHER));
        return onSide.map(isAll -> isAll.equals(Expressions.FALSE)
                ? isAll
                : Expressions.call(Scalar.COALESCE, carry(side, isAll), Expressions.FALSE));
    }

    /** The side that has the column, if either has. */
    private Option<JoinSide> side(Name name) {
        if (name.isQualified()) {
            return Option.of(name.side() == Side.LEFT ? left : right);
        }
        List<JoinSide> exact =
                List.of(left, right).filter(side -> side.heading().has(name.text()));
        List<JoinSide> sides = exact.orElse(() -> List.of(left, right)
                .filter(side -> name.findIn(side.heading().names()).isDefined()));
        if (sides.size() > 1) {
            String spelt = Spelling.escapedName(name.text());
            String remedy = "Write left." + spelt + " or right." + spelt + ".";
            throw name.error(ErrorCode.AMBIGUOUS_NAME, "Both cubes have " + Spelling.quoted(name.text()) + ".", remedy);
        }
        return sides.headOption();
    }

    private OrthantException unknown(Name name) {
        List<String> columns =
                List.of(left, right).flatMap(side -> side.heading().names());
        return NameResolver.unknown(name, names().appendAll(columns));
    }

    @Override
    TypedExpression aggregate(UnresolvedExpression.Aggregation aggregation) {
        List<JoinSide> sides = List.empty();
        for (UnresolvedExpression part : aggregation.parts()) {
            if (part instanceof Name name) {
                Option<JoinSide> side = side(name);
                if (side.isEmpty() && name.findIn(earlierMembers()).isEmpty()) {
                    throw unknown(name);
                }
                sides = sides.appendAll(side).distinct();
            }
        }
        if (sides.size() != 1) {
            throw ErrorCode.INVALID_JOIN.error(
                    "In a join, an aggregate ranges over the cells of one side, but this "
                            + Spelling.quoted(aggregation.function().spelling())
                            + (sides.isEmpty() ? " names neither." : " names both."),
                    sides.isEmpty()
                            ? "Name a column of one, as in count(left.x)."
                            : "Aggregate each side by itself, or join first and use `by` after.");
        }
        JoinSide side = sides.head();
        TypedExpression.Reference member = hoist(side.merge, aggregation, side.side);
        boolean mayBeAbsent = kind == Join.Kind.FULL || (kind == Join.Kind.LEFT && side == right);
        return mayBeAbsent && aggregation.function().counts()
                ? Expressions.call(Scalar.COALESCE, member, Expressions.literal(0L))
                : member;
    }
}
