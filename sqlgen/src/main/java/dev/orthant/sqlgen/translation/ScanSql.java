package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.NamedQuery;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a source: a table, or cells that are written into the statement as a {@code VALUES} list. */
record ScanSql(StatementContext context, WithClause withClause) {
    SelectBuilder scan(Scan node, TableReference table, Set<String> wanted) {
        Heading heading = node.source().heading();
        Option<String> counted = heading.dimensionNames()
                .filter(wanted::contains)
                .find(name -> !table.columns().containsKey(name));
        List<Attribute> read = counted.isDefined()
                ? heading.members()
                : heading.columns().filter(column -> wanted.contains(column.name()));
        List<TableColumn> stored =
                read.map(column -> table.columns().get(column.name()).get());
        for (String obstacle : stored.flatMap(TableColumn::obstacle)) {
            throw new UnsupportedPushdown(obstacle);
        }
        String name = table.path().last();
        boolean listed = table.listed().isDefined();
        SelectBuilder rows = listed
                ? listed(name, read, stored, table.listed().get())
                : SelectBuilder.of(Select.from(table.path(), withClause.alias(name)), "");
        String alias = rows.select().from().head().alias();
        if (!listed) {
            stored.filter(TableColumn::indexed).forEach(column -> withClause.indexes.add(table.path(), column.name()));
        }
        List<SqlColumn> fields = read.zipWith(stored, (attribute, column) -> field(attribute, column, alias, listed));
        rows = rows.withFields(read.map(Attribute::name).zip(fields).toLinkedMap(pair -> pair));
        for (String row : counted) {
            rows = new WindowSql(context, withClause).numbered(rows, row, List.empty(), read.map(Attribute::reference));
        }
        return rows.titled(node.source().name() + "_rows");
    }

    private SelectBuilder listed(String title, List<Attribute> read, List<TableColumn> stored, Table cells) {
        List<String> names = stored.flatMap(column -> column.flag().toList().prepend(column.name()));
        Function<Integer, List<Expr>> row =
                index -> values(read, stored, name -> cells.column(name).get(index));
        List<List<Expr>> rows = cells.cells() == 0
                ? List.of(values(read, stored, name -> null))
                : List.ofAll(cells.rows()).map(row);
        SelectBuilder block = withClause.define(
                new NamedQuery.Listed(withClause.freshName(title), names.isEmpty() ? List.of("cell") : names, rows));
        return cells.cells() > 0 ? block : block.where(List.of(Exprs.NEVER)).titled(title);
    }

    private static List<Expr> values(
            List<Attribute> read, List<TableColumn> stored, Function<String, @Nullable Object> cell) {
        List<Expr> values = read.zip(stored).flatMap(pair -> {
            Object value = cell.apply(pair._1().name());
            boolean all = value == All.ALL;
            Expr constant = new Expr.Value(all ? null : value, pair._1().type());
            return pair._2().flag().isEmpty() ? List.of(constant) : List.of(constant, all ? Exprs.ONE : Exprs.ZERO);
        });
        return values.isEmpty() ? List.of(Exprs.ONE) : values;
    }

    private SqlColumn field(Attribute attribute, TableColumn column, String alias, boolean listed) {
        if (attribute.totals() == Totals.ALWAYS) {
            return SqlColumn.all(attribute.type());
        }
        Expr expr = new Expr.Column(alias, column.name());
        boolean wide = !listed && column.form() != TableColumn.Form.NARROW_INTEGER;
        TypedSql stored = new TypedSql(expr, column.type(), column.nullable(), column.bound(), wide);
        Expr flag =
                column.flag().<Expr>map(name -> new Expr.Column(alias, name)).getOrElse(Exprs.ZERO);
        return new SqlColumn(context.cast(normalized(stored, column.form()), attribute.type()), flag);
    }

    private TypedSql normalized(TypedSql stored, TableColumn.Form form) {
        Expr expr = stored.expr();
        return switch (form) {
            case EXACT, NARROW_INTEGER -> stored;
            case OTHER_TYPE -> stored.with(converted(stored));
            case IEEE_DOUBLE -> finite(stored);
            // By way of its digits, so that 0.1 stays 0.1.
            case FLOAT_32 -> finite(stored.with(context.cast(context.cast(expr, Type.TEXT), Type.DOUBLE)));
            case COLLATED -> stored.with(context.spell(Construct.EXACT_TEXT, expr));
            case ZONED -> stored.with(context.spell(Construct.IN_UTC, expr));
        };
    }

    private TypedSql finite(TypedSql real) {
        return context.has(Feature.INFINITIES) ? context.nullUnlessFinite(real) : real;
    }

    private Expr converted(TypedSql stored) {
        Expr expr = stored.expr();
        return switch (stored.type().kind()) {
            case BOOLEAN -> Exprs.apply(Operator.NOT_EQUAL, expr, Exprs.ZERO);
            case TIMESTAMP -> context.spell(Construct.TO_TIMESTAMP, expr);
            case DECIMAL ->
                context.has(Feature.DECIMALS)
                        ? context.cast(expr, stored.type())
                        : Exprs.call("ROUND", expr, Exprs.number(stored.type().scale()));
            default -> context.cast(expr, stored.type());
        };
    }
}
