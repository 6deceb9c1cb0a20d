package dev.orthant.sqlgen.tree;

import dev.orthant.algebra.value.Texts;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.ExprPrinter.Qualified;
import dev.orthant.sqlgen.tree.NamedQuery.Reading;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.ArrayList;
import java.util.function.Predicate;

/** Lays a statement out: a clause on each line, and an item on each line where they do not fit on one. */
public final class Printer {
    private static final String INDENT = "  ";
    /** A little below the lowest limit that any of the databases has for one statement. */
    private static final int MOST_PARAMETERS = 30_000;

    private final Dialect dialect;
    private final ExprPrinter exprs;
    private final ArrayList<String> lines = new ArrayList<>();

    private Printer(Dialect dialect, boolean binds) {
        this.dialect = dialect;
        this.exprs = new ExprPrinter(dialect, binds);
    }

    /** SQL with a marker for each of these values. */
    public record Bound(String sql, List<Expr.Value> parameters) {}

    /** With the values written in. */
    public static String text(Statement statement, Dialect dialect) {
        return new Printer(dialect, false).print(statement);
    }

    public static String text(Expr expr, Dialect dialect) {
        return new ExprPrinter(dialect, false).print(expr, Qualified.NONE);
    }

    /** With the values as parameters, unless they are more than a statement can have. */
    public static Bound bound(Statement statement, Dialect dialect) {
        Printer printer = new Printer(dialect, true);
        String sql = printer.print(statement);
        List<Expr.Value> parameters = printer.exprs.parameters();
        return parameters.size() <= MOST_PARAMETERS
                ? new Bound(sql, parameters)
                : new Bound(text(statement, dialect), List.empty());
    }

    private String print(Statement statement) {
        boolean recursive = statement.with().exists(each -> each.reading().isRecursive());
        String before = recursive ? "WITH RECURSIVE " : "WITH ";
        for (NamedQuery definition : statement.with()) {
            definition(before, definition, recursive);
            String fence = isFenced(statement, definition) ? dialect.spelling(Construct.FENCE) : null;
            if (fence == null && definition.reading() == Reading.APART) {
                fence = dialect.spelling(Construct.KEEP_APART);
            }
            if (fence != null) {
                lines.add(INDENT + fence);
            }
            before = "), ";
        }
        if (!statement.with().isEmpty()) {
            lines.add(")");
        }
        select(statement.select(), "");
        return String.join("\n", lines);
    }

    private static boolean isFenced(Statement statement, NamedQuery definition) {
        return definition instanceof NamedQuery.Union union
                && (union.reading() == Reading.AS_IT_LIKES || union.reading() == Reading.APART)
                && union.parts().last().limit().isEmpty()
                && statement.joins(union.name());
    }

    /** @param recursive whether any named query is recursive, in which case H2 wants all to list their columns */
    private void definition(String before, NamedQuery definition, boolean recursive) {
        String start = before + dialect.quote(definition.name());
        if (definition instanceof NamedQuery.Listed listed) {
            lines.add(start + columns(listed.columns()) + " AS (");
            List<List<String>> rows = listed.rows().map(row -> row.map(value -> exprs.print(value, Qualified.NONE)));
            list(INDENT, "VALUES", rows.map(row -> row.mkString("(", ", ", ")")));
            return;
        }
        NamedQuery.Union union = (NamedQuery.Union) definition;
        boolean repeated = union.reading() == Reading.REPEATED && dialect.has(Feature.NOT_MATERIALIZED);
        String columns = recursive ? columns(union.columns()) : "";
        lines.add(start + columns + (repeated ? " AS NOT MATERIALIZED (" : " AS ("));
        select(union.parts().head(), INDENT);
        for (Select part : union.parts().tail()) {
            lines.add(INDENT + (union.reading() == Reading.RECURSIVE_DISTINCT ? "UNION" : "UNION ALL"));
            select(part, INDENT);
        }
    }

    private String columns(List<String> names) {
        return names.map(dialect::quote).mkString(" (", ", ", ")");
    }

    private void select(Select select, String indent) {
        boolean several = select.from().size() > 1;
        // Where an alias has a column's name, databases disagree on which of the two a later clause means.
        Set<String> shadowed = select.items()
                .filter(item -> !isOwnName(item))
                .map(item -> Texts.lower(item.alias()))
                .toSet();
        Predicate<String> ambiguous = name -> several || shadowed.contains(Texts.lower(name));
        Qualified early = new Qualified(name -> several, ambiguous);
        Qualified late = new Qualified(ambiguous, ambiguous);
        // H2 matches a select item to a computed GROUP BY key only if both are spelt the same.
        boolean plainKeys = select.groupBy().forAll(Expr.Column.class::isInstance);
        Qualified listed = dialect.has(Feature.GROUPING_SETS) || plainKeys ? early : late;
        list(indent, "SELECT", select.items().map(item -> exprs.print(item.expr(), listed) + alias(item)));
        select.from().forEachWithIndex((table, index) -> {
            String name = table.path().map(dialect::quote).mkString(".")
                    + (table.reads(table.alias()) ? "" : " AS " + dialect.quote(table.alias()));
            String start = (index == 0 ? "FROM" : table.join()) + " " + name;
            if (table.on().isEmpty()) {
                lines.add(indent + start);
            }
            conditions(indent, start + " ON", table.on(), early);
        });
        conditions(indent, "WHERE", select.where(), early);
        list(indent, "GROUP BY", select.groupBy().map(key -> exprs.print(key, late)));
        conditions(indent, "HAVING", select.having(), late);
        list(indent, "ORDER BY", select.orderBy().map(each -> sortKey(select, each.key(), late) + each.suffix()));
        select.limit().forEach(count -> lines.add(indent + "LIMIT " + count));
    }

    private String alias(Select.Item item) {
        return isOwnName(item) ? "" : " AS " + dialect.quote(item.alias());
    }

    private static boolean isOwnName(Select.Item item) {
        return item.expr() instanceof Expr.Column column && column.name().equals(item.alias());
    }

    private String sortKey(Select select, Expr key, Qualified qualified) {
        return select.items()
                .find(item -> item.expr().equals(key) && !isOwnName(item))
                .map(Select.Item::alias)
                .filter(alias -> select.items().count(item -> item.alias().equalsIgnoreCase(alias)) == 1)
                .map(dialect::quote)
                .getOrElse(() -> exprs.print(key, qualified));
    }

    private void list(String indent, String keyword, List<String> items) {
        String line = items.mkString(indent + keyword + " ", ", ", "");
        if (line.length() > Wrapping.WIDTH) {
            lines.add(indent + keyword);
            lines.add(items.map(item -> Wrapping.wrap(indent + INDENT, item)).mkString(",\n"));
        } else if (!items.isEmpty()) {
            lines.add(line);
        }
    }

    private void conditions(String indent, String keyword, List<Expr> all, Qualified qualified) {
        if (all.isEmpty()) {
            return;
        }
        List<Expr> conditions = all.size() > Exprs.LONGEST_CHAIN ? List.of(Exprs.and(all)) : all;
        int least = conditions.size() > 1 ? Operator.AND.precedence : 0;
        List<String> terms = conditions.map(term -> exprs.operand(term, least, qualified));
        String line = terms.mkString(indent + keyword + " ", " AND ", "");
        if (line.length() > Wrapping.WIDTH) {
            String first = keyword.endsWith(" ON")
                    ? indent + keyword.substring(0, keyword.length() - " ON".length()) + "\n"
                            + Wrapping.wrap(indent + INDENT, "ON " + terms.head())
                    : Wrapping.wrap(indent, keyword + " " + terms.head());
            List<String> rest = terms.tail().map(term -> Wrapping.wrap(indent + INDENT, "AND " + term));
            line = rest.prepend(first).mkString("\n");
        }
        lines.add(line);
    }
}
