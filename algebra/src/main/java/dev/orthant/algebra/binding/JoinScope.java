package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Side;
import dev.orthant.algebra.binding.syntax.UnresolvedExpressions;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The braces of a join. A name is a dimension of the result, an earlier member, or a column of one side. */
final class JoinScope extends ElementScope {
    private final JoinSide left;
    private final JoinSide right;
    private final Join.Kind kind;
    private final boolean sharesKeys;

    /** @param sharesKeys false where only the left cube gives the result its dimensions, as in an associate */
    JoinScope(JoinSide left, JoinSide right, Join.Kind kind, boolean sharesKeys, Heading result, HiddenColumns draft) {
        super(result, draft);
        this.left = left;
        this.right = right;
        this.kind = kind;
        this.sharesKeys = sharesKeys;
    }

    @Override
    boolean hasResultKeys(MergeBuilder merger) {
        return sharesKeys || merger == left.merger;
    }

    private boolean isOwn(Name name) {
        boolean exactOnSide = List.of(left, right).exists(side -> side.heading().has(name.text()));
        return name.side() == Side.EITHER
                && NameResolver.match(name, names()).exists(own -> own.equals(name.text()) || !exactOnSide);
    }

    @Override
    TypedExpression name(Name name) {
        if (isOwn(name)) {
            return super.name(name);
        }
        JoinSide side = side(name).getOrElseThrow(() -> unknown(name));
        if (side.isMapped()) {
            throw ErrorCode.NOT_AGGREGATED.error(
                    "Several " + side.word()
                            + " cells may land on one position, since the join maps a dimension of theirs.",
                    "Put " + Spelling.quoted(name.text()) + " in an aggregate, such as sum or max.");
        }
        return carry(side, side.merger.cells.name(AggregateScope.plain(name)));
    }

    /** A value of one side's cell, as a member of the joined cube. */
    TypedExpression.Reference carry(JoinSide side, TypedExpression expression) {
        String hint = HiddenColumns.hint(expression);
        boolean shared = (side == left ? right : left).heading().has(hint);
        return side.merger.member(expression, () -> draft.fresh(shared ? side.word() + "_" + hint : hint));
    }

    @Override
    Option<TypedExpression> isAll(Name name) {
        if (isOwn(name)) {
            return super.isAll(name);
        }
        JoinSide side = side(name).get();
        return side.merger
                .cells
                .isAll(AggregateScope.plain(name))
                .map(isAll -> isAll.equals(Expressions.FALSE)
                        ? isAll
                        : Expressions.call(Scalar.COALESCE, carry(side, isAll), Expressions.FALSE));
    }

    /** The side that has the column, if either has. */
    private Option<JoinSide> side(Name name) {
        if (name.side() != Side.EITHER) {
            return Option.of(name.side() == Side.LEFT ? left : right);
        }
        List<JoinSide> exact =
                List.of(left, right).filter(side -> side.heading().has(name.text()));
        List<JoinSide> sides = exact.isEmpty()
                ? List.of(left, right)
                        .filter(side ->
                                NameResolver.match(name, side.heading().names()).isDefined())
                : exact;
        if (sides.size() > 1) {
            String spelt = Spelling.escaped(Spelling.name(name.text()));
            throw NameResolver.error(
                    name,
                    ErrorCode.AMBIGUOUS_NAME,
                    "Both cubes have " + Spelling.quoted(name.text()) + ".",
                    "Write left." + spelt + " or right." + spelt + ".");
        }
        return sides.headOption();
    }

    private OrthantException unknown(Name name) {
        return NameResolver.unknown(
                name,
                names().appendAll(left.heading().names())
                        .appendAll(right.heading().names()));
    }

    @Override
    TypedExpression aggregate(UnresolvedExpression.Aggregation aggregation) {
        List<JoinSide> sides = List.empty();
        for (UnresolvedExpression part : UnresolvedExpressions.parts(aggregation)) {
            if (part instanceof Name name) {
                Option<JoinSide> side = side(name);
                if (side.isEmpty() && NameResolver.match(name, earlierMembers()).isEmpty()) {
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
        TypedExpression.Reference member = hoist(side.merger, aggregation, side.side);
        boolean mayBeAbsent = kind == Join.Kind.FULL || (kind == Join.Kind.LEFT && side == right);
        return mayBeAbsent && aggregation.function() instanceof BuiltInAggregate builtIn && builtIn.counts()
                ? Expressions.call(Scalar.COALESCE, member, Expressions.literal(0L))
                : member;
    }
}
