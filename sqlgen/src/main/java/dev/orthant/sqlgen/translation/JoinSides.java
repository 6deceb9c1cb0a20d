package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;
import java.util.function.Predicate;

/**
 * The inputs of a join, and the steps that keep a database from comparing each row of one with every row of the other.
 *
 * @param on the fields to compare
 */
record JoinSides(
        StatementContext context, WithClause withClause, SelectBuilder left, SelectBuilder right, List<Match> on) {
    /** Ready for a join that looks for the partners of each left row. */
    JoinSides towardRight() {
        JoinSides sides = picked().digested();
        return sides.with(sides.left, withClause.searchable(sides.right, sides.on.map(Match::dimension)), sides.on);
    }

    /** Ready for a join that also looks for the partners of each right row. */
    JoinSides bothWays() {
        JoinSides sides = digested();
        SelectBuilder searchableLeft = withClause.searchable(sides.left, sides.on.map(Match::column));
        SelectBuilder searchableRight = withClause.searchable(sides.right, sides.on.map(Match::dimension));
        return with(searchableLeft, searchableRight, sides.on);
    }

    private JoinSides with(SelectBuilder newLeft, SelectBuilder newRight, List<Match> matches) {
        return new JoinSides(context, withClause, newLeft, newRight, matches);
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
        return with(left, withClause.apart(right.where(areAll).titled("picked").withAll(tested)), on);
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
        TypedSql value = block.value(name);
        return value.is(Type.Kind.TEXT) && !Exprs.isConstant(value.expr());
    }

    private JoinSides digested(Match match) {
        Predicate<String> taken = left.fields().keySet().addAll(right.fields().keySet())::contains;
        String name = Names.fresh(match.dimension() + "_digest", taken);
        SelectBuilder newLeft = withDigest(left, match.column(), name);
        return with(newLeft, withDigest(right, match.dimension(), name), on.replace(match, Match.on(name)));
    }

    private SelectBuilder withDigest(SelectBuilder block, String key, String name) {
        SelectBuilder rows = withClause.readable(block, List.of(block.reference(key)));
        TypedSql text = rows.value(key);
        TypedSql digest = text.with(context.spell(Construct.TEXT_DIGEST, text.expr()));
        return rows.with(name, new SqlColumn(digest, rows.field(key).flag()));
    }
}
