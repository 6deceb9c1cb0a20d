package dev.orthant.cli;

import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Session;
import dev.orthant.dsl.syntax.Keywords;
import dev.orthant.dsl.syntax.ModelCursor;
import dev.orthant.model.Field;
import dev.orthant.model.Model;
import java.util.Optional;
import java.util.stream.Stream;

/** The completions in a question to a model, and between the braces of a model that is being typed. */
record ModelCompletion(Session session) {
    /** What may follow this text, unless that is the same as anywhere else. */
    Optional<Stream<String>> choices(String before) {
        ModelCursor cursor = ModelCursor.at(before);
        Optional<Model> asked = cursor.source()
                .flatMap(name -> Names.match(name, session.models().keySet()))
                .map(session.models()::get);
        if (asked.isPresent()) {
            return Optional.of(inQuestion(asked.get(), cursor));
        }
        return cursor.definition()
                .filter(keyword -> !keyword.equals("let"))
                .map(keyword -> inDefinition(keyword, cursor));
    }

    private Stream<String> inQuestion(Model model, ModelCursor cursor) {
        Stream<String> tables = model.tables().stream().map(table -> Spelling.name(table.name()));
        if (cursor.last().equals("|")) {
            return Stream.of("where", "by", "facts");
        } else if (cursor.last().equals("via") || cursor.last().equals("facts")) {
            return tables;
        } else if (cursor.step().equals("facts")) {
            return Stream.of("via");
        }
        Stream<String> fields = Stream.of(
                        model.fields().stream().flatMap(ModelCompletion::spellings),
                        session.levels(Spelling::name).stream(),
                        functions())
                .flatMap(each -> each);
        if (cursor.isInBraces()) {
            Stream<String> measures = model.measures().stream().map(measure -> Spelling.name(measure.name()));
            return Stream.of(measures, fields, tables, ofMeasures()).flatMap(each -> each);
        }
        return !cursor.step().equals("where")
                ? Stream.concat(fields, Stream.of("rollup(", "cube(", "sets(", "top", "as", "else"))
                : fields;
    }

    /** A column is offered by its bare name and as {@code table.column}. */
    private static Stream<String> spellings(Field<?> field) {
        String name = Spelling.name(field.name());
        int dot = field.path().length() - field.name().length() - 1;
        return dot < 0
                ? Stream.of(name)
                : Stream.of(name, Spelling.name(field.path().substring(0, dot)) + "." + name);
    }

    private Stream<String> inDefinition(String keyword, ModelCursor cursor) {
        if (keyword.isEmpty()) {
            return Keywords.DEFINITIONS.stream();
        }
        Stream<String> names = cursor.names().stream().map(Spelling::name);
        if (keyword.equals("link")) {
            return Stream.concat(names, Stream.of("as", "on"));
        }
        Stream<String> words = Stream.of("with", "label", "description", "format");
        Stream<String> own =
                keyword.equals("measure") ? ofMeasures() : Stream.of("every", "week", "month", "quarter", "year");
        return Stream.of(names, words, own, functions()).flatMap(each -> each);
    }

    private Stream<String> functions() {
        return Stream.concat(session.functions().stream(), Stream.of("cast"))
                .map(function -> Spelling.name(function) + "(");
    }

    private static Stream<String> ofMeasures() {
        return Stream.concat(
                Keywords.MEASURE_FUNCTIONS.stream().map(function -> function + "("), Keywords.MEASURE_CLAUSES.stream());
    }
}
