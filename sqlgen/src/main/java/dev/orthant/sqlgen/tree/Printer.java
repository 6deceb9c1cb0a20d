package dev.orthant.sqlgen.tree;

import dev.orthant.algebra.value.Texts;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.ArrayList;
import java.util.function.Predicate;

/** Lays a statement out: a clause on each line, and an item on each line where they do not fit on one. */
public final class Printer {

    private static final String INDENT = "  ";
    /** The fewest that any of the databases takes in one statement, and some room. */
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
        return new ExprPrinter(dialect, false).print(expr, new ExprPrinter.Qualified(name -> false, name -> false));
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
        boolean recursive = statement.with().exists(each -> reading(each) == NamedQuery.Reading.RECURSIVE);
        String before = recursive ? "WITH RECURSIVE " : "WITH ";
        for (NamedQuery definition : statement.with()) {
            definition(before, definition, recursive);
            String fence = isFenced(statement, definition) ? dialect.spelling(Construct.FENCE) : null;
            if (fence == null && reading(definition) == NamedQuery.Reading.APART) {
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
                && (union.reading() == NamedQuery.Reading.AS_IT_LIKES || union.reading() == NamedQuery.Reading.APART)
                && union.parts().last().limit().isEmpty()
                && statement.joins(union.name());
    }

    private static NamedQuery.Reading reading(NamedQuery definition) {
        return definition instanceof NamedQuery.Union union ? union.reading() : NamedQuery.Reading.AS_IT_LIKES;
    }

    /** @param recursive whether any is, in which case H2 wants all to list their columns */
    private void definition(String before, NamedQuery definition, boolean recursive) {
        String start = before + dialect.quote(definition.name());
        if (definition instanceof NamedQuery.Listed listed) {
            ExprPrinter.Qualified none = new ExprPrinter.Qualified(name -> false, name -> false);
            lines.add(start + columns(listed.columns()) + " AS (");
            List<String> rows = listed.rows()
                    .map(row -> row.map(value -> exprs.print(value, none)).mkString("(", ", ", ")"));
            list(INDENT, "VALUES", rows);
            return;
        }
        NamedQuery.Union union = (NamedQuery.Union) definition;
        boolean repeated = union.reading() == NamedQuery.Reading.REPEATED && dialect.has(Feature.NOT_MATERIALIZED);
        lines.add(start
                + (recursive ? columns(union.parts().head().items().map(Select.Item::alias)) : "")
                + (repeated ? " AS NOT MATERIALIZED (" : " AS ("));
        select(union.parts().head(), INDENT);
        for (Select part : union.parts().tail()) {
            lines.add(INDENT + "UNION ALL");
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
        ExprPrinter.Qualified early = new ExprPrinter.Qualified(name -> several, ambiguous);
        ExprPrinter.Qualified late = new ExprPrinter.Qualified(ambiguous, ambiguous);
        // H2 knows a computed key again only if it is spelt the same.
        ExprPrinter.Qualified listed =
                dialect.has(Feature.GROUPING_SETS) || select.groupBy().forAll(Expr.Column.class::isInstance)
                        ? early
                        : late;
        list(
                indent,
                "SELECT",
                select.items()
                        .map(item -> exprs.print(item.expr(), listed)
                                + (isOwnName(item) ? "" : " AS " + dialect.quote(item.alias()))));
        select.from().forEachWithIndex((table, index) -> {
            String name = table.path().map(dialect::quote).mkString(".")
                    + (isOwnName(table) ? "" : " AS " + dialect.quote(table.alias()));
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

    private static boolean isOwnName(Select.From table) {
        return table.path().equals(List.of(table.alias()));
    }

    private static boolean isOwnName(Select.Item item) {
        return item.expr() instanceof Expr.Column column && column.name().equals(item.alias());
    }

    private String sortKey(Select select, Expr key, ExprPrinter.Qualified qualified) {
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

    private void conditions(String indent, String keyword, List<Expr> all, ExprPrinter.Qualified qualified) {
        List<Expr> conditions = all.size() > Exprs.LONGEST_CHAIN ? List.of(Exprs.and(all)) : all;
        int least = conditions.size() > 1 ? Operator.AND.precedence : 0;
        List<String> terms = conditions.map(term -> exprs.operand(term, least, qualified));
        String line = terms.mkString(indent + keyword + " ", " AND ", "");
        if (line.length() > Wrapping.WIDTH && !terms.isEmpty()) {
            String first = keyword.endsWith(" ON")
                    ? indent + keyword.substring(0, keyword.length() - " ON".length()) + "\n"
                            + Wrapping.wrap(indent + INDENT, "ON " + terms.head())
                    : Wrapping.wrap(indent, keyword + " " + terms.head());
            line = terms.tail()
                    .map(term -> Wrapping.wrap(indent + INDENT, "AND " + term))
                    .prepend(first)
                    .mkString("\n");
        }
        if (!terms.isEmpty()) {
            lines.add(line);
        }
    }
}
