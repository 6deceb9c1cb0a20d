package dev.orthant.conformance.models.reference;

import dev.orthant.conformance.models.reference.LinkedRows.Row;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.Level;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ModelTerm.Top;
import dev.orthant.conformance.models.syntax.Modifier.Earlier;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** A row of a home with one of its bridge rows, or with none, as keys and filters read it. */
record Fact(ModelReference reference, Route route, List<Earlier> moves, Row home, Row bridge) {
    /** The values of a key. Only a level with many parents has several. */
    List<Object> values(ModelTerm key) {
        reference.countRead();
        if (!(key instanceof Level level)) {
            return List.of(Arithmetic.evaluate(key, this::read));
        }
        Tuple2<String, ModelTerm> start = route.start(level);
        return route.layout().parents(level, start._1(), value(start._2()));
    }

    @Nullable
    Object value(ModelTerm term) {
        return values(term).single();
    }

    Fact unmoved() {
        return new Fact(reference, route, List.empty(), home, bridge);
    }

    private @Nullable Object moved(@Nullable Object value, String time) {
        return Days.moved(value, moves.filter(move -> move.time().equals(time)));
    }

    private @Nullable Object read(ModelTerm name) {
        Layout layout = route.layout();
        if (name instanceof Top top) {
            return reference.label(top, top.operands().map(this::value));
        } else if (name instanceof Level) {
            return value(name);
        } else if (name instanceof FieldName field) {
            if (layout.field(field.name()).kind() == Kind.FIELD) {
                return value(route.definition(field));
            }
            return moved(unmoved().value(route.definition(field)), field.name());
        }
        TableColumn column = (TableColumn) name;
        String reader = route.reader(column);
        Object value = (reader.equals(route.home()) ? home : bridge).get(layout.linking(reader, column));
        if (moves.isEmpty()) {
            return value;
        }
        for (Blueprint.Field time : layout.fieldsDefinedBy(column).filter(field -> field.kind() != Kind.FIELD)) {
            return moved(value, time.name());
        }
        for (Blueprint.Field calendar : layout.calendarOf(column)) {
            if (moves.exists(move -> move.time().equals(calendar.name()))) {
                if (!layout.reaches(reader, new FieldName(calendar.name()))) {
                    throw new Undecided("A move of a table behind the calendar, which has no day");
                }
                return reference.rows.onDay(calendar, value(new FieldName(calendar.name())), column);
            }
        }
        return value;
    }
}
