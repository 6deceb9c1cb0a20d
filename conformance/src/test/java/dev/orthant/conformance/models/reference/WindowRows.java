package dev.orthant.conformance.models.reference;

import dev.orthant.algebra.model.Period;
import dev.orthant.conformance.models.reference.LinkedRows.Row;
import dev.orthant.conformance.models.reference.Setting.Window;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.Level;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ModelTerm.Top;
import dev.orthant.conformance.models.syntax.Modifier.ClosingPer;
import dev.orthant.conformance.models.syntax.Modifier.Earlier;
import dev.orthant.conformance.models.syntax.Modifier.Rolling;
import dev.orthant.conformance.models.syntax.Modifier.Snapshot;
import dev.orthant.conformance.models.syntax.Modifier.ToDate;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.time.LocalDate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which facts of one home a window holds, in each cell. A cell has the value of each key under the key's name. */
final class WindowRows {
    private final ModelReference reference;
    private final Window window;
    private final Option<WindowRows> outer;
    private final FieldName time;
    private final List<Earlier> moves;

    /** Each row of the table that has the time, whatever its other fields. */
    private final List<Fact> dated;

    /** The days that pass the window's filters, latest first, by their values of its keys. */
    private final Map<Map<String, Object>, List<LocalDate>> days;

    private final java.util.Map<Map<String, Object>, Option<LocalDate>> chosenDays = new java.util.HashMap<>();

    WindowRows(ModelReference reference, Route route, Setting setting, Window window) {
        this.reference = reference;
        this.window = window;
        outer = window.outer().map(other -> new WindowRows(reference, route, setting, other));
        time = new FieldName(window.time());
        moves = setting.moves(window.time());
        Route own = new Route(reference.layout, route.reader(time), Option.none());
        dated = reference
                .rows
                .of(own.home())
                .map(row -> new Fact(reference, own, setting.moves(), row, Row.ABSENT))
                .filter(fact -> fact.value(time) != null);
        List<LocalDate> all = window.function() instanceof Snapshot
                ? dated.map(this::movedDay).distinct().sorted()
                : reference.rows.days(window.time());
        days = Cells.grouped(
                all.reverse().filter(day -> window.filters().forAll(filter -> Arithmetic.isTrue(on(day, filter)))),
                window.keys(),
                this::values);
    }

    private List<Object> values(LocalDate day, ModelTerm key) {
        if (key instanceof Level level) {
            Tuple2<String, ModelTerm> start = reference.layout.starts(level).head();
            return reference.layout.parents(level, start._1(), on(day, start._2()));
        }
        for (Period period : reference.layout.commonPeriod(time.name()).filter(unused -> key.equals(time))) {
            return List.of(Days.start(day, period));
        }
        return List.of(on(day, key));
    }

    private @Nullable Object on(LocalDate day, ModelTerm term) {
        return Arithmetic.evaluate(term, name -> {
            if (name instanceof Top top) {
                return reference.label(top, top.operands().map(operand -> on(day, operand)));
            } else if (name instanceof FieldName field) {
                return field.equals(time)
                        ? day
                        : on(
                                day,
                                reference
                                        .layout
                                        .field(field.name())
                                        .definitions()
                                        .single()
                                        .term());
            }
            TableColumn column = (TableColumn) name;
            Blueprint.Field declared = reference.layout.field(time.name());
            return reference.layout.fieldsDefinedBy(column).contains(declared)
                    ? day
                    : reference.rows.onDay(declared, day, column);
        });
    }

    /** The values of the replaced keys for which the window may hold something. */
    List<Map<String, Object>> cells() {
        return Cells.product(
                outer.map(WindowRows::cells).getOrElse(Cells.GRAND_TOTAL),
                days.keySet().toList());
    }

    boolean holds(Fact fact, Map<String, Object> cell) {
        if (fact.value(time) == null) {
            return false;
        } else if (window.function() instanceof ClosingPer closing) {
            Function<Fact, List<Object>> owner = each -> closing.per().map(each.unmoved()::value);
            return admits(fact, cell)
                    && !dated.exists(other -> Arithmetic.ORDER.compare(
                                            other.unmoved().value(time),
                                            fact.unmoved().value(time))
                                    > 0
                            && admits(other, cell)
                            && owner.apply(other).equals(owner.apply(fact)));
        }
        return admits(fact, cell);
    }

    /** Whether the fact's time is in the window. */
    private boolean admits(Fact fact, Map<String, Object> cell) {
        return window.function() instanceof Snapshot
                ? chosenDay(cell).contains(unmovedDay(fact))
                : covers(movedDay(fact), cell);
    }

    private boolean covers(LocalDate day, Map<String, Object> cell) {
        return chosenDay(cell)
                .exists(last -> window.function() instanceof Snapshot
                        ? day.equals(Days.moved(last, moves))
                        : !day.isAfter(last) && !day.isBefore(firstDay(last)));
    }

    private LocalDate firstDay(LocalDate last) {
        if (window.function() instanceof Rolling rolling) {
            return Days.plus(Days.start(last, rolling.unit()), 1L - rolling.count(), rolling.unit());
        } else if (window.function() instanceof ToDate toDate && toDate.unit().isDefined()) {
            return Days.start(last, toDate.unit().get());
        }
        return LocalDate.MIN;
    }

    /** The cell's last day or, for a snapshot, the day on which it was really taken. */
    private Option<LocalDate> chosenDay(Map<String, Object> cell) {
        return chosenDays.computeIfAbsent(cell, unused -> {
            List<LocalDate> passing = days.getOrElse(Cells.only(window.keys(), cell), List.empty());
            if (window.function() instanceof Snapshot snapshot) {
                List<LocalDate> taken = dated.filter(fact ->
                                passing.contains(movedDay(fact)) && outer.forAll(other -> other.admits(fact, cell)))
                        .map(this::unmovedDay);
                return snapshot.closing() ? taken.max() : taken.min();
            }
            return passing.find(day -> outer.forAll(other -> other.covers(day, cell)));
        });
    }

    private LocalDate movedDay(Fact fact) {
        return Days.of(fact.value(time));
    }

    private LocalDate unmovedDay(Fact fact) {
        return movedDay(fact.unmoved());
    }
}
