package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.dialect.Limit;
import dev.orthant.sqlgen.translation.SelectBuilder.Clause;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.NamedQuery;
import dev.orthant.sqlgen.tree.NamedQuery.Reading;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.Tuple;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** The {@code WITH} clause of a statement, and the rules for when a block must end and become a part of it. */
final class WithClause {
    /** An expression larger than this is named, and not repeated in the expressions that read it. */
    static final int LARGEST_REPEATED = 24;

    private final StatementContext context;
    private final Aliases names;
    private final ArrayList<NamedQuery> queries = new ArrayList<>();
    private final Flattening flattening = new Flattening();
    final StatementLimits limits;
    final Indexes indexes = new Indexes();

    /** @param tables the names that a named query would hide */
    WithClause(StatementContext context, Iterable<String> tables) {
        this.context = context;
        names = new Aliases(tables);
        limits = new StatementLimits(context.dialect);
    }

    List<NamedQuery> all() {
        return List.ofAll(queries);
    }

    String freshName(String title) {
        return names.fresh((context.has(Feature.NAMED_QUERIES_HIDE_TABLES) ? "" : "#") + alias(title));
    }

    /** An alias for a table of this name that the dialect accepts. */
    String alias(String name) {
        return new Aliases().fresh(context.has(Feature.UNICODE_ALIASES) ? name : name.replaceAll("\\P{ASCII}", "_"));
    }

    /** Adds a named query, and starts a block on it whose fields the caller gives. */
    SelectBuilder define(NamedQuery definition) {
        limits.add(definition);
        queries.add(definition);
        String name = definition.name();
        if (definition instanceof NamedQuery.Listed listed) {
            listed.columns().forEach(column -> indexes.add(List.of(name), column));
        }
        return SelectBuilder.of(Select.from(List.of(name), name), "derived");
    }

    /** Closes the block as a named query, unless it is a bare table already, and starts a block that reads it. */
    SelectBuilder named(SelectBuilder block) {
        return block.isBare() ? block : union(List.of(block), block.title(), Reading.AS_IT_LIKES);
    }

    /** A bare table for a block that is read more than once. */
    SelectBuilder shared(SelectBuilder block) {
        return block.isOneTable() && !block.isBare() && !isDefined(block)
                ? union(List.of(block), block.title(), Reading.REPEATED)
                : named(block);
    }

    /** A block whose rows a join can find by these fields, without reading them all for each row of its other side. */
    SelectBuilder searchable(SelectBuilder block, List<String> keys) {
        List<Expr> values = keys.map(key -> block.value(key).expr()).filter(key -> !Exprs.isConstant(key));
        boolean found = context.has(Feature.HASH_JOINS)
                || isStored(block)
                || values.isEmpty()
                // An index on one key is no help if a computed one, which has none, tells the rows apart.
                || (values.forAll(Expr.Column.class::isInstance) && values.exists(key -> indexes.canFind(block, key)));
        return found ? block : apart(block);
    }

    /** A bare table that the database computes by itself, and does not merge into its reader. */
    SelectBuilder apart(SelectBuilder block) {
        return union(List.of(block), block.title(), Reading.APART);
    }

    /** Whether no planner could merge the block into the query that reads it. */
    private static boolean isStored(SelectBuilder block) {
        return block.last() != Clause.WHERE;
    }

    private boolean isDefined(SelectBuilder block) {
        Select.From table = block.select().from().head();
        return queries.stream().anyMatch(query -> table.reads(query.name()));
    }

    /** A block over which these expressions can be written without repeating a large field or a computed group key. */
    SelectBuilder readable(SelectBuilder block, List<TypedExpression> expressions) {
        List<Expr> computedKeys = block.select().groupBy().filter(key -> !(key instanceof Expr.Column));
        Predicate<Expr> needsName = read -> read.size() > LARGEST_REPEATED
                || computedKeys.contains(read)
                || (!context.dialect.has(Feature.WINDOWS_IN_EXPRESSIONS)
                        && Exprs.contains(read, Expr.Over.class::isInstance));
        return reads(block, expressions).exists(needsName) ? named(block) : block;
    }

    /** The expressions that are more than a column or a constant. */
    static List<TypedExpression> computed(List<NamedExpression> columns) {
        return columns.map(NamedExpression::expression)
                .filter(each -> !each.children().isEmpty());
    }

    /** A block that can still be filtered, joined and grouped. */
    SelectBuilder rows(SelectBuilder block, List<TypedExpression> expressions) {
        return block.last() == Clause.WHERE ? readable(block, expressions) : named(block);
    }

    /** A block in which window functions can read these expressions. */
    SelectBuilder windowed(SelectBuilder block, List<TypedExpression> expressions) {
        boolean open = block.last() == Clause.WINDOW
                && hasRoomForWindow(block)
                && !reads(block, expressions).exists(read -> Exprs.contains(read, Expr.Over.class::isInstance));
        return open ? readable(block, expressions) : rows(block, expressions);
    }

    private boolean hasRoomForWindow(SelectBuilder block) {
        int most = context.dialect.most(Limit.WINDOWS);
        if (most == Integer.MAX_VALUE) {
            return true;
        }
        Seq<Expr.Over> windows =
                block.fields().values().flatMap(SqlColumn::keys).flatMap(WithClause::windows);
        windows = windows.distinctBy(window -> Tuple.of(window.partition(), window.order()));
        return windows.size() < most;
    }

    private static List<Expr.Over> windows(Expr expr) {
        return expr instanceof Expr.Over window
                ? List.of(window)
                : expr.children().flatMap(WithClause::windows);
    }

    private static List<Expr> reads(SelectBuilder block, List<TypedExpression> expressions) {
        return block.keys(expressions.flatMap(Expressions::columns).distinct());
    }

    /** The {@code UNION ALL} of blocks that have the same fields. */
    SelectBuilder union(List<SelectBuilder> parts, String title) {
        if (parts.size() == 1) {
            return parts.head();
        }
        return union(parts.map(part -> part.last() == Clause.LIMIT ? named(part) : part), title, Reading.AS_IT_LIKES);
    }

    private SelectBuilder union(List<SelectBuilder> parts, String title, Reading reading) {
        String table = freshName(title);
        Aliases aliases = new Aliases();
        // What each part gives for a column, so that two fields with the same values share one.
        java.util.Map<List<Expr>, String> columns = new java.util.LinkedHashMap<>();
        BiFunction<String, List<Expr>, Expr> column =
                (hint, exprs) -> new Expr.Column(table, columns.computeIfAbsent(exprs, unused -> aliases.fresh(hint)));
        Map<String, SqlColumn> fields = LinkedHashMap.empty();
        for (String name : parts.head().fields().keySet()) {
            List<SqlColumn> own = parts.map(part -> part.field(name));
            List<TypedSql> values = own.map(SqlColumn::value);
            SqlColumn field = own.head();
            if (!own.forAll(SqlColumn::isAlwaysAll)) {
                Expr value = column.apply(name, values.map(TypedSql::expr));
                boolean neverAll = own.forAll(SqlColumn::isNeverAll);
                Expr flag = neverAll ? Exprs.ZERO : column.apply(name + "_is_all", own.map(SqlColumn::flag));
                field = new SqlColumn(TypedSql.anyOf(value, values, values.exists(TypedSql::nullable)), flag);
            }
            fields = fields.put(name, field);
        }
        if (columns.isEmpty() || parts.exists(part -> lacksAggregate(part, columns.keySet(), parts.indexOf(part)))) {
            columns.putIfAbsent(
                    parts.map(part -> part.isOneGroup() ? Exprs.COUNT_ROWS : Exprs.ONE), aliases.fresh("cells"));
        }
        List<Select> selects = parts.zipWithIndex((part, index) -> part.select()
                .withItems(List.ofAll(columns.entrySet())
                        .map(entry -> new Select.Item(entry.getKey().get(index), entry.getValue()))));
        Reading chosen = flattening.goesTooFar(table, selects) ? Reading.APART : reading;
        boolean stored = chosen == Reading.APART || parts.size() > 1 || isStored(parts.head());
        columns.forEach((exprs, alias) -> {
            if (stored || indexes.canFind(parts.head(), exprs.head())) {
                indexes.add(List.of(table), alias);
            }
        });
        return define(new NamedQuery.Union(table, selects, chosen)).withFields(fields);
    }

    private static boolean lacksAggregate(SelectBuilder part, Iterable<List<Expr>> columns, int index) {
        return part.isOneGroup() && !List.ofAll(columns).exists(exprs -> showsGrouping(exprs.get(index)));
    }

    /** In a block of one group, only an aggregate can read a column. */
    static boolean showsGrouping(Expr expr) {
        return Exprs.contains(expr, part -> part instanceof Expr.Column || part.equals(Exprs.COUNT_ROWS));
    }
}
