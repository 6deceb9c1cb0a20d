package dev.orthant.conformance.models;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Ranking;
import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.models.reference.Layout;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.Fold;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.IsAll;
import dev.orthant.conformance.models.syntax.ModelTerm.KeyName;
import dev.orthant.conformance.models.syntax.ModelTerm.Level;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.MeasureName;
import dev.orthant.conformance.models.syntax.ModelTerm.Modified;
import dev.orthant.conformance.models.syntax.ModelTerm.Operation;
import dev.orthant.conformance.models.syntax.ModelTerm.OverCells;
import dev.orthant.conformance.models.syntax.ModelTerm.OverRows;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ModelTerm.TableName;
import dev.orthant.conformance.models.syntax.ModelTerm.Top;
import dev.orthant.conformance.models.syntax.Modifier;
import dev.orthant.conformance.models.syntax.Modifier.AtAll;
import dev.orthant.conformance.models.syntax.Modifier.AtValue;
import dev.orthant.conformance.models.syntax.Modifier.ClosingPer;
import dev.orthant.conformance.models.syntax.Modifier.Earlier;
import dev.orthant.conformance.models.syntax.Modifier.Ignoring;
import dev.orthant.conformance.models.syntax.Modifier.Overall;
import dev.orthant.conformance.models.syntax.Modifier.Rolling;
import dev.orthant.conformance.models.syntax.Modifier.Snapshot;
import dev.orthant.conformance.models.syntax.Modifier.Timed;
import dev.orthant.conformance.models.syntax.Modifier.ToDate;
import dev.orthant.conformance.models.syntax.Modifier.Via;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import dev.orthant.model.Measures;
import dev.orthant.model.ModelTable;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Locale;

/** Spells terms in the Java API. */
record TermCalls(Layout layout, Map<String, ModelTable> tables, Map<String, Hierarchy> hierarchies, Place place) {
    /** Where a term stands decides when a column may go without its table. */
    enum Place {
        OWN_TABLE,
        KEY_OR_FILTER,
        ARGUMENT,
        QUALIFIED
    }

    TermCalls in(Place other) {
        return new TermCalls(layout, tables, hierarchies, other);
    }

    Expression<Boolean> condition(ModelTerm term) {
        return of(term);
    }

    @SuppressWarnings("unchecked")
    <T> Expression<T> of(ModelTerm term) {
        return (Expression<T>) untyped(term);
    }

    Expression<?>[] all(List<ModelTerm> terms) {
        return terms.map(this::untyped).toJavaList().toArray(Expression<?>[]::new);
    }

    /** A key that is a field of its own name needs no other. */
    Key key(Labeled key) {
        return isNamed(key) ? of(key.term()) : of(key.term()).as(key.name());
    }

    static boolean isNamed(Labeled labeled) {
        return labeled.term() instanceof TableColumn column
                ? column.name().equals(labeled.name())
                : List.<ModelTerm>of(new FieldName(labeled.name()), new MeasureName(labeled.name()))
                        .contains(labeled.term());
    }

    private Expression<?> untyped(ModelTerm term) {
        if (term instanceof Literal literal) {
            return Functions.value(literal.value());
        } else if (term instanceof Operation operation) {
            return operation(operation.operator(), operation.operands());
        } else if (term instanceof IsAll test) {
            return Columns.column(test.key()).isAll();
        } else if (term instanceof Level level) {
            Hierarchy hierarchy = hierarchies.get(level.hierarchy()).get();
            return level.start().isEmpty()
                    ? hierarchy.level(level.name())
                    : hierarchy.level(
                            Columns.column(level.name()), of(level.start().get()));
        } else if (term instanceof Top top) {
            Ranking ranking =
                    Ranking.ranking(of(top.score())).per(in(Place.QUALIFIED).all(top.per()));
            return Keys.top(top.count(), of(top.key()), ranking, top.label().value());
        } else if (term instanceof OverRows aggregate) {
            return in(Place.ARGUMENT).aggregate(aggregate.fold(), aggregate.argument(), aggregate.where());
        } else if (term instanceof OverCells aggregate) {
            return Measures.by(
                    aggregate(aggregate.fold(), aggregate.measure(), aggregate.where()),
                    aggregate.keys().map(in(Place.QUALIFIED)::key).toJavaArray(Key[]::new));
        } else if (term instanceof Modified modified) {
            return in(Place.QUALIFIED).modified(of(modified.measure()), modified.modifier());
        }
        return name(term);
    }

    private Column<Object> name(ModelTerm term) {
        if (term instanceof TableColumn column) {
            Column<Object> bare = Columns.column(column.name());
            return isBare(column) ? bare : tables.get(column.table()).get().column(bare);
        } else if (term instanceof TableName table) {
            return tables.get(table.name()).get();
        } else if (term instanceof FieldName field) {
            return Columns.column(field.name());
        }
        return Columns.column(term instanceof KeyName key ? key.name() : ((MeasureName) term).name());
    }

    /** Raw facts number their rows in a column {@code row}, which is why that name is never one table's alone. */
    private boolean isBare(TableColumn column) {
        List<TableColumn> linked = layout.linked(column);
        boolean isOneField = layout.model.bareNames()
                && !column.name().equals("row")
                && layout.named(column.name())
                        .exists(named -> named instanceof TableColumn same && linked.contains(same));
        return switch (place) {
            case OWN_TABLE -> true;
            case KEY_OR_FILTER -> isOneField;
            case ARGUMENT -> isOneField && linked.size() == 1;
            case QUALIFIED -> false;
        };
    }

    private Expression<?> operation(ScalarOperator operator, List<ModelTerm> operands) {
        ModelTerm first = operands.head();
        ModelTerm last = operands.last();
        return switch (operator) {
            case EQUAL -> of(first).eq(untyped(last));
            case UNEQUAL -> of(first).ne(untyped(last));
            case LESS -> of(first).lt(untyped(last));
            case AT_MOST -> of(first).le(untyped(last));
            case GREATER -> of(first).gt(untyped(last));
            case AT_LEAST -> of(first).ge(untyped(last));
            case BETWEEN -> of(first).between(untyped(operands.get(1)), untyped(last));
            case IN -> of(first).in(operands.tail().map(this::untyped).toJavaList());
            case IS_NULL -> of(first).isNull();
            case AND -> of(first).and(condition(last));
            case OR -> of(first).or(condition(last));
            case NOT -> of(first).not();
            case PLUS -> of(first).plus(this.<Number>of(last));
            case MINUS -> of(first).minus(this.<Number>of(last));
            case TIMES -> of(first).times(this.<Number>of(last));
            case DIVIDE -> of(first).dividedBy(this.<Number>of(last));
            case CASE ->
                Functions.when(condition(first), this.<Number>of(operands.get(1)))
                        .otherwise(this.<Number>of(operands.get(2)));
            case CAST_TO_DATE -> of(first).cast(Type.DATE);
            case COALESCE,
                    STARTS_WITH,
                    YEAR,
                    QUARTER,
                    MONTH,
                    DAY,
                    WEEKDAY,
                    HOUR,
                    ISO_WEEK,
                    YEAR_START,
                    QUARTER_START,
                    MONTH_START,
                    WEEK_START ->
                Functions.call(
                        operator.name().toLowerCase(Locale.ROOT),
                        List.of(all(operands)).toJavaList());
        };
    }

    private Call<?> aggregate(Fold fold, ModelTerm argument, Option<ModelTerm> where) {
        Expression<Number> value = of(argument);
        Call<?> call = switch (fold) {
            case COUNT -> Aggregates.count(value);
            case COUNT_DISTINCT -> Aggregates.countDistinct(value);
            case SUM -> Aggregates.sum(value);
            case SUM_DISTINCT -> Aggregates.sumDistinct(value);
            case MIN -> Aggregates.min(value);
            case MAX -> Aggregates.max(value);
            case AVG -> Aggregates.avg(value);
            case MEDIAN -> Aggregates.median(value);
            case VARIANCE -> Aggregates.variance(value);
        };
        return where.isEmpty() ? call : call.where(condition(where.get()));
    }

    private Expression<Object> modified(Expression<Object> measure, Modifier modifier) {
        if (modifier instanceof AtAll at) {
            return measure.at(name(at.target()).toAll());
        } else if (modifier instanceof AtValue at) {
            return measure.at(name(at.target()).to(untyped(at.value())));
        } else if (modifier instanceof Ignoring ignoring) {
            return Measures.ignoring(
                    measure, ignoring.targets().map(this::name).toJavaList().toArray(Column<?>[]::new));
        } else if (modifier instanceof Via via) {
            return Measures.via(measure, tables.get(via.table()).get());
        } else if (modifier instanceof Timed timed) {
            boolean several = layout.model.fields().count(field -> field.kind() != Kind.FIELD) > 1;
            return several
                    ? Measures.along(timed(measure, timed), Columns.column(timed.time()))
                    : timed(measure, timed);
        }
        return modifier instanceof Overall ? Measures.overall(measure) : Measures.parent(measure);
    }

    private Expression<Object> timed(Expression<Object> measure, Timed function) {
        if (function instanceof Earlier move) {
            return Measures.earlier(measure, move.count(), move.unit());
        } else if (function instanceof Rolling rolling) {
            return Measures.rolling(measure, rolling.count(), rolling.unit());
        } else if (function instanceof ToDate toDate) {
            return toDate.unit().isEmpty()
                    ? Measures.toDate(measure)
                    : Measures.toDate(measure, toDate.unit().get());
        } else if (function instanceof Snapshot snapshot) {
            return snapshot.closing() ? Measures.closing(measure) : Measures.opening(measure);
        }
        return Measures.closing(measure, all(((ClosingPer) function).per()));
    }
}
