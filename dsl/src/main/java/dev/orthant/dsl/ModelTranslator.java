package dev.orthant.dsl;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.JoinClause;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.dsl.syntax.OrthantParser.DefinitionContext;
import dev.orthant.dsl.syntax.OrthantParser.FieldDefinitionContext;
import dev.orthant.dsl.syntax.OrthantParser.LinkDefinitionContext;
import dev.orthant.dsl.syntax.OrthantParser.MeasureDefinitionContext;
import dev.orthant.dsl.syntax.OrthantParser.ModelContext;
import dev.orthant.dsl.syntax.OrthantParser.OccurrenceContext;
import dev.orthant.dsl.syntax.OrthantParser.SettingContext;
import dev.orthant.dsl.syntax.OrthantParser.SettingsContext;
import dev.orthant.dsl.syntax.OrthantParser.TableDefinitionContext;
import dev.orthant.dsl.syntax.ScriptText;
import dev.orthant.model.Field;
import dev.orthant.model.Measure;
import dev.orthant.model.Model;
import dev.orthant.model.ModelBuilder;
import dev.orthant.model.ModelTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Translates the definitions of a model. Tables come first and roles next, since the others may name any of them. */
final class ModelTranslator {
    private static final List<String> SETTINGS = List.of("label", "description", "format");

    private final StatementTranslator statement;
    private final ModelContext written;
    private final TranslationContext outer;
    private final ModelScope scope = new ModelScope(new LinkedHashMap<>());

    /** The context in which the tables and roles so far have their names. */
    private final TranslationContext inner;

    ModelTranslator(StatementTranslator statement, ModelContext written) {
        this.statement = statement;
        this.written = written;
        this.outer = statement.context();
        this.inner = outer.in(scope);
    }

    StepInput.OfModel translate() {
        ModelBuilder builder =
                Model.builder(TranslationContext.name(written.name())).tables(tables());
        Map<LinkDefinitionContext, ModelTable> targets = targets();
        for (DefinitionContext definition : written.definition()) {
            checked(definition, () -> add(builder, definition, targets));
        }
        try {
            return new StepInput.OfModel(builder.build().question(), accepted());
        } catch (OrthantException error) {
            throw PipelineTranslator.withKeywordHint(error.at(outer.at(written.name())), inner.unknownName());
        }
    }

    private ModelBuilder add(
            ModelBuilder builder, DefinitionContext definition, Map<LinkDefinitionContext, ModelTable> targets) {
        if (definition instanceof TableDefinitionContext) {
            return builder;
        }
        NumberedColumns.check(inner, definition, scope.columns());
        if (definition instanceof LinkDefinitionContext link) {
            JoinClause[] pairs = new PairTranslator(inner).read(link.pairs());
            return builder.link(scope.table(outer, link.from), requireNonNull(targets.get(link)), pairs);
        }
        return definition instanceof FieldDefinitionContext field
                ? builder.fields(field(field))
                : builder.measures(measure((MeasureDefinitionContext) definition));
    }

    private <T> T checked(DefinitionContext definition, Supplier<T> work) {
        return statement.of(definition, outer).located(work);
    }

    private <T extends DefinitionContext> List<T> definitions(Class<T> kind) {
        return written.getRuleContexts(kind);
    }

    /** The tables get their names in a copy of the symbol table, so that none is known after the model. */
    private ModelTable[] tables() {
        TranslationContext local = outer.with(new SymbolTable(outer.symbols()));
        List<ModelTable> tables = new ArrayList<>();
        for (TableDefinitionContext let : definitions(TableDefinitionContext.class)) {
            String name = TranslationContext.name(let.name());
            StepInput.OfCube cube = checked(let, () -> cube(let, local));
            ModelTable table = ModelTable.of(name, cube.query()).locatedAt(outer.at(let.name()));
            local.symbols().sources.put(name, cube);
            scope.tables().putIfAbsent(name, table);
            tables.add(table);
        }
        return tables.toArray(ModelTable[]::new);
    }

    private StepInput.OfCube cube(TableDefinitionContext let, TranslationContext local) {
        try {
            return statement.of(let, local).cube(let.pipeline());
        } catch (QueryException error) {
            boolean later = ErrorCode.UNKNOWN_NAME.matches(error)
                    && definitions(TableDefinitionContext.class).stream()
                            .dropWhile(other -> !other.equals(let))
                            .skip(1)
                            .anyMatch(other -> TranslationContext.name(other.name())
                                    .equals(ErrorCode.first(error).subject()));
            if (!later) {
                throw error;
            }
            Diagnostic unknown = ErrorCode.first(error);
            throw ErrorCode.UNKNOWN_NAME
                    .about(unknown.subject(), unknown.message(), "A table can be made only from those above it.")
                    .at(unknown.span());
        }
    }

    /** What each link leads to. A role may be the copy of another role, wherever that is written. */
    private Map<LinkDefinitionContext, ModelTable> targets() {
        Map<LinkDefinitionContext, ModelTable> targets = new HashMap<>();
        List<LinkDefinitionContext> waiting = new ArrayList<>(definitions(LinkDefinitionContext.class));
        waiting.sort(Comparator.comparing(link -> link.role == null));
        while (!waiting.isEmpty()) {
            LinkDefinitionContext link = waiting.stream()
                    .filter(each -> TranslationContext.find(scope.tables(), TranslationContext.name(each.to))
                            .isPresent())
                    .findFirst()
                    .orElse(waiting.get(0));
            waiting.remove(link);
            ModelTable table = scope.table(outer, link.to);
            ModelTable target = link.role == null
                    ? table
                    : table.role(TranslationContext.name(link.role)).locatedAt(outer.at(link.role));
            scope.tables().putIfAbsent(target.name(), target);
            targets.put(link, target);
        }
        return targets;
    }

    private Field<?> field(FieldDefinitionContext definition) {
        String name = TranslationContext.name(definition.name());
        String kind = definition.kind.getText();
        ExpressionTranslator expressions = new ExpressionTranslator(inner);
        Field<Object> field = kind.equals("field") ? Field.of(name) : Field.time(name);
        for (OccurrenceContext occurrence : definition.occurrence()) {
            Expression<Object> value = expressions.read(occurrence.expression());
            if (occurrence.period != null && !kind.equals("time")) {
                throw outer.error(
                        occurrence.period,
                        ErrorCode.MISPLACED,
                        "Only a `time` takes `every`.",
                        "Write `time` in place of `" + kind + "`.");
            } else if (kind.equals("calendar")) {
                if (definition.occurrence().size() > 1 || !(value instanceof Column<?>)) {
                    throw outer.error(
                            definition.occurrence(definition.occurrence().size() - 1),
                            ErrorCode.INVALID_MODEL,
                            "A calendar is one column of a table that has a row for each day.",
                            "Link the other tables to that table, or write `time` in place of `calendar`.");
                }
                field = Field.calendar(name, value);
            } else {
                field = occurrence.period == null
                        ? field.also(value)
                        : field.also(value, outer.period(occurrence.period));
            }
        }
        return described(
                field.locatedAt(outer.at(definition.name())),
                definition.settings(),
                List.of(Field::withLabel, Field::withDescription, Field::withFormat));
    }

    private Measure<?> measure(MeasureDefinitionContext definition) {
        Expression<Object> value = new ExpressionTranslator(inner).read(definition.expression());
        return described(
                Measure.of(TranslationContext.name(definition.name()), value).locatedAt(outer.at(definition.name())),
                definition.settings(),
                List.of(Measure::withLabel, Measure::withDescription, Measure::withFormat));
    }

    /** @param setters one for each of {@link #SETTINGS} */
    private <T> T described(T plain, @Nullable SettingsContext settings, List<BiFunction<T, String, T>> setters) {
        T result = plain;
        Set<String> given = new HashSet<>();
        for (SettingContext setting : settings == null ? List.<SettingContext>of() : settings.setting()) {
            String name = outer.within(
                    setting.name(), () -> Names.require("setting", TranslationContext.name(setting.name()), SETTINGS));
            if (!given.add(name)) {
                throw outer.error(setting.name(), ErrorCode.DUPLICATE_NAME, "The " + name + " is given twice.");
            }
            if (!(outer.value(setting.literal()) instanceof String text)) {
                throw outer.error(
                        setting.literal(), ErrorCode.INVALID_OPTION, "A " + name + " is a text.", "Put it in quotes.");
            }
            result = setters.get(SETTINGS.indexOf(name)).apply(result, text);
        }
        return result;
    }

    /**
     * The warnings of later questions that comments in the model accept. A comment on the model or on a time accepts all
     * with its code, since those point at the question. One on another definition accepts those that point into it.
     */
    private Predicate<Diagnostic> accepted() {
        List<Predicate<Diagnostic>> comments = new ArrayList<>();
        List<String> everywhere = new ArrayList<>(List.of(statement.allowed()));
        for (DefinitionContext definition : written.definition()) {
            List<String> codes = List.of(statement.of(definition, outer).allowed());
            if (definition instanceof FieldDefinitionContext field
                    && !field.kind.getText().equals("field")) {
                everywhere.addAll(codes);
            } else if (!codes.isEmpty()) {
                Location place = outer.at(definition);
                ScriptText text = outer.text();
                comments.add(warning ->
                        codes.contains(warning.code()) && warning.span() != null && text.covers(place, warning.span()));
            }
        }
        return warning ->
                everywhere.contains(warning.code()) || comments.stream().anyMatch(comment -> comment.test(warning));
    }
}
