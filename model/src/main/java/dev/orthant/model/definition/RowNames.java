package dev.orthant.model.definition;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.At;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.TopValues;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Supplier;

/**
 * Resolves the names of an expression that reads rows: a key, a filter, a field or the argument of an aggregate.
 *
 * @param fields the declared fields, each resolved when it is first asked for
 * @param measures the names of the measures, which hide bare columns
 * @param own the definitions that the handles of the model's fields and measures carry
 */
public record RowNames(
        TableGraph tables,
        Map<String, Supplier<FieldDefinition>> fields,
        List<String> measures,
        Set<UnresolvedExpression.Meaning> own) {
    /** In its own definition, the name of a field or a measure is the column that it would hide. */
    RowNames without(String defined) {
        return tables.columns().exists(column -> column.column().equalsIgnoreCase(defined))
                ? new RowNames(tables, fields.remove(defined), measures.remove(defined), own)
                : this;
    }

    /** Whether it is the handle of a field or a measure that the model does not have. */
    public boolean isForeign(Name name) {
        return name.table().isEmpty() && name.meaning().exists(meaning -> !own.contains(meaning));
    }

    /** What such a handle stands for. */
    static UnresolvedExpression definition(Name foreign) {
        return foreign.meaning()
                .flatMap(UnresolvedExpression.Meaning::expression)
                .getOrElseThrow(() -> foreign.error(
                        ErrorCode.UNKNOWN_NAME,
                        "This " + quoted(foreign.text())
                                + " is not the model's, and a time or a field of several tables must be.",
                        "Add it to the model, or get the model's own by its name."));
    }

    /** If linked, a column stands for all that links match it with. A bare name of several always does. */
    public UnresolvedExpression resolve(UnresolvedExpression written, boolean linked) {
        UnresolvedExpression bare = written.bare();
        if (bare instanceof Name name) {
            return Syntax.at(
                    isForeign(name) ? resolve(definition(name), linked) : name(name, linked), written.location());
        } else if (bare instanceof Level level && level.start().isEmpty()) {
            return Syntax.at(level(level, written, linked), written.location());
        } else if (bare instanceof Aggregation
                || bare instanceof At
                || bare instanceof Extension
                || bare instanceof WindowCall) {
            throw written.error(
                    ErrorCode.MISPLACED,
                    Syntax.quote(written) + " reads several rows, but a value of one row is needed here.",
                    "Ask for it in the braces of `by`. To filter on it, put a `where` after that.");
        } else if (bare instanceof TopValues) {
            throw written.error(ErrorCode.MISPLACED, "`top ... else ...` stands only as a key of a question's `by`.");
        }
        return Syntax.map(written, operand -> resolve(operand, linked));
    }

    private UnresolvedExpression name(Name name, boolean linked) {
        if (name.isQualified()) {
            throw name.error(
                    ErrorCode.MISPLACED,
                    "`left.` and `right.` stand only in a join.",
                    "In a model, write `table.column`.");
        }
        if (name.table().isDefined()) {
            String table = tables.require(Name.at(name.table().get(), name.location()));
            return column(name, new ColumnReference(table, TableGraph.column(tables.table(table), name), linked));
        }
        String known = name.findIn(bareNames()).getOrElseThrow(() -> unknown(name));
        if (fields.containsKey(known)) {
            return fields.get(known).get().get().reference();
        }
        List<ColumnReference> columns = columnsNamed(known);
        if (measures.contains(known)) {
            throw name.error(
                    ErrorCode.MISPLACED,
                    quoted(known) + " is a measure, but a value of one row is needed here.",
                    columns.isEmpty()
                            ? ""
                            : "For the column, write "
                                    + Syntax.quote(columns.head().expression()) + ".",
                    "To filter on a measure, put `where` after `by`. To aggregate one, say over what, as in `avg("
                            + Spelling.escapedName(known) + " by ...)`.");
        }
        if (!tables.matched(columns.head()).containsAll(columns)) {
            throw ambiguous(name, columns);
        }
        // The field's own table is the one that the others link to, whatever it calls the column.
        List<ColumnReference> field =
                tables.lowest(columns.map(ColumnReference::table)).size() == 1
                        ? columns
                        : tables.matched(columns.head());
        ColumnReference own = field.find(column -> column.table()
                        .equals(tables.lowest(field.map(ColumnReference::table)).head()))
                .get();
        return column(name, new ColumnReference(own.table(), own.column(), linked || columns.size() > 1));
    }

    private UnresolvedExpression column(Name name, ColumnReference column) {
        Type actual = tables.type(column);
        if (name.kind() != Type.Kind.NULL && actual.kind() != Type.Kind.NULL && name.kind() != actual.kind()) {
            throw name.error(
                    ErrorCode.TYPE_MISMATCH,
                    "The column " + Syntax.quote(column.expression()) + " is " + actual + ", but its handle says "
                            + name.kind() + ".");
        }
        return column.expression();
    }

    /** A table that no link names but by its roles does not make their columns ambiguous. */
    List<ColumnReference> columnsNamed(String name) {
        List<ColumnReference> all = tables.names()
                .filter(table -> tables.table(table).heading().has(name))
                .map(table -> new ColumnReference(table, name, false));
        return all.filter(column -> tables.standsFor(column.table()).contains(column.table()));
    }

    static OrthantException ambiguous(UnresolvedExpression name, List<ColumnReference> columns) {
        return name.error(
                ErrorCode.AMBIGUOUS_NAME,
                "Several tables have a column " + quoted(columns.head().column()) + ".",
                "Say which: "
                        + columns.map(column -> Syntax.quote(column.expression()))
                                .mkString(" or ") + ".");
    }

    /** Every name that may stand without a table. */
    public List<String> bareNames() {
        return fields.keysIterator()
                .toList()
                .appendAll(measures)
                .appendAll(tables.names()
                        .flatMap(table -> tables.table(table).heading().names()));
    }

    private OrthantException unknown(Name name) {
        if (name.findIn(tables.names()).isDefined()) {
            return name.error(
                    ErrorCode.MISPLACED,
                    quoted(name.text()) + " is a table.",
                    "Name one of its columns after a dot, or count its rows with `count("
                            + Spelling.escapedName(name.text()) + ")`.");
        }
        return Names.unknown(
                        "The model has",
                        "field",
                        name.text(),
                        fields.keysIterator()
                                .toList()
                                .appendAll(tables.columns().map(ColumnReference::column)))
                .at(name.location());
    }

    private UnresolvedExpression level(Level level, UnresolvedExpression written, boolean linked) {
        HierarchyDefinition hierarchy = level.hierarchy();
        int last = hierarchy.hasAncestors(level.index()) ? level.index() - 1 : level.index();
        List<UnresolvedExpression> ways = List.rangeClosed(0, last)
                .flatMap(start -> starts(hierarchy.name(start), written, linked)
                        .map(value -> start == level.index()
                                ? value
                                : new Level(
                                        new HierarchyDefinition(
                                                hierarchy.name(),
                                                hierarchy.rungs().drop(start),
                                                hierarchy.source()),
                                        level.index() - start,
                                        Option.of(value))));
        String spelt = Syntax.text(level);
        if (ways.isEmpty()) {
            throw written.error(
                    ErrorCode.INVALID_LEVEL,
                    Syntax.quote(level) + " starts from a field named like one of its levels, and the model has none.",
                    "Say where to start, as in " + Spelling.escaped(spelt) + "(table.column).");
        }
        return new Extension(new FieldForm.Levels(spelt), ways);
    }

    private Option<UnresolvedExpression> starts(String level, UnresolvedExpression written, boolean linked) {
        Name name = Name.at(level, written.location());
        return name.findIn(bareNames())
                .filter(known -> !measures.contains(known))
                .map(unused -> name(name, linked));
    }
}
