package dev.orthant.model.lowering;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.model.definition.ColumnReference;
import dev.orthant.model.definition.Definitions;
import dev.orthant.model.definition.FieldDefinition;
import dev.orthant.model.definition.FieldForm;
import dev.orthant.model.definition.FieldReader;
import dev.orthant.model.definition.ModelKey;
import dev.orthant.model.definition.Resolution;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.definition.TableGraph;
import dev.orthant.model.definition.Target;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks what a question does with times against what an aggregate's tables know of them.
 *
 * @param reader it reads from the aggregate's home, and then from its bridge
 */
record TimeChecks(FieldReader reader, MeasureContext context, Set<ModelKey> live, Asker asker) {
    /** A key, a filter or a function that does not fit the periods of a table. */
    private record Misfit(
            Resolution.Fit fit,
            String what,
            @Nullable Location place,
            String time,
            UnresolvedExpression variant,
            Period every,
            boolean isLength) {}

    /** Refuses what is finer than a table knows, and gives the warnings. */
    List<Diagnostic> check(List<String> homes) {
        List<Misfit> misfits = misfits();
        for (Misfit finer : misfits.filter(each -> each.fit() == Resolution.Fit.FINER)) {
            String period = Periods.spelling(finer.every());
            throw ErrorCode.TOO_FINE
                    .about(
                            finer.time(),
                            asker.subject() + " is known only by the " + period + " (" + Syntax.quote(finer.variant())
                                    + "), and " + finer.what() + " is finer than that.",
                            finer.isLength()
                                    ? "Give it in whole " + period + "s."
                                    : "Ask by whole " + period + "s, as with `" + period + "_start("
                                            + Spelling.escapedName(finer.time()) + ")`.",
                            finer.isLength()
                                    ? ""
                                    : asker.remedy(
                                            "ignoring (" + Spelling.escapedName(finer.time()) + ")",
                                            " to get it for all time"))
                    .at(finer.place());
        }
        return misfits.map(uneven -> WarningCode.UNEVEN_PERIOD.warning(
                        uneven.place(),
                        uneven.time(),
                        Syntax.quote(uneven.variant()) + " is known only by the week, and " + uneven.what()
                                + " cuts weeks in two. Each week counts whole, at its date.",
                        "Ask by `week_start`, `iso_year` and `iso_week`, and move by weeks."))
                .appendAll(context.moves()
                        .keysIterator()
                        .toList()
                        .appendAll(context.frames().map(TimeFrame::time))
                        .distinct()
                        .flatMap(time -> undeclaredCalendar(model().field(time), homes)));
    }

    private Definitions model() {
        return reader.model();
    }

    private List<Misfit> misfits() {
        return model().fields()
                .filter(field ->
                        field.variants().exists(variant -> variant.every().isDefined()))
                .flatMap(field -> misfits(field.name().text()))
                .filter(each -> each.fit().compareTo(Resolution.Fit.UNEVEN) >= 0);
    }

    private List<Misfit> misfits(String time) {
        List<TimeFrame> frames = context.frames().filter(frame -> frame.time().equals(time));
        List<UnresolvedExpression> read = frames.flatMap(frame -> frame.conditions(live))
                .appendAll(context.conditions(live).filter(Target.field(time)::isReadBy));
        List<Span> moves = context.moves().getOrElse(time, List.empty());
        if ((read.isEmpty() && frames.isEmpty() && moves.isEmpty()) || !reader.reaches(model().reference(time))) {
            return List.empty();
        }
        UnresolvedExpression variant = reader.choose(model().reference(time));
        return Syntax.forms(variant, FieldForm.Variant.class)
                .find(mark -> mark.field().equals(time))
                .flatMap(FieldForm.Variant::every)
                .toList()
                .flatMap(every -> read.map(each -> new Misfit(
                                new Resolution(model(), time, every).of(each),
                                Syntax.quote(each),
                                each.location(),
                                time,
                                variant,
                                every,
                                false))
                        .appendAll(moves.map(move ->
                                new Misfit(fit(move, every), "a move by " + move, null, time, variant, every, true)))
                        .appendAll(frames.flatMap(TimeFrame::chain)
                                .flatMap(frame -> frame.function().span())
                                .map(span -> new Misfit(
                                        Resolution.fit(span.unit(), every),
                                        "a window of " + span,
                                        null,
                                        time,
                                        variant,
                                        every,
                                        true))));
    }

    private static Resolution.Fit fit(Span move, Period every) {
        boolean whole =
                Periods.isDays(move.unit()) == Periods.isDays(every) && move.length() % Periods.length(every) == 0;
        return whole || move.count() == 0 ? Resolution.Fit.WHOLE : Resolution.fit(move.unit(), every);
    }

    private List<Diagnostic> undeclaredCalendar(FieldDefinition field, List<String> homes) {
        boolean declared = field.kind() == FieldDefinition.Kind.CALENDAR;
        TableGraph tables = model().tables();
        String time = field.name().text();
        List<ColumnReference> sources = field.variants()
                .flatMap(variant -> Syntax.forms(variant.expression(), ColumnReference.class))
                .map(ColumnReference::plain);
        List<String> suspects = sources.appendAll(sources.flatMap(tables::matched)
                        .filter(column -> tables.table(column.table())
                                .heading()
                                .dimensionNames()
                                .equals(List.of(column.column()))))
                .map(ColumnReference::table)
                .removeAll(homes)
                .filter(unused -> !declared);
        // The time may also be found from a column, as by `on cast(t as date) == day`.
        List<ColumnReference> origins = sources.appendAll(tables.links()
                .flatMap(link -> link.conditions()
                        .filter(condition ->
                                sources.contains(new ColumnReference(link.to(), condition.dimension(), false)))
                        .flatMap(condition -> condition.value().parts())
                        .flatMap(part -> part instanceof Name name
                                ? List.of(new ColumnReference(link.from(), name.text(), false))
                                : List.empty())));
        return context.conditions(live)
                .flatMap(condition -> standingStill(condition, Target.field(time))
                        .find(column -> origins.contains(column.plain()) || suspects.contains(column.table()))
                        .map(column -> WarningCode.UNDECLARED_CALENDAR.warning(
                                condition.location(),
                                column.column(),
                                Syntax.quote(column.expression()) + " stays as it is while " + quoted(time)
                                        + " moves, though it may describe the day.",
                                "Compute the key or the filter from " + quoted(time) + ".",
                                origins.contains(column.plain())
                                        ? ""
                                        : "Or, if " + quoted(column.table())
                                                + " has a row for each day, declare the time with `calendar`.")));
    }

    /** The columns that are read other than as the time. */
    private List<ColumnReference> standingStill(UnresolvedExpression expression, Target time) {
        if (time.covers().test(expression)) {
            return List.empty();
        }
        List<UnresolvedExpression> operands = Syntax.operands(expression);
        return Syntax.form(expression, ColumnReference.class)
                .toList()
                .appendAll((FieldReader.isChoice(expression) ? List.of(reader.choose(expression)) : operands)
                        .flatMap(operand -> standingStill(operand, time)));
    }
}
