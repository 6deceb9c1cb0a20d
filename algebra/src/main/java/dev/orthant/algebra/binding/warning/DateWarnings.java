package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.binding.lineage.ColumnLineage.Nature;
import dev.orthant.algebra.binding.lineage.TracedCells;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Constant;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.NearestJoin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Widen;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.function.Predicate;

/** Warns where a date is the upper bound of timestamps or must equal one, since it then stands for its midnight. */
record DateWarnings(WrittenStep written, WarningList warnings) {
    /** A bound in this year means that there is none. */
    private static final int LAST_YEAR = 9999;

    void check(Plan node, List<TracedCells> inputs) {
        TracedCells cells = inputs.head();
        if (node instanceof Join join) {
            join.on().forEach(match -> match(match, cells, inputs.last()));
        } else if (node instanceof NearestJoin join) {
            join.on().forEach(match -> match(match, cells, inputs.last()));
            nearest(join.nearest(), cells, inputs.last());
        } else if (node instanceof Widen widen && widen.type().equals(Type.TIMESTAMP)) {
            if (cells.heading().dimension(widen.dimension()).type().equals(Type.DATE)) {
                matched(widen.dimension());
            }
        } else if (!written.calls.isEmpty() && hasTimestamps(cells)) {
            NodeExpressions.forEach(node, expression -> {
                if (expression instanceof Call call
                        && call.arguments().head().type().equals(Type.TIMESTAMP)) {
                    comparison(call, cells);
                }
            });
        }
    }

    private boolean hasTimestamps(TracedCells cells) {
        return cells.heading().columns().exists(column -> column.type().equals(Type.TIMESTAMP))
                || written.has(call -> call instanceof Cast || call instanceof UnresolvedExpression.JavaApply);
    }

    private void comparison(Call call, TracedCells cells) {
        List<TypedExpression> operands = call.arguments();
        for (TypedExpression bound : bounds(call.function(), operands).find(DateWarnings::mayBeDate)) {
            bound(call, bound.equals(operands.head()) ? operands.last() : operands.head(), bound, cells);
        }
    }

    /** The operands of a test that the other one may equal, and may not exceed. */
    private static <T> List<T> bounds(Scalar function, List<T> operands) {
        if (function == Scalar.EQUAL || function == Scalar.NOT_EQUAL) {
            return operands;
        } else if (function == Scalar.LESS_OR_EQUAL || function == Scalar.BETWEEN) {
            return operands.takeRight(1);
        }
        return function == Scalar.GREATER_OR_EQUAL
                ? operands.take(1)
                : function == Scalar.IN ? operands.tail() : List.empty();
    }

    private static boolean isEquality(Scalar function) {
        return function == Scalar.EQUAL || function == Scalar.NOT_EQUAL || function == Scalar.IN;
    }

    private static Option<LocalDate> midnight(TypedExpression bound) {
        return bound instanceof Literal literal
                        && literal.value() instanceof LocalDateTime time
                        && time.toLocalTime().equals(LocalTime.MIDNIGHT)
                        && time.getYear() < LAST_YEAR
                ? Option.of(time.toLocalDate())
                : Option.none();
    }

    private static boolean mayBeDate(TypedExpression bound) {
        return midnight(bound).isDefined()
                || (Expressions.isCall(bound, Scalar.CAST)
                        && bound.children().head().type().equals(Type.DATE));
    }

    private void bound(Call call, TypedExpression time, TypedExpression bound, TracedCells cells) {
        if (Expressions.columns(time).isEmpty()
                || cells.of(time).nature() == Nature.MIDNIGHT
                || !warnings.wants(WarningCode.DATE_BOUND)) {
            return;
        }
        // The plan has a timestamp either way, so only the script shows whether its author asked for midnight.
        Option<LocalDate> day = midnight(bound);
        boolean upper = !isEquality(call.function());
        Predicate<UnresolvedExpression> kind = each -> {
            if (!(each instanceof Apply apply) || isEquality(apply.function()) == upper) {
                return false;
            }
            List<UnresolvedExpression> bounds =
                    bounds(apply.function(), apply.children()).map(UnresolvedExpression::bare);
            return day.isDefined()
                    ? bounds.exists(operand ->
                            operand instanceof Constant constant && day.get().equals(constant.value()))
                    : !bounds.forAll(Constant.class::isInstance)
                            && !bounds.exists(operand ->
                                    operand instanceof Cast cast && cast.type().equals(Type.TIMESTAMP));
        };
        for (UnresolvedExpression found : written.find(kind, List.of(call))) {
            Option<String> subject = Expressions.column(time).filter(name -> written.shows(name, found));
            String value = subject.map(Spelling::escapedName).getOrElse("...");
            warnings.add(
                    WarningCode.DATE_BOUND,
                    found.location(),
                    subject.getOrNull(),
                    subject.map(Spelling::quoted).getOrElse("This value") + " is a timestamp, so "
                            + day.map(Spelling::literal).getOrElse("the date") + " stands for its midnight, and "
                            + (upper
                                    ? "the rest of that day lies above the bound."
                                    : "no later time of that day equals it."),
                    "Compare `cast(" + value + " as date)`"
                            + day.filter(unused -> upper)
                                    .map(date ->
                                            ", or write `" + value + " < " + Spelling.literal(date.plusDays(1)) + "`")
                                    .getOrElse("")
                            + ".");
        }
    }

    /** Both sides have been widened to timestamps by now. */
    private void nearest(NearestJoin.Inequality test, TracedCells left, TracedCells right) {
        boolean leftIsDate = left.column(test.left()).nature() == Nature.MIDNIGHT;
        boolean rightIsDate = right.column(test.right()).nature() == Nature.MIDNIGHT;
        Step.Pair pair = ((Step.Binary) written.step).on().last();
        if (left.heading().column(test.left()).type().equals(Type.TIMESTAMP)
                && leftIsDate != rightIsDate
                && test.comparison() == (leftIsDate ? Scalar.GREATER_OR_EQUAL : Scalar.LESS_OR_EQUAL)
                && !(pair.left().bare() instanceof Cast)) {
            warnings.add(
                    WarningCode.DATE_BOUND,
                    (leftIsDate ? pair.left() : pair.right()).location(),
                    null,
                    "This date is the upper bound of timestamps, so it stands for its midnight, and the rest of that day"
                            + " lies above the bound.",
                    "First turn the timestamps into dates, with `cast(... as date)`.");
        }
    }

    private void match(Match match, TracedCells left, TracedCells right) {
        Type ours = left.heading().column(match.column()).type();
        Type theirs = right.heading().dimension(match.dimension()).type();
        if (ours.equals(Type.TIMESTAMP) && theirs.equals(Type.DATE)) {
            if (left.column(match.column()).nature() != Nature.MIDNIGHT) {
                matched(match.column());
            }
        } else if (ours.equals(Type.DATE)
                && theirs.equals(Type.TIMESTAMP)
                && right.column(match.dimension()).nature() != Nature.MIDNIGHT) {
            matched(match.dimension());
        }
    }

    private void matched(String column) {
        Option<Step.Binary> binary = written.step instanceof Step.Binary own ? Option.of(own) : Option.none();
        // A union matches nothing away.
        if (binary.exists(step -> step.operation() == Step.BinaryOperation.UNION)) {
            return;
        }
        Option<UnresolvedExpression> place = binary.toList()
                .flatMap(Step.Binary::on)
                .flatMap(pair -> List.of(pair.left(), pair.right()))
                .flatMap(side -> WrittenStep.mention(side, column))
                .headOption();
        Option<String> subject = Option.of(column).filter(name -> written.input.has(name) || place.isDefined());
        warnings.add(
                WarningCode.DATE_BOUND,
                place.map(UnresolvedExpression::location).getOrNull(),
                subject.getOrNull(),
                "This matches timestamps with dates"
                        + subject.map(name -> " on " + Spelling.quoted(name)).getOrElse("")
                        + ", and a date equals only its midnight.",
                "First turn the timestamps into dates, with `cast(... as date)`.");
    }
}
