package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;

/**
 * The inputs of a join, and the steps that keep a database from comparing each row of one with every row of the other.
 *
 * @param on the fields to compare
 */
record JoinSides(
        StatementContext context, WithClause definitions, SelectBuilder left, SelectBuilder right, List<Match> on) {
    /** Ready for a join that looks for the partners of each left row. */
    JoinSides towardRight() {
        JoinSides sides = picked().digested();
        return sides.with(sides.left, definitions.searchable(sides.right, sides.on.map(Match::dimension)), sides.on);
    }

    /** Ready for a join that also looks for the partners of each right row. */
    JoinSides bothWays() {
        JoinSides sides = digested();
        return sides.with(
                definitions.searchable(sides.left, sides.on.map(Match::column)),
                definitions.searchable(sides.right, sides.on.map(Match::dimension)),
                sides.on);
    }

    private JoinSides with(SelectBuilder newLeft, SelectBuilder newRight, List<Match> matches) {
        return new JoinSides(context, definitions, newLeft, newRight, matches);
    }

    /**
     * Where each left key is ALL, as for a grand total, a planner may filter a named query again for each left row. So the
     * few rows of the right side are picked first.
     */
    private JoinSides picked() {
        List<String> tested = on.map(Match::dimension)
                .filter(name -> !Exprs.isConstant(right.field(name).flag()));
        if (!context.says(Construct.KEEP_APART)
                || on.exists(match -> !left.field(match.column()).isAlwaysAll())
                || right.last() != SelectBuilder.Clause.WHERE
                || (tested.isEmpty() && right.select().where().isEmpty())) {
            return this;
        }
        List<Expr> areAll = tested.map(name -> Exprs.equal(right.field(name).flag(), Exprs.ONE));
        SelectBuilder totals = tested.foldLeft(
                right.then(right.select().where(areAll), right.last(), "picked"),
                (block, name) ->
                        block.with(name, SqlColumn.all(right.field(name).value().type())));
        return with(left, definitions.apart(totals), on);
    }

    /** Texts are compared by their digests, where an index cannot hold the texts themselves. */
    private JoinSides digested() {
        if (!context.runs || !context.says(Construct.TEXT_DIGEST)) {
            return this;
        }
        return on.filter(match -> isText(left, match.column()) && isText(right, match.dimension()))
                .foldLeft(this, JoinSides::digested);
    }

    private static boolean isText(SelectBuilder block, String name) {
        TypedSql value = block.field(name).value();
        return value.is(Type.Kind.TEXT) && !Exprs.isConstant(value.expr());
    }

    private JoinSides digested(Match match) {
        String name = Names.fresh(
                match.dimension() + "_digest",
                each -> left.fields().containsKey(each) || right.fields().containsKey(each));
        return with(
                withDigest(left, match.column(), name),
                withDigest(right, match.dimension(), name),
                on.replace(match, Match.on(name)));
    }

    private SelectBuilder withDigest(SelectBuilder block, String key, String name) {
        SelectBuilder rows = definitions.readable(block, List.of(new TypedExpression.Reference(key, Type.TEXT)));
        return rows.with(
                name, rows.field(key).withValue(text -> text.with(context.spell(Construct.TEXT_DIGEST, text.expr()))));
    }
}
