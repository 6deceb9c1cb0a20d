package dev.orthant.model.lowering;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.model.definition.ColumnReference;
import dev.orthant.model.definition.Definitions;
import dev.orthant.model.definition.FieldForm;
import dev.orthant.model.definition.FieldReader;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.definition.TableGraph;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/** Finds the bridge of an aggregate, or refuses the question. */
record Bridges(Definitions model, String home, MeasureContext context, Asker asker) {
    /** None if the home reaches everything. */
    Option<String> find(Set<ModelKey> live) {
        FieldReader own = new FieldReader(model, List.of(home), context.moves());
        for (TimeFrame frame : context.frames()) {
            List<UnresolvedExpression> series = frame.function().per().map(ModelExpression::get);
            for (UnresolvedExpression unreached : series.isEmpty()
                    ? series
                    : series.append(model.reference(frame.time())).reject(own.unmoved()::reaches)) {
                throw unreached.error(
                        ErrorCode.INVALID_QUESTION,
                        asker.subject() + " takes the latest rows of " + quoted(home) + ", which does not reach "
                                + Syntax.quote(unreached) + ".",
                        "`closing(...) per (...)` needs a table that has the time and the keys of `per`.");
            }
        }
        List<UnresolvedExpression> needed = context.conditions(live)
                .appendAll(
                        context.frames().flatMap(frame -> frame.conditions(live).append(model.reference(frame.time()))))
                .reject(own::reaches);
        if (needed.isEmpty()) {
            return Option.none();
        }
        TableGraph tables = model.tables();
        List<String> bridges =
                tables.names().filter(table -> tables.reaches(table, home) && needed.forAll(through(table)::reaches));
        List<String> lowest = tables.lowest(bridges);
        if (context.via().exists(bridges::contains) || (context.via().isEmpty() && lowest.size() == 1)) {
            return context.via().orElse(lowest.headOption());
        }
        throw bridges.isEmpty() ? noBridge(needed, own) : unsettled(needed, own, lowest);
    }

    private FieldReader through(String bridge) {
        return new FieldReader(model, List.of(home, bridge), context.moves());
    }

    private OrthantException noBridge(List<UnresolvedExpression> needed, FieldReader own) {
        List<String> above =
                model.tables().names().filter(table -> model.tables().reaches(table, home));
        List<UnresolvedExpression> culprits = needed.reject(
                        each -> above.exists(table -> through(table).reaches(each)))
                .orElse(needed);
        List<String> fields = fields(culprits, own);
        return ErrorCode.NOT_REACHED
                .about(
                        home,
                        asker.subject() + " cannot be " + (isFilter(culprits.head()) ? "filtered" : "asked") + " by "
                                + list(fields) + ": its rows are those of "
                                + quoted(home) + ", and no table reaches "
                                + (fields.size() == 1
                                        ? "both that table and this field."
                                        : "that table and all these fields."),
                        declared(culprits, own),
                        asker.remedy(
                                "ignoring (" + Spelling.escaped(fields.mkString(", ")) + ")", " to get it regardless"))
                .at(culprits.head().location());
    }

    private boolean isFilter(UnresolvedExpression expression) {
        return context.filters()
                .appendAll(context.frames().flatMap(TimeFrame::allFilters))
                .contains(new ModelExpression(expression));
    }

    /** The field that was probably meant, where a question names the column of another table. */
    private String declared(List<UnresolvedExpression> culprits, FieldReader own) {
        List<UnresolvedExpression> columns = culprits.filter(
                each -> Syntax.forms(each, FieldForm.Declared.class).isEmpty());
        for (FieldForm variant : columns.flatMap(each -> Syntax.forms(each, FieldForm.Variant.class))
                .find(each -> own.reaches(model.reference(each.field())))) {
            return "The field " + quoted(variant.field()) + " has this table's value too.";
        }
        for (ColumnReference far : columns.flatMap(each -> Syntax.forms(each, ColumnReference.class))
                .reject(column -> own.reaches(column.expression()))) {
            for (ColumnReference near : model.tables()
                    .columns()
                    .find(column -> column.column().equals(far.column()) && own.reaches(column.expression()))) {
                return "If " + Syntax.quote(near.expression()) + " means the same, declare `field "
                        + Spelling.escapedName(far.column()) + " = "
                        + Spelling.escaped(Syntax.text(far.expression()) + ", " + Syntax.text(near.expression()))
                        + "`.";
            }
        }
        return "";
    }

    private OrthantException unsettled(List<UnresolvedExpression> needed, FieldReader own, List<String> bridges) {
        String start = asker.subject() + " has the rows of " + quoted(home) + ", and needs a bridge to "
                + list(fields(needed, own));
        String choice = "via " + Spelling.escapedName(bridges.head());
        return ErrorCode.AMBIGUOUS_BRIDGE
                .about(
                        home,
                        start
                                + context.via()
                                        .map(via -> ". " + quoted(via) + " does not reach both, as "
                                                + Names.list(bridges) + " would.")
                                        .getOrElse(". Each of " + Names.list(bridges)
                                                + " is one, and their answers differ."),
                        asker.remedy(choice, context.via().isDefined() ? " instead" : " to settle it"),
                        asker.standIn().isEmpty()
                                ? ""
                                : "Say which, as in `facts " + Spelling.escapedName(home) + " " + choice
                                        + "` or `{ n = count(" + Spelling.escapedName(home) + ") " + choice + " }`.")
                .at(needed.head().location());
    }

    /** The fields and columns in these that the home does not reach, as a script names them. */
    private static List<String> fields(List<UnresolvedExpression> expressions, FieldReader own) {
        return expressions
                .reject(own::reaches)
                .flatMap(each -> Syntax.form(each, FieldForm.Declared.class).isDefined()
                                || Syntax.operands(each).forAll(own::reaches)
                        ? List.of(Syntax.text(each))
                        : fields(
                                Syntax.form(each, FieldForm.Levels.class).isDefined()
                                        ? Syntax.operands(each).take(1)
                                        : Syntax.operands(each),
                                own))
                .distinct();
    }

    private static String list(List<String> fields) {
        return fields.map(Spelling::escaped).mkString("`", "`, `", "`");
    }
}
