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
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a source: a table, or cells that are written in place. */
final class ScanSql {
    private final StatementContext context;
    private final WithClause definitions;

    ScanSql(StatementContext context, WithClause definitions) {
        this.context = context;
        this.definitions = definitions;
    }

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
        SelectBuilder rows = table.listed().isDefined()
                ? listed(name, read, stored, table.listed().get())
                : new SelectBuilder(
                        Select.from(table.path(), definitions.alias(name)),
                        LinkedHashMap.empty(),
                        SelectBuilder.Clause.WHERE,
                        "");
        String alias = rows.select().from().head().alias();
        if (table.listed().isEmpty()) {
            stored.filter(TableColumn::indexed).forEach(column -> definitions.indexes.add(table.path(), column.name()));
        }
        for (Tuple2<Attribute, TableColumn> pair : read.zip(stored)) {
            rows = rows.with(
                    pair._1().name(),
                    field(pair._1(), pair._2(), alias, table.listed().isDefined()));
        }
        for (String row : counted) {
            rows = new WindowSql(context, definitions)
                    .numbered(rows, row, List.empty(), read.map(Attribute::reference));
        }
        return rows.titled(node.source().name() + "_rows");
    }

    private SelectBuilder listed(String title, List<Attribute> read, List<TableColumn> stored, Table cells) {
        List<String> names = stored.flatMap(column -> column.flag().toList().prepend(column.name()));
        List<List<Expr>> rows = cells.cells() == 0
                ? List.of(values(read, stored, name -> null))
                : List.ofAll(cells.rows())
                        .map(row ->
                                values(read, stored, name -> cells.column(name).get(row)));
        SelectBuilder block = definitions.define(
                new NamedQuery.Listed(definitions.freshName(title), names.isEmpty() ? List.of("cell") : names, rows));
        return cells.cells() > 0
                ? block
                : block.then(block.select().where(List.of(Exprs.equal(Exprs.ONE, Exprs.ZERO))), block.last(), title);
    }

    private static List<Expr> values(
            List<Attribute> read, List<TableColumn> stored, Function<String, @Nullable Object> cell) {
        List<Expr> values = read.zip(stored).flatMap(pair -> {
            Object value = cell.apply(pair._1().name());
            Expr flag = value == All.ALL ? Exprs.ONE : Exprs.ZERO;
            return pair._2()
                    .flag()
                    .map(unused -> flag)
                    .toList()
                    .prepend(new Expr.Value(
                            value == All.ALL ? null : value, pair._1().type()));
        });
        return values.isEmpty() ? List.of(Exprs.ONE) : values;
    }

    private SqlColumn field(Attribute attribute, TableColumn column, String alias, boolean listed) {
        if (attribute.totals() == Totals.ALWAYS) {
            return SqlColumn.all(attribute.type());
        }
        TypedSql stored = new TypedSql(
                new Expr.Column(alias, column.name()),
                column.type(),
                column.nullable(),
                column.bound(),
                !listed && column.form() != TableColumn.Form.NARROW);
        return new SqlColumn(
                new CastSql(context).cast(inModel(stored, column.form()), attribute.type()),
                column.flag().<Expr>map(flag -> new Expr.Column(alias, flag)).getOrElse(Exprs.ZERO));
    }

    private TypedSql inModel(TypedSql stored, TableColumn.Form form) {
        Expr expr = stored.expr();
        return switch (form) {
            case EXACT, NARROW -> stored;
            case OTHER_TYPE -> stored.with(converted(stored));
            case UNBOUNDED -> context.has(Feature.INFINITIES) ? context.nullUnlessFinite(stored) : stored;
            // By way of its digits, so that 0.1 stays 0.1.
            case SINGLE ->
                inModel(
                        stored.with(context.cast(context.cast(expr, Type.TEXT), Type.DOUBLE)),
                        TableColumn.Form.UNBOUNDED);
            case COLLATED -> stored.with(context.spell(Construct.EXACT_TEXT, expr));
            case ZONED -> stored.with(context.spell(Construct.IN_UTC, expr));
        };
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
