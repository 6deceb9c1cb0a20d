package dev.orthant.model.definition;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.Tuple;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/** A model's tables and links. From any table there is at most one path to any other. */
public final class TableGraph {
    private final Map<String, TableDefinition> tables;
    private final List<Link> links;

    /** For each table, the last link on the path to each other table that it reaches. */
    private final Map<String, Map<String, Link>> paths;

    /** For each column that a link matches by equality, all the columns that are one field with it. */
    private final Map<ColumnReference, List<ColumnReference>> matched;

    private TableGraph(
            Map<String, TableDefinition> tables,
            List<Link> links,
            Map<String, Map<String, Link>> paths,
            Map<ColumnReference, List<ColumnReference>> matched) {
        this.tables = tables;
        this.links = links;
        this.paths = paths;
        this.matched = matched;
    }

    public static TableGraph of(List<TableDefinition> definitions) {
        Map<String, TableDefinition> tables = LinkedHashMap.empty();
        for (TableDefinition table : definitions) {
            String name = table.name().text();
            if (tables.get(name)
                    .exists(known -> !Identity.same(known.rows(), table.rows())
                            || !known.roleOf().equals(table.roleOf()))) {
                throw table.name()
                        .error(
                                ErrorCode.DUPLICATE_NAME,
                                "The model has two tables named " + quoted(name) + ".",
                                "Give one of them another name.");
            }
            tables = tables.containsKey(name) ? tables : tables.put(name, table);
        }
        return new TableGraph(tables, List.empty(), tables.mapValues(unused -> HashMap.empty()), HashMap.empty());
    }

    public TableGraph withLink(TableDefinition from, TableDefinition to, List<Step.Pair> pairs) {
        String start = from.name().text();
        String end = to.name().text();
        String role = "Give the table a role, as in `link " + Spelling.escapedName(start) + " -> "
                + Spelling.escapedName(to.roleOf().getOrElse(end)) + " as " + Spelling.escapedName("other_" + end)
                + "`.";
        if (reaches(end, start)) {
            throw to.name()
                    .error(
                            ErrorCode.INVALID_MODEL,
                            "This link closes a circle: "
                                    + text(route(end, start).append(end)) + ".",
                            role);
        }
        for (String source : names().filter(name -> reaches(name, start))) {
            for (String twice : reach(end).find(name -> reaches(source, name))) {
                throw to.name()
                        .error(
                                ErrorCode.INVALID_MODEL,
                                "This link makes a second path from " + quoted(source) + " to " + quoted(twice) + ": "
                                        + text(route(source, start).appendAll(route(end, twice))) + ", beside "
                                        + text(route(source, twice)) + ".",
                                role);
            }
        }
        Link link = Link.of(from, to, pairs);
        Map<String, Link> beyond = paths.get(end).get().put(end, link);
        return new TableGraph(
                tables,
                links.append(link),
                paths.map((name, known) -> Tuple.of(name, reaches(name, start) ? known.merge(beyond) : known)),
                link.conditions().foldLeft(matched, (known, condition) -> merged(known, link, condition)));
    }

    private static Map<ColumnReference, List<ColumnReference>> merged(
            Map<ColumnReference, List<ColumnReference>> known, Link link, Link.Condition condition) {
        List<ColumnReference> field = condition
                .column()
                .toList()
                .flatMap(column -> List.of(
                        new ColumnReference(link.from(), column, false),
                        new ColumnReference(link.to(), condition.dimension(), false)))
                .flatMap(column -> known.getOrElse(column, List.of(column)))
                .distinct();
        return field.foldLeft(known, (all, column) -> all.put(column, field));
    }

    private List<String> route(String from, String to) {
        return path(from, to).map(Link::to).prepend(from);
    }

    private static String text(List<String> route) {
        return route.map(Spelling::escapedName).mkString("`", " -> ", "`");
    }

    public List<String> names() {
        return tables.keysIterator().toList();
    }

    public TableDefinition table(String name) {
        return tables.get(name).get();
    }

    /** The name of the table that is meant. */
    public String require(Name name) {
        return Syntax.within(name.location(), () -> Names.require("table", name.text(), names()));
    }

    /** The name of the table's column that is meant. */
    static String column(TableDefinition table, Name name) {
        List<String> columns = table.heading().names();
        return name.findIn(columns)
                .getOrElseThrow(
                        () -> Names.unknown(quoted(table.name().text()) + " has", "column", name.text(), columns)
                                .at(name.location()));
    }

    public List<Link> links() {
        return links;
    }

    public boolean reaches(String from, String to) {
        return from.equals(to) || paths.get(from).get().containsKey(to);
    }

    /** The tables that one reaches, itself included. */
    public List<String> reach(String from) {
        return names().filter(name -> reaches(from, name));
    }

    /** The links that lead from a table to one that it reaches. */
    public List<Link> path(String from, String to) {
        List<Link> path = List.empty();
        for (String end = to; !end.equals(from); end = path.head().from()) {
            path = path.prepend(paths.get(from).get().get(end).get());
        }
        return path;
    }

    /** A table that links name only by its roles stands for those. Any other stands for itself. */
    List<String> standsFor(String table) {
        boolean linked =
                links.exists(link -> link.from().equals(table) || link.to().equals(table));
        return names().filter(name -> !linked && table(name).roleOf().contains(table))
                .orElse(List.of(table));
    }

    /** The same links between tables whose columns have more orders. */
    TableGraph withRows(String table, Pipeline rows) {
        TableDefinition old = table(table);
        return new TableGraph(
                tables.put(table, new TableDefinition(old.name(), rows, old.roleOf())), links, paths, matched);
    }

    /** Those of the tables that reach none of the others. */
    public List<String> lowest(List<String> candidates) {
        return candidates.reject(name -> candidates.exists(other -> !other.equals(name) && reaches(name, other)));
    }

    /** The columns that are one field with this one, itself included. */
    public List<ColumnReference> matched(ColumnReference column) {
        return matched.getOrElse(column.plain(), List.of(column.plain()));
    }

    /** The columns from which a table could read this one: for a linked column, those of the rows that link to it. */
    public List<ColumnReference> nearest(String root, ColumnReference column) {
        List<ColumnReference> reached = column.linked() ? matched(column) : List.of(column);
        return reached.contains(column.plain()) && reaches(root, column.table())
                ? List.of(column.linked() ? linking(root, column.plain()) : column)
                : reached.filter(each -> reaches(root, each.table()))
                        .map(each -> linking(root, each))
                        .distinct();
    }

    private ColumnReference linking(String root, ColumnReference column) {
        return paths.get(root)
                .get()
                .get(column.table())
                .flatMap(link -> link.conditions()
                        .find(condition -> condition.dimension().equals(column.column()))
                        .flatMap(Link.Condition::column)
                        .map(name -> linking(root, new ColumnReference(link.from(), name, false))))
                .getOrElse(column);
    }

    public Type type(ColumnReference column) {
        return table(column.table()).heading().column(column.column()).type();
    }

    /** Every column of every table, but for the numbers of raw facts. */
    public List<ColumnReference> columns() {
        return names().flatMap(name -> table(name)
                .heading()
                .names()
                .removeAll(table(name).rows().bound().fanOut().row())
                .map(column -> new ColumnReference(name, column, false)));
    }
}
