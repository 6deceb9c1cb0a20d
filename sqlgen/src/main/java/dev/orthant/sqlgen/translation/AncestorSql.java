package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.AncestorJoin;
import dev.orthant.algebra.plan.Circle;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.NamedQuery;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/**
 * Climbs a hierarchy of parents and children, by a recursive query of pairs: a start, and a value that it has reached.
 *
 * @param links a bare table with the fields {@code child} and {@code parent}
 */
record AncestorSql(StatementContext context, WithClause withClause, SelectBuilder links) {
    private static final String CHILD = "child";
    private static final String PARENT = "parent";
    private static final String START = "start";
    private static final String REACHED = "reached";

    static AncestorSql over(StatementContext context, WithClause withClause, Plan node, SelectBuilder block) {
        if (!context.has(Feature.RECURSIVE_UNION)) {
            throw context.lacks("recursive query that goes to any depth and ends on a circle");
        }
        List<SqlColumn> ends = node.heading().dimensionNames().map(block::field);
        SelectBuilder links =
                block.withFields(io.vavr.collection.LinkedHashMap.of(CHILD, ends.head(), PARENT, ends.last()));
        return new AncestorSql(context, withClause, withClause.named(links.titled("links")));
    }

    /** Only the values that some row has are climbed from. */
    SelectBuilder join(AncestorJoin node, SelectBuilder left) {
        // The join must take ALL for null, so it matches on a field without the flag.
        String key = Names.fresh(
                START, name -> left.fields().containsKey(name) || node.heading().has(name));
        SelectBuilder rows = withClause.shared(left.with(key, left.value(node.column())));
        SelectBuilder starts =
                withClause.named(new GroupBySql(context, withClause).group(rows, List.of(key), List.empty(), false));
        TypedSql start = starts.value(key);
        SelectBuilder pairs =
                climb("ancestors", starts.select(), start.expr(), start.expr(), (from, parent) -> List.empty());
        String dimension = node.dimension().name();
        SelectBuilder named = pairs.withFields(io.vavr.collection.LinkedHashMap.of(
                key, SqlColumn.of(pairs.value(START).withNullable(start.nullable())),
                dimension, SqlColumn.of(pairs.value(REACHED).withNullable(start.nullable()))));
        return new JoinSql(context, withClause).inner(rows, named, List.of(Match.on(key)), List.of(dimension));
    }

    /**
     * The least value of a circle is less than its neighbours there, and comes back to itself through greater values.
     * Looking only for such values spares nearly all the pairs of a deep hierarchy.
     */
    SelectBuilder circle(Circle node) {
        Expr child = end("above", CHILD);
        Expr parent = end("above", PARENT);
        Select dips = Select.from(table(), "above")
                .join(new Select.From("JOIN", table(), "below", List.of(Exprs.equal(end("below", PARENT), child))))
                .where(List.of(
                        compare(Operator.LESS, child, parent), compare(Operator.LESS, child, end("below", CHILD))));
        SelectBuilder pairs = climb(
                "climbed", dips, child, parent, (start, next) -> List.of(compare(Operator.LESS_OR_EQUAL, start, next)));
        SqlColumn start = pairs.field(START);
        return pairs.where(List.of(
                        Exprs.equal(start.value().expr(), pairs.value(REACHED).expr())))
                .with(node.dimension(), start)
                .limited(context.order(start, false), Option.of(1L), "circle");
    }

    /** @param goesOn the conditions under which a start goes on to a parent */
    private SelectBuilder climb(
            String title, Select first, Expr start, Expr reached, BiFunction<Expr, Expr, List<Expr>> goesOn) {
        String name = withClause.freshName(title);
        Expr ownStart = new Expr.Column(name, START);
        Expr ownReached = new Expr.Column(name, REACHED);
        Select next = Select.from(List.of(name), name)
                .join(new Select.From("JOIN", table(), "link", List.of(Exprs.equal(end("link", CHILD), ownReached))))
                .where(goesOn.apply(ownStart, end("link", PARENT)));
        List<Select> parts = List.of(pair(first, start, reached), pair(next, ownStart, end("link", PARENT)));
        return withClause
                .define(new NamedQuery.Union(name, parts, NamedQuery.Reading.RECURSIVE_DISTINCT))
                .with(START, TypedSql.of(ownStart, type(), false))
                .with(REACHED, TypedSql.of(ownReached, type(), false));
    }

    /** Both parts of a recursive query must give the very same type and collation. */
    private Select pair(Select rows, Expr start, Expr reached) {
        List<Expr> values = List.of(start, reached)
                .map(value -> context.cast(value, type()))
                .map(value -> type().equals(Type.TEXT) ? context.spell(Construct.EXACT_TEXT, value) : value);
        return rows.withItems(values.zipWith(List.of(START, REACHED), Select.Item::new));
    }

    private Expr compare(Operator operator, Expr first, Expr second) {
        return Exprs.apply(
                operator, List.of(first, second).map(value -> context.ordered(TypedSql.of(value, type(), false))));
    }

    private Type type() {
        return links.value(CHILD).type();
    }

    private List<String> table() {
        return links.select().from().single().path();
    }

    private Expr end(String alias, String field) {
        return Exprs.requalify(links.value(field).expr(), alias);
    }
}
