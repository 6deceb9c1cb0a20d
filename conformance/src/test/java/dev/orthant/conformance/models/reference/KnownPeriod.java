package dev.orthant.conformance.models.reference;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.Operation;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.Modifier.Earlier;
import dev.orthant.conformance.models.syntax.Modifier.Rolling;
import dev.orthant.conformance.models.syntax.Modifier.Timed;
import dev.orthant.conformance.models.syntax.Modifier.ToDate;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The finest period that is known of a time: a table's {@code every}, or the day of a window.
 *
 * @param atMidnight whether a timestamp is tested only at the start of each day
 */
record KnownPeriod(Layout layout, String time, Period known, boolean atMidnight) {
    void require(ModelTerm keyOrFilter) {
        if (!suffices(keyOrFilter)) {
            throw new Refusal(keyOrFilter + " is finer than a " + known);
        }
    }

    void require(Timed function) {
        Option<Period> unit = Option.none();
        if (function instanceof Earlier move) {
            unit = Option.some(move.unit());
        } else if (function instanceof Rolling rolling) {
            unit = Option.some(rolling.unit());
        } else if (function instanceof ToDate toDate) {
            unit = toDate.unit();
        }
        if (!unit.forAll(this::suffices)) {
            throw new Refusal(function + " is finer than a " + known);
        }
    }

    /** Weeks serve for months, with a warning. */
    private boolean suffices(Period period) {
        return period.compareTo(known) >= 0;
    }

    private boolean suffices(ModelTerm term) {
        if (isTime(term)) {
            return known == Period.DAY && !hasTimeOfDay(term);
        } else if (term instanceof FieldName name) {
            return layout.field(name.name()).definitions().forAll(each -> suffices(each.term()));
        } else if (term instanceof Operation operation
                && isTime(operation.operands().head())
                && operation.operands().tail().forAll(Literal.class::isInstance)) {
            return suffices(
                    operation.operator(),
                    operation.operands().head(),
                    operation.operands().tail().map(bound -> ((Literal) bound).value()));
        }
        return term.operands().forAll(this::suffices);
    }

    private boolean suffices(ScalarOperator operator, ModelTerm subject, List<Object> bounds) {
        return switch (operator) {
            case YEAR, YEAR_START -> suffices(Period.YEAR);
            case QUARTER, QUARTER_START -> suffices(Period.QUARTER);
            case MONTH, MONTH_START -> suffices(Period.MONTH);
            case ISO_WEEK, WEEK_START -> suffices(Period.WEEK);
            case DAY, WEEKDAY, CAST_TO_DATE -> suffices(Period.DAY);

            case IS_NULL -> true;
            case AT_LEAST, LESS -> starts(bounds.head());
            case AT_MOST, GREATER -> ends(subject, bounds.head());
            case BETWEEN -> starts(bounds.head()) && ends(subject, bounds.last());
            case HOUR -> false;
            case EQUAL, UNEQUAL, IN, COALESCE -> suffices(subject);
            case AND, OR, NOT, PLUS, MINUS, TIMES, DIVIDE, CASE, STARTS_WITH ->
                throw new IllegalArgumentException(operator + " takes no time.");
        };
    }

    private boolean starts(Object bound) {
        return List.of(known, known == Period.WEEK ? Period.MONTH : known)
                .exists(period -> Days.instant(bound)
                        .equals(Days.start(Days.of(bound), period).atStartOfDay()));
    }

    private boolean ends(ModelTerm subject, Object bound) {
        return !hasTimeOfDay(subject) && starts(Days.instant(bound).plusDays(1));
    }

    private boolean hasTimeOfDay(ModelTerm subject) {
        return !atMidnight
                && (subject instanceof TableColumn column
                        ? layout.type(column).equals(Type.TIMESTAMP)
                        : layout.hasTimeOfDay(time));
    }

    private boolean isTime(ModelTerm term) {
        return term instanceof TableColumn column
                ? layout.fieldsDefinedBy(column).exists(field -> field.name().equals(time))
                : term.equals(new FieldName(time));
    }
}
