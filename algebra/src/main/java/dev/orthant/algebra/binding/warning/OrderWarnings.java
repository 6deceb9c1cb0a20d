package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.binding.lineage.AccidentalText;
import dev.orthant.algebra.binding.lineage.AggregateBehavior;
import dev.orthant.algebra.binding.lineage.TracedCells;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.SortItem;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.NearestJoin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.WrittenNumbers;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;

/** Warns of ordering, as text, values that have another order: numbers among stray values, or an enum's names. */
record OrderWarnings(WrittenStep written, WarningList warnings) {
    private static final Set<Scalar> COMPARING = EnumSet.of(
            Scalar.LESS,
            Scalar.LESS_OR_EQUAL,
            Scalar.GREATER,
            Scalar.GREATER_OR_EQUAL,
            Scalar.BETWEEN,
            Scalar.LEAST,
            Scalar.GREATEST);

    void check(Plan node, List<TracedCells> inputs) {
        TracedCells cells = inputs.head();
        if (node instanceof NearestJoin join) {
            Step.Pair pair = ((Step.Binary) written.step).on().last();
            TypedExpression sought =
                    cells.heading().column(join.nearest().left()).reference();
            TypedExpression found =
                    inputs.last().heading().column(join.nearest().right()).reference();
            if (isAccidental(cells, sought)) {
                check(cells, sought, pair.left(), warnings);
            } else {
                check(inputs.last(), found, pair.right(), warnings);
            }
        }
        if (!cells.lineage().hasAccidentalText()) {
            return;
        }
        if (node instanceof Top top) {
            ordered(cells, top.score(), scores());
        } else if (node instanceof Window window) {
            List<UnresolvedExpression> keys = operands(call -> call instanceof WindowCall own
                    ? own.along()
                            .map(SortItem::expression)
                            .orElse(own.arguments().take(1))
                    : List.empty());
            window.order()
                    .reject(key -> isReadAsNumber(cells, key.expression()))
                    .forEach(key -> ordered(cells, key.expression(), keys));
        }
        NodeExpressions.forEach(node, expression -> {
            if (expression instanceof TypedExpression.Call call && COMPARING.contains(call.function())) {
                for (TypedExpression argument : call.arguments().filter(each -> isAccidental(cells, each))) {
                    ordered(
                            cells,
                            argument,
                            operands(each -> each instanceof Apply apply && COMPARING.contains(apply.function())
                                    ? apply.children()
                                    : List.empty()));
                }
            } else if (expression instanceof TypedExpression.Aggregate aggregate
                    && AggregateBehavior.of(aggregate.function()) == AggregateBehavior.CHOICE
                    && aggregate.function() != BuiltInAggregate.MODE
                    && isAccidental(cells, aggregate.arguments().last())
                    && !isReadAsNumber(cells, aggregate.arguments().last())) {
                ordered(
                        cells,
                        aggregate.arguments().last(),
                        operands(each -> each instanceof Aggregation own
                                        && own.function().equals(aggregate.function())
                                ? own.arguments().takeRight(1)
                                : List.empty()));
            }
        });
    }

    private List<UnresolvedExpression> scores() {
        return written.step instanceof Step.Top top
                ? List.of(top.score())
                : written.step instanceof Step.RestrictToExtreme restrict
                        ? List.of(restrict.dimension())
                        : List.empty();
    }

    private List<UnresolvedExpression> operands(Function<UnresolvedExpression, List<UnresolvedExpression>> ofCall) {
        return written.calls.flatMap(call -> ofCall.apply(call.bare()));
    }

    private static boolean isAccidental(TracedCells cells, TypedExpression value) {
        return value.type().equals(Type.TEXT)
                && cells.of(value).text().isDefined()
                && !cells.heading().orderOf(value).exists(ColumnOrder::isDeclared);
    }

    /** Binding has put its number in its place, and the text only breaks ties. */
    private static boolean isReadAsNumber(TracedCells cells, TypedExpression value) {
        return WrittenNumbers.in(cells.heading().orderOf(value)).isDefined();
    }

    /** Coordinates that only break ties are among no written keys, and get no warning. */
    private void ordered(TracedCells cells, TypedExpression value, List<UnresolvedExpression> keys) {
        if (isAccidental(cells, value)) {
            List<String> columns = Expressions.columns(value)
                    .filter(name -> cells.column(name).text().isDefined());
            columns.flatMap(column -> keys.flatMap(key -> WrittenStep.mention(key, column)))
                    .headOption()
                    .orElse(() -> keys.headOption().filter(unused -> !columns.exists(written.input::has)))
                    .forEach(key -> check(cells, value, key, warnings));
        }
    }

    /** The message leaves out what does the ordering, so that a {@code top} and its {@code sort} give one warning. */
    static void check(TracedCells cells, TypedExpression value, UnresolvedExpression key, WarningList warnings) {
        if (!isAccidental(cells, value)) {
            return;
        }
        Option<String> subject =
                key.ownName().filter(unused -> key.bare().children().isEmpty());
        String name = subject.map(Spelling::quoted).getOrElse("This value");
        AccidentalText text = cells.of(value).text().get();
        if (text instanceof AccidentalText.EnumNames names) {
            String column = subject.map(Spelling::escapedName).getOrElse("column");
            warnings.add(
                    WarningCode.ENUM_ORDER,
                    key.location(),
                    subject.getOrNull(),
                    name + " holds the names of the enum " + Spelling.escaped(names.type())
                            + " and has no declared order, so it is ordered by the alphabet.",
                    "Declare one first: `order(" + column + ", " + Spelling.escaped(names.type())
                            + ".class)` in Java, or `order " + column + " as (...)` in a script.");
        } else if (warnings.wants(WarningCode.TEXT_ORDER)) {
            ((AccidentalText.Strays) text)
                    .reason()
                    .get()
                    .ifPresent(reason -> warnings.add(
                            WarningCode.TEXT_ORDER,
                            key.location(),
                            subject.getOrNull(),
                            name + " is ordered as text, in which \"9\" comes after \"10\".",
                            reason,
                            "If it is meant to be text, declare its type as text."));
        }
    }
}
