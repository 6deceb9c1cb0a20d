package dev.orthant.model;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.model.definition.FieldDefinition;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.definition.TableDefinition;
import dev.orthant.model.definition.TableGraph;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;

/** A model, described for people. */
record ModelDescription(Model model) {
    String text() {
        TableGraph graph = model.definitions.tables();
        List<Field<?>> declared = List.ofAll(model.fields())
                .filter(field -> Handles.name(field).table().isEmpty());
        return "Model " + Spelling.escapedName(model.name()) + "\n"
                + section("Tables", graph.names().map(name -> table(graph, name)))
                + section("Links", graph.links().map(link -> link.text(graph)))
                + section("Fields", declared.flatMap(this::field))
                + section("Measures", List.ofAll(model.measures()).flatMap(this::measure));
    }

    private static String section(String title, List<String> lines) {
        return lines.isEmpty()
                ? ""
                : "\n" + title + "\n"
                        + lines.map(line -> "  " + Spelling.escaped(line) + "\n")
                                .mkString();
    }

    private static String table(TableGraph graph, String name) {
        TableDefinition table = graph.table(name);
        Heading heading = table.heading()
                .select(column -> !table.rows().bound().fanOut().row().contains(column));
        Function<List<Attribute>, List<String>> typed =
                some -> some.map(column -> Spelling.name(column.name()) + " " + column.type());
        String columns = (heading.dimensions().isEmpty()
                        ? ""
                        : typed.apply(heading.dimensions()).mkString("(", ", ", ") "))
                + typed.apply(heading.members()).mkString("{", ", ", "}");
        return Spelling.name(name)
                + table.roleOf()
                        .map(base -> ", a role of " + Spelling.name(base))
                        .getOrElse(" " + columns);
    }

    private List<String> field(Field<?> field) {
        FieldDefinition written = field.definition();
        String variants = written.variants()
                .map(each -> Syntax.text(each.expression())
                        + each.every()
                                .map(period -> " every " + Periods.spelling(period))
                                .getOrElse(""))
                .mkString(", ");
        return definition(
                field, field.isTime() ? ", a " + written.kind().name().toLowerCase(Locale.ROOT) : "", variants);
    }

    private List<String> measure(Measure<?> measure) {
        List<Tuple2<Field<?>, Diagnostic>> refused = List.ofAll(model.fields())
                .flatMap(
                        field -> Option.ofOptional(model.whyNot(measure, field)).map(why -> Tuple.of(field, why)));
        List<Field<?>> askable = List.ofAll(model.fields())
                .reject(field -> refused.exists(each -> each._1().equals(field)));
        List<String> reasons = refused.groupBy(each -> reason(each._2()))
                .toList()
                .map(alike -> "    not by " + paths(alike._2().map(Tuple2::_1)) + ": " + alike._1());
        return definition(measure, "", Syntax.text(Handles.syntax(measure.definition())))
                .append("    by "
                        + (refused.isEmpty() ? "every field" : askable.isEmpty() ? "no field" : paths(askable)))
                .appendAll(reasons);
    }

    /** In words that fit any field, where the code allows that. */
    private static String reason(Diagnostic refusal) {
        String subject = Spelling.name(Objects.requireNonNullElse(refusal.subject(), ""));
        return HashMap.of(
                        ErrorCode.NOT_REACHED.spelling(), "no link or bridge leads there from " + subject,
                        ErrorCode.AMBIGUOUS_BRIDGE.spelling(),
                                "several bridges lead there from " + subject + ", so it needs `via`",
                        ErrorCode.TOO_FINE.spelling(),
                                "its table knows " + subject + " only by the period after `every`")
                .getOrElse(refusal.code(), refusal.message());
    }

    private List<String> definition(Definition<?> definition, String kind, String text) {
        return List.of(Spelling.name(definition.name()) + " (" + model.type(definition) + kind + ") = " + text)
                .appendAll(List.of(
                                definition.label().map(label -> "label " + Spelling.literal(label)),
                                definition.format().map(format -> "format " + Spelling.literal(format)),
                                definition.description())
                        .flatMap(Option::ofOptional)
                        .map(line -> "    " + line));
    }

    /** A table stands for all its columns. */
    private String paths(List<Field<?>> fields) {
        Function<Field<?>, Option<String>> table = field -> Handles.name(field).table();
        List<Option<String>> partly =
                List.ofAll(model.fields()).removeAll(fields).map(table);
        return fields.map(field -> table.apply(field)
                        .filter(name -> !partly.contains(Option.of(name)))
                        .map(name -> Spelling.name(name) + ".*")
                        .getOrElse(() -> Syntax.text(Handles.syntax(field))))
                .distinct()
                .mkString(", ");
    }
}
