package dev.orthant.model;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.model.definition.ColumnReference;
import dev.orthant.model.definition.Definitions;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.lowering.Questions;
import io.vavr.control.Option;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How some tables relate, and what their measures mean. A question to it is an ordinary {@link Query}, which any step may
 * follow and any engine may run. It is immutable: build it once, and ask it from any thread.
 *
 * <pre>{@code
 * Model shop = Model.builder("shop")
 *         .link(lines, orders)
 *         .link(lines, products)
 *         .fields(date)
 *         .measures(revenue, freight, growth)
 *         .build();
 *
 * Cube report = shop.where(year(date).eq(2024)).by(rollup(category)).aggregate(revenue, freight, growth).run();
 * }</pre>
 */
public final class Model {
    final Definitions definitions;
    final Questions questions;
    private final String name;
    private final List<ModelTable> tables;
    private final Map<String, Field<?>> fields = new LinkedHashMap<>();
    private final Map<String, Measure<?>> measures = new LinkedHashMap<>();
    private final Map<String, Type> measureTypes = new HashMap<>();

    Model(
            String name,
            Definitions definitions,
            List<ModelTable> tables,
            List<Field<?>> declared,
            List<Measure<?>> defined) {
        this.name = name;
        this.definitions = definitions;
        this.tables = tables;
        questions = new Questions(
                name, definitions, io.vavr.collection.List.ofAll(defined).map(Measure::assignment));
        for (Field<?> field : declared) {
            fields.put(field.name(), field);
            field.captions.check(Handles.name(field), definitions.type(field.name()));
        }
        for (ColumnReference column : definitions.tables().columns()) {
            Field<?> field = Field.ofColumn(Handles.inTable(Columns.column(column.column()), column.table()));
            fields.putIfAbsent(field.path(), field);
        }
        defined.forEach(measure -> measures.put(measure.name(), measure));
        for (Measure<?> measure : defined) {
            Name place = Handles.name(measure);
            // What cannot be asked without any key or filter cannot be asked at all.
            Type type = Syntax.within(place.location(), () -> by().aggregate(measure))
                    .schema()
                    .type(measure.name());
            measureTypes.put(measure.name(), type);
            measure.captions.check(place, type);
        }
    }

    public static ModelBuilder builder(String name) {
        return new ModelBuilder(name);
    }

    public String name() {
        return name;
    }

    /** The question that has no filter yet. */
    public Question question() {
        return new Question(this, io.vavr.collection.List.empty());
    }

    /** See {@link Question#where}. */
    public Question where(Expression<Boolean> condition) {
        return question().where(condition);
    }

    /** See {@link Question#by}. */
    public Question.Breakdown by(Key... keys) {
        return question().by(keys);
    }

    /** See {@link Question#facts(Column)}. */
    public Query facts(Column<?> table) {
        return question().facts(table);
    }

    /** The tables, roles among them. */
    public List<ModelTable> tables() {
        return tables;
    }

    /** The declared fields, and then each column of each table. */
    public List<Field<?>> fields() {
        return List.copyOf(fields.values());
    }

    public List<Measure<?>> measures() {
        return List.copyOf(measures.values());
    }

    /**
     * Finds a declared field, a {@code table.column}, or a column by its bare name. The text is never read as script.
     *
     * @throws QueryException if there is none, with the name that was probably meant
     */
    public Field<?> field(String path) {
        boolean bare = !path.contains(".")
                || (!fields.containsKey(path)
                        && Names.match(path, definitions.names().bareNames()).isPresent());
        Option<UnresolvedExpression> found =
                Option.when(bare, () -> definitions.names().resolve(Name.of(path), true));
        String known = found.flatMap(each -> Syntax.form(each, ColumnReference.class))
                .map(column -> column.table() + "." + column.column())
                .getOrElse(path);
        return requireNonNull(fields.get(Names.require("field", known, fields.keySet())));
    }

    /** Finds a measure, as {@link #field} does a field. */
    public Measure<?> measure(String name) {
        return requireNonNull(measures.get(Names.require("measure", name, measures.keySet())));
    }

    /** The type of a field or a measure. */
    public Type type(Column<?> handle) {
        Name written = Handles.name(handle);
        Optional<String> own = Names.match(handle.name(), measures.keySet())
                .filter(unused ->
                        written.table().isEmpty() && !definitions.names().isForeign(written));
        return own.map(measureTypes::get)
                .orElseGet(() -> handle instanceof Measure<?>
                        ? by().aggregate(handle).schema().type(handle.name())
                        : definitions.typeOf(definitions.resolve(written)));
    }

    /** The fields that a measure can be asked by. */
    public List<Field<?>> fieldsOf(Column<?> measure) {
        return fields().stream()
                .filter(field -> whyNot(measure, field).isEmpty())
                .toList();
    }

    /** The error that asking a measure by this key would give, or none if it can be asked. */
    public Optional<Diagnostic> whyNot(Column<?> measure, Expression<?> key) {
        Assignment member = Internals.SYNTAX.assignment(measure);
        Name free = Name.of(Names.fresh("key", member.name().text()::equals));
        try {
            questions.check(
                    io.vavr.collection.List.of(new KeyClause.Single(Handles.syntax(key), Option.of(free))),
                    io.vavr.collection.List.of(member));
            return Optional.empty();
        } catch (QueryException refusal) {
            return Optional.of(ErrorCode.first(refusal));
        }
    }

    /**
     * The condition that a field has one of some values, each given as its text, as a web request has them. A null among them
     * stands for null, a date stands for its whole day, and no text is read as script.
     *
     * @throws dev.orthant.algebra.model.DataException if a text is no value of the field's type
     */
    public Expression<Boolean> filter(String field, Collection<? extends @Nullable String> texts) {
        return values(field).anyOf(texts);
    }

    /** The same for the values from one to another, both included. Either may be null for no bound. */
    public Expression<Boolean> range(String field, @Nullable String from, @Nullable String to) {
        return values(field).between(from, to);
    }

    private TextValues values(String path) {
        Field<?> field = field(path);
        return new TextValues(field, type(field));
    }

    /** The tables, links, fields and measures, and which fields each measure cannot be asked by. The text is for people. */
    public String describe() {
        return new ModelDescription(this).text();
    }

    @Override
    public String toString() {
        return "Model " + name;
    }
}
