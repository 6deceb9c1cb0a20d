package dev.orthant.model.definition;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.JavaApply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Resolves an aggregate of rows, and finds its home. */
record Homes(Definitions model, RowNames names) {
    MeasureTerm.OverRows resolve(UnresolvedExpression written) {
        Aggregation call = (Aggregation) written.bare();
        Option<String> counted = countedTable(call);
        List<UnresolvedExpression> arguments =
                counted.isDefined() ? List.empty() : call.arguments().map(this::value);
        List<UnresolvedExpression> terms =
                call.filter().toList().flatMap(Syntax::terms).map(this::value);
        String home = counted.getOrElse(() -> home(written, readsRows(arguments) ? arguments : terms));
        FieldReader reader = new FieldReader(model, home);
        for (UnresolvedExpression unreached : arguments.reject(reader::reaches)) {
            throw unreached.error(
                    ErrorCode.INVALID_QUESTION,
                    "The home of this aggregate is " + quoted(home) + ", which does not reach "
                            + Syntax.quote(unreached) + ".");
        }
        // A column that the home does not reach may still be one field with one that it does.
        List<UnresolvedExpression> filters = terms.map(term -> reader.reaches(term) ? term : linked(term));
        List<UnresolvedExpression> own = filters.filter(reader::reaches);
        for (UnresolvedExpression inner : filters.reject(reader::reaches)
                .appendAll(arguments)
                .appendAll(own)
                .flatMap(Homes::aggregates)) {
            checkNested(
                    inner,
                    home,
                    filters.reject(reader::reaches).flatMap(Homes::aggregates).contains(inner));
        }
        UnresolvedExpression resolved = new Aggregation(
                call.function(),
                arguments.map(reader::read),
                Option.when(!own.isEmpty(), () -> reader.read(Syntax.and(own))),
                Option.none());
        return new MeasureTerm.OverRows(
                home,
                new ModelExpression(Syntax.at(Syntax.limited(resolved), written.location())),
                filters.reject(reader::reaches).map(term -> new ModelExpression(model.marked(term))),
                Syntax.text(written));
    }

    private Option<String> countedTable(Aggregation call) {
        return call.function() == BuiltInAggregate.COUNT
                        && call.arguments().size() == 1
                        && call.arguments().head().bare() instanceof Name name
                        && name.table().isEmpty()
                ? name.findIn(model.tables().names())
                : Option.none();
    }

    /** An aggregate inside another is one of the same group, as it is in {@code by}. */
    private UnresolvedExpression value(UnresolvedExpression written) {
        if (written.bare() instanceof Aggregation call && call.per().isEmpty()) {
            for (String table : countedTable(call)) {
                throw written.error(
                        ErrorCode.MISPLACED,
                        "Inside another aggregate, `count` counts the same rows, so it names no table.",
                        "Write count(), or aggregate " + Syntax.quote(written) + " over keys, as in `avg(count("
                                + Spelling.escapedName(table) + ") by ...)`.");
            }
            return Syntax.map(written, this::value);
        }
        boolean plain = written.bare() instanceof Apply
                || written.bare() instanceof JavaApply
                || written.bare() instanceof Cast;
        return plain ? Syntax.map(written, this::value) : names.resolve(written, false);
    }

    private static List<UnresolvedExpression> aggregates(UnresolvedExpression expression) {
        return expression.bare() instanceof Aggregation
                ? List.of(expression)
                : Syntax.operands(expression).flatMap(Homes::aggregates);
    }

    private void checkNested(UnresolvedExpression inner, String home, boolean bridged) {
        Aggregation call = (Aggregation) inner.bare();
        List<String> named = call.arguments().flatMap(Homes::named);
        if (bridged || !(named.isEmpty() || named.contains(home))) {
            throw inner.error(
                    ErrorCode.MISPLACED,
                    "An aggregate inside another reads the same rows, those of " + quoted(home) + ", but "
                            + Syntax.quote(inner) + " reads others.",
                    "Aggregate a measure over keys, as in `count(m by k where m > 0)`.");
        }
        call.children().flatMap(Homes::aggregates).forEach(deeper -> checkNested(deeper, home, false));
    }

    private static UnresolvedExpression linked(UnresolvedExpression term) {
        return Syntax.replace(
                term,
                part -> Syntax.form(part, ColumnReference.class)
                        .map(column -> new ColumnReference(column.table(), column.column(), true).expression()));
    }

    private static boolean readsRows(List<UnresolvedExpression> expressions) {
        return expressions.exists(
                each -> !Syntax.forms(each, ColumnReference.class).isEmpty());
    }

    private String home(UnresolvedExpression written, List<UnresolvedExpression> expressions) {
        TableGraph tables = model.tables();
        List<String> named = expressions.flatMap(Homes::named).distinct();
        if (named.isEmpty() && readsRows(expressions)) {
            List<ColumnReference> columns = expressions
                    .flatMap(each -> Syntax.forms(each, ColumnReference.class))
                    .flatMap(column -> column.linked() ? tables.matched(column) : List.of(column))
                    .distinct();
            throw written.error(
                    ErrorCode.AMBIGUOUS_NAME,
                    Syntax.quote(written)
                            + " reads a field that several tables have, so it does not say whose rows it aggregates.",
                    "Name a table's column: "
                            + columns.map(column -> Syntax.quote(column.expression()))
                                    .mkString(" or ") + ".");
        }
        if (named.isEmpty() && tables.names().size() > 1) {
            throw written.error(
                    ErrorCode.INVALID_QUESTION,
                    Syntax.quote(written) + " does not say whose rows it aggregates.",
                    "Name a table, as in `count("
                            + Spelling.escapedName(tables.names().head()) + ")`, or one of its columns.");
        }
        List<String> candidates = named.orElse(tables.names());
        return candidates
                .find(table -> candidates.forAll(other -> tables.reaches(table, other)))
                .getOrElseThrow(
                        () -> written.error(
                                ErrorCode.INVALID_QUESTION,
                                Syntax.quote(written) + " reads " + Names.list(named)
                                        + ", and none of those reaches all the others.",
                                "Aggregate each table by itself and combine the results, or also read a column of a table that reaches them all."));
    }

    /** The tables that an expression names. A field of several tables names none. */
    private static List<String> named(UnresolvedExpression expression) {
        for (ColumnReference column : Syntax.form(expression, ColumnReference.class)) {
            return column.linked() ? List.empty() : List.of(column.table());
        }
        List<UnresolvedExpression> operands = Syntax.operands(expression);
        if (Syntax.form(expression, FieldForm.Levels.class).isDefined()) {
            return named(operands.head());
        }
        if (FieldReader.isChoice(expression)) {
            return operands.size() == 1 ? named(FieldReader.plain(operands.head())) : List.empty();
        }
        return operands.flatMap(Homes::named);
    }
}
