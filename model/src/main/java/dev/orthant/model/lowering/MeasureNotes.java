package dev.orthant.model.lowering;

import dev.orthant.algebra.value.Spelling;
import dev.orthant.model.definition.ColumnReference;
import dev.orthant.model.definition.Definitions;
import dev.orthant.model.definition.FieldReader;
import dev.orthant.model.definition.MeasureCall;
import dev.orthant.model.definition.MeasureTerm;
import dev.orthant.model.definition.ModelExpression;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.definition.Target;
import io.vavr.Tuple;
import io.vavr.collection.List;
import java.util.LinkedHashSet;

/** Says for each aggregate of a question its home, its bridge and what became of each filter. */
final class MeasureNotes {
    private final java.util.Set<Note> notes = new LinkedHashSet<>();

    private record Note(Asker asker, String aggregate, FactScan scan) {}

    void add(Asker asker, String aggregate, FactScan scan) {
        notes.add(new Note(asker, aggregate, scan));
    }

    /** @param filters the question's */
    String text(Definitions model, String name, List<ModelExpression> filters) {
        StringBuilder text = new StringBuilder("Measures of the model " + Spelling.escapedName(name) + "\n");
        List.ofAll(notes)
                .groupBy(note -> Tuple.of(
                        note.asker().measures().take(1),
                        note.aggregate(),
                        note.scan().context()))
                .values()
                .forEach(alike -> {
                    Note note = alike.head();
                    FactScan scan = alike.find(each -> each.scan().bridge().isDefined())
                            .getOrElse(note)
                            .scan();
                    List<String> lines = List.of(
                                    "home " + Spelling.name(scan.home()) + ", " + bridges(alike.map(Note::scan)))
                            .appendAll(scan.context()
                                    .moves()
                                    .map(moves -> Spelling.name(moves._1()) + " is moved forward by "
                                            + moves._2().mkString(" and ")))
                            .appendAll(scan.context()
                                    .frames()
                                    .flatMap(TimeFrame::chain)
                                    .map(MeasureNotes::frame))
                            .appendAll(filters.appendAll(scan.context().filters())
                                    .appendAll(scan.context().frames().flatMap(TimeFrame::allFilters))
                                    .distinct()
                                    .map(filter ->
                                            "filter " + Syntax.text(filter.get()) + ": " + fate(model, scan, filter)));
                    List<String> path = note.asker().measures().map(Spelling::name);
                    String member = path.isEmpty()
                            ? ""
                            : path.head() + (path.size() > 1 ? path.tail().mkString(", in ", ", in ", "") : "") + ": ";
                    text.append("  " + Spelling.escaped(member + note.aggregate()) + "\n");
                    lines.forEach(line -> text.append("    " + Spelling.escaped(line) + "\n"));
                });
        return text.toString();
    }

    private static String bridges(List<FactScan> scans) {
        List<String> bridges = scans.flatMap(FactScan::bridge).distinct().map(Spelling::name);
        if (bridges.isEmpty()) {
            return "no bridge";
        }
        return "bridge " + bridges.mkString(" or ")
                + (scans.exists(scan -> scan.bridge().isEmpty()) ? ", and none for the totals that need none" : "");
    }

    private static String frame(TimeFrame frame) {
        MeasureTerm.Replaced function = frame.function();
        String time = Spelling.name(frame.time());
        if (function.isSnapshot()) {
            return "reads the " + (function.function() == MeasureCall.TimeFunction.OPENING ? "first" : "last")
                    + " day of " + time + " that has rows in the cell";
        } else if (!function.per().isEmpty()) {
            return "reads the latest rows by " + time + " of each "
                    + function.per().map(key -> Syntax.text(key.get())).mkString(", ") + ", up to the cell's last day";
        }
        return "reads a window of " + function.span().map(Span::toString).getOrElse("all days") + " of " + time
                + ", up to the cell's last day";
    }

    private static String fate(Definitions model, FactScan scan, ModelExpression filter) {
        MeasureContext context = scan.context();
        for (TimeFrame frame : context.frames().find(each -> each.allFilters().contains(filter))) {
            return frame.function().isSnapshot()
                    ? "chooses that day"
                    : "chooses the last day, and is replaced by the window";
        }
        if (!context.filters().contains(filter)) {
            return "ignored";
        }
        FieldReader own = new FieldReader(model, List.of(scan.home()), context.moves());
        FieldReader reader = new FieldReader(model, scan.bridge().toList().prepend(scan.home()), context.moves());
        List<String> tables = Syntax.forms(reader.unmoved().read(filter.get()), ColumnReference.class)
                .map(column -> Spelling.name(column.table()))
                .distinct();
        return "applied" + (tables.isEmpty() ? "" : " to " + tables.mkString(" and "))
                + (own.reaches(filter.get()) ? "" : ", through the bridge")
                + (context.moves().keysIterator().map(Target::field).exists(time -> time.isReadBy(filter.get()))
                        ? ", after the move"
                        : "");
    }
}
