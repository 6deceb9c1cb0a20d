package dev.orthant.model.definition;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.At;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Resolves what stands in a model's function beside its measure. */
record Modifiers(Definitions model, RowNames names, List<ModelKey> keys) {
    /** In days, more than lie between any two dates. */
    private static final long MAX_COUNT = 4_000_000;

    /** What a name in {@code at} or {@code ignoring} means. A table has no value. */
    private record Subject(Target target, Option<UnresolvedExpression> value) {}

    MeasureTerm.Modifier at(At at) {
        List<Target> all = List.empty();
        List<Target> ignored = List.empty();
        List<ModelExpression> added = List.empty();
        for (Assignment coordinate : at.coordinates()) {
            Subject subject = subject(coordinate.name());
            all = all.append(subject.target());
            if (!coordinate.expression().isAll()) {
                ignored = ignored.append(subject.target());
                added = added.append(new ModelExpression(filter(coordinate, subject)));
            }
        }
        return new MeasureTerm.Without(Target.anyOf(all), Target.anyOf(ignored), added);
    }

    private static UnresolvedExpression filter(Assignment coordinate, Subject subject) {
        UnresolvedExpression value = coordinate.expression();
        UnresolvedExpression field = subject.value()
                .getOrElseThrow(() -> coordinate
                        .name()
                        .error(
                                ErrorCode.INVALID_ARGUMENT,
                                quoted(coordinate.name().text())
                                        + " is a table, so it can be at `all`, but at no value.",
                                "Name one of its columns."));
        if (!TimeBounds.isConstant(value)) {
            throw value.error(
                    ErrorCode.INVALID_ARGUMENT,
                    "In a model, the value in `at` is `all`, a constant or a parameter.",
                    "For the period before, use `earlier`. For any other cell, use `at` in a `derive` after the question.");
        }
        UnresolvedExpression test = TimeBounds.value(value).isEmpty()
                ? Syntax.call(Scalar.IS_NULL, field)
                : Syntax.call(Scalar.EQUAL, field, value);
        return Syntax.at(test, coordinate.name().location());
    }

    private Subject subject(UnresolvedExpression written) {
        if (!(written.bare() instanceof Name name)) {
            throw written.error(
                    ErrorCode.INVALID_ARGUMENT,
                    "`ignoring` takes the names of fields and tables, not " + Syntax.quote(written) + ".");
        }
        if (name.table().isEmpty()) {
            for (String field : name.findIn(names.fields().keySet())) {
                return new Subject(Target.field(field), Option.of(model.reference(field)));
            }
            for (String table : name.findIn(model.tables().names())) {
                List<String> meant =
                        model.tables().standsFor(table).prepend(table).distinct();
                return new Subject(Target.anyOf(meant.map(each -> Target.table(model.tables(), each))), Option.none());
            }
            Option<ModelKey> named = keys.find(key -> key.name().text().equals(name.text()));
            // A key such as `month(date)` is nearer than some table's column `month`.
            if (named.exists(key -> !readsColumn(key.value().get(), name.text()))) {
                return new Subject(
                        Target.key(name.text(), named.get().value().get()),
                        named.map(key -> key.value().get()));
            }
        }
        UnresolvedExpression column = names.resolve(name, true);
        Target target = Target.column(
                model.tables(), Syntax.form(column, ColumnReference.class).get());
        return new Subject(target, Option.of(model.marked(column)));
    }

    /** Whether a key itself names the one column or linked field that has this bare name. */
    private boolean readsColumn(UnresolvedExpression key, String bare) {
        List<ColumnReference> columns = names.columnsNamed(bare);
        return Syntax.form(key, ColumnReference.class)
                .map(read -> !columns.isEmpty()
                        && !names.measures().contains(bare)
                        && model.tables().matched(read).containsAll(columns))
                .getOrElse(() -> !FieldReader.isChoice(key)
                        && Syntax.operands(key).exists(operand -> readsColumn(operand, bare)));
    }

    MeasureTerm.Modifier of(MeasureCall call, List<UnresolvedExpression> operands) {
        if (call instanceof MeasureCall.Ignoring) {
            Target target = Target.anyOf(operands.map(name -> subject(name).target()));
            return new MeasureTerm.Without(target, target, List.empty());
        } else if (call instanceof MeasureCall.Via) {
            return new MeasureTerm.Through(
                    model.tables().require((Name) operands.head().bare()));
        } else if (call instanceof MeasureCall.Total total) {
            return new MeasureTerm.Total(total.overall());
        }
        MeasureCall.InTime inTime = (MeasureCall.InTime) call;
        boolean moves = inTime.function() == MeasureCall.TimeFunction.EARLIER;
        for (Span span : inTime.span().filter(each -> each.count() < (moves ? 0 : 1) || each.count() > MAX_COUNT)) {
            throw ErrorCode.INVALID_ARGUMENT.error(
                    "The count of " + quoted(inTime.function().spelling()) + " is from " + (moves ? 0 : 1) + " to "
                            + Spelling.count(MAX_COUNT) + ", but it is " + span.count() + ".");
        }
        String time = time(inTime);
        return moves
                ? new MeasureTerm.Moved(time, inTime.span().get())
                : new MeasureTerm.Replaced(
                        time,
                        inTime.function(),
                        inTime.span(),
                        operands.map(key -> new ModelExpression(model.resolve(key))));
    }

    private String time(MeasureCall.InTime call) {
        List<String> times = model.fields()
                .filter(FieldDefinition::isTime)
                .map(field -> field.name().text());
        String function = quoted(call.function().spelling());
        if (times.isEmpty()) {
            throw ErrorCode.INVALID_MODEL.error(
                    function + " needs a time, and the model has none.",
                    "Declare one, as in `time date = table.column`.");
        }
        if (call.along().isEmpty() && times.size() > 1) {
            throw ErrorCode.AMBIGUOUS_NAME.error(
                    "The model has the times " + Names.list(times) + ", and this " + function
                            + " does not say which it means.",
                    "Add `along " + Spelling.escapedName(times.head()) + "` after the call.");
        }
        return call.along().map(name -> Names.require("time", name, times)).getOrElse(times.head());
    }
}
