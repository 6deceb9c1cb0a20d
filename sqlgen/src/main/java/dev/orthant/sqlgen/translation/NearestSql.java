package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.NearestJoin;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.OrderKey;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.HashSet;

/**
 * Finds each row's nearest partner. The rows of both sides are sorted together, and a running count of the right ones
 * cuts them into bands, each of a right row and the left rows that it serves.
 *
 * <p>It takes no join, so no plan for it is quadratic. DuckDB's {@code ASOF JOIN} is, where it expects few left rows.
 */
record NearestSql(StatementContext context, WithClause withClause, NearestJoin node) {
    SelectBuilder join(SelectBuilder leftInput, SelectBuilder rightInput, Set<String> wanted) {
        List<String> added = node.right().heading().memberNames().filter(wanted::contains);
        HashSet<String> taken = new HashSet<>(node.heading().names().asJava());
        List<String> keys = node.on().map(match -> Names.reserve(match.dimension() + "_key", taken));
        String compared = Names.reserve("compared", taken);
        String isRight = Names.reserve("is_right", taken);
        String band = Names.reserve("band", taken);

        SelectBuilder left = withClause.rows(leftInput, node.matched().map(leftInput::reference));
        SelectBuilder right = withValue(rightInput);
        Map<String, SqlColumn> ours = left.keep(wanted).fields();
        Map<String, SqlColumn> theirs = added.toLinkedMap(name -> name, right::field);
        SelectBuilder leftRows = left.withFields(ours.merge(theirs.mapValues(SqlColumn::absent)))
                .with(compared, left.value(node.nearest().left()))
                .with(isRight, TypedSql.small(Exprs.ZERO));
        SelectBuilder rightRows = right.withFields(
                        ours.mapValues(SqlColumn::absent).merge(theirs))
                .with(compared, right.value(node.nearest().right()))
                .with(isRight, TypedSql.small(Exprs.ONE));
        for (int index = 0; index < keys.size(); index++) {
            Match match = node.on().get(index);
            Type type = match.comparedType(node.left().heading(), node.right().heading());
            leftRows = leftRows.with(keys.get(index), cast(left.field(match.column()), type));
            rightRows = rightRows.with(keys.get(index), cast(right.field(match.dimension()), type));
        }
        SelectBuilder both = withClause.union(List.of(leftRows, rightRows), "either_side");
        SelectBuilder banded = windowed(both.with(band, band(both, keys, compared, isRight)), "banded");

        List<OrderKey> rightFirst = context.order(banded.field(isRight), true);
        SelectBuilder served = banded.keep(wanted.add(isRight).add(band));
        for (String name : added) {
            TypedSql member = banded.value(name);
            Expr first = running(Exprs.call("FIRST_VALUE", member.expr()), banded, keys.append(band), rightFirst);
            served = served.with(name, member.with(first).withNullable(true));
        }
        SelectBuilder all = added.isEmpty() ? served : windowed(served, "nearest");
        // With `<>`, a planner does not take the rows to be few.
        List<Expr> isLeft = List.of(Exprs.not(Exprs.equal(all.value(isRight).expr(), Exprs.ONE)));
        return all.where(
                node.keepsUnmatched()
                        ? isLeft
                        : isLeft.append(Exprs.not(Exprs.equal(all.value(band).expr(), Exprs.ZERO))));
    }

    private SelectBuilder withValue(SelectBuilder right) {
        String name = node.nearest().right();
        SelectBuilder rows = withClause.rows(
                right, node.on().map(Match::dimension).append(name).map(right::reference));
        return rows.value(name).nullable()
                ? rows.where(List.of(Exprs.isNotNull(rows.value(name).expr())))
                : rows;
    }

    private SqlColumn cast(SqlColumn key, Type type) {
        return new SqlColumn(context.cast(key.value(), type), key.flag());
    }

    /** How many right rows satisfy the inequality, which is 0 for a row without a partner. */
    private TypedSql band(SelectBuilder rows, List<String> keys, String compared, String isRight) {
        TypedSql value = rows.value(compared);
        // A null may sort anywhere, since it is a left row's and adds nothing to the count.
        List<OrderKey> order = context.order(
                        SqlColumn.of(value.withNullable(false)), !node.nearest().looksDown())
                .appendAll(context.order(rows.field(isRight), node.nearest().allowsEqual()));
        Expr count = running(
                Exprs.call("COUNT", Exprs.call("NULLIF", rows.value(isRight).expr(), Exprs.ZERO)), rows, keys, order);
        return TypedSql.small(value.nullable() ? Exprs.choice(Exprs.isNull(value.expr()), Exprs.ZERO, count) : count);
    }

    private Expr running(Expr call, SelectBuilder rows, List<String> partition, List<OrderKey> order) {
        return new Expr.Over(
                call,
                new ScalarSql(context, rows).partition(partition.map(rows::coordinate)),
                order,
                "ROWS UNBOUNDED PRECEDING");
    }

    private SelectBuilder windowed(SelectBuilder rows, String title) {
        return withClause.named(rows.then(rows.select(), SelectBuilder.Clause.WINDOW, title));
    }
}
