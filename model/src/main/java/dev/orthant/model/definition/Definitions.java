package dev.orthant.model.definition;

import static dev.orthant.algebra.value.Spelling.quoted;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Types;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** A model's tables and fields, checked. It is not changed once it is made. */
public final class Definitions {
    private final TableGraph tables;
    private final TableRows rows;
    private final RowNames names;
    private final FieldMarks marks;
    private final java.util.Map<String, FieldDefinition> fields = new HashMap<>();
    private final java.util.Map<String, Type> types = new HashMap<>();
    private final Map<String, UnresolvedExpression> references;

    /** The fields whose tables give them different types. */
    private Set<String> mixed = HashSet.empty();

    public Definitions(TableGraph tables, List<FieldDefinition> written, List<Name> measures) {
        this.tables = tables;
        rows = new TableRows(tables);
        List<Name> declared = written.map(FieldDefinition::name).appendAll(measures);
        for (Name twice : declared.groupBy(Name::text)
                .values()
                .filter(same -> same.size() > 1)
                .map(List::last)) {
            throw twice.error(
                    ErrorCode.DUPLICATE_NAME,
                    "The model defines " + quoted(twice.text()) + " twice.",
                    "Give one of them another name.");
        }
        Circles circles = new Circles("field");
        names = new RowNames(
                tables,
                written.toLinkedMap(field -> field.name().text(), field -> () -> resolved(field, circles)),
                measures.map(Name::text),
                declared.flatMap(Name::meaning).toSet());
        marks = new FieldMarks(tables, fields());
        references = fields().toMap(field -> field.name().text(), field -> marks.mark(field.reference()));
    }

    private FieldDefinition resolved(FieldDefinition written, Circles circles) {
        String name = written.name().text();
        if (!fields.containsKey(name)) {
            fields.put(
                    name,
                    circles.entering(
                            written.name(),
                            () -> Syntax.within(written.name().location(), () -> {
                                RowNames scope = names.without(name);
                                return checked(
                                        written,
                                        written.variants()
                                                .map(each -> new FieldDefinition.Source(
                                                        Syntax.limited(scope.resolve(each.expression(), true)),
                                                        each.every())));
                            })));
        }
        return field(name);
    }

    private FieldDefinition checked(FieldDefinition written, List<FieldDefinition.Source> variants) {
        String name = written.name().text();
        if (variants.isEmpty()) {
            throw ErrorCode.INVALID_MODEL.error("The field " + quoted(name) + " needs an expression.");
        }
        if (written.kind() == FieldDefinition.Kind.CALENDAR
                && (variants.size() > 1
                        || variants.head().every().isDefined()
                        || Syntax.form(variants.head().expression(), ColumnReference.class)
                                .isEmpty())) {
            throw ErrorCode.INVALID_MODEL.error(
                    "A calendar is one column, of a table that has a row for each day.",
                    "For anything else, use `time`.");
        }
        List<Type> own = variants.map(each -> typeOf(each.expression()));
        Type common = Type.NULL;
        for (Tuple2<FieldDefinition.Source, Type> variant : variants.zip(own)) {
            UnresolvedExpression expression = variant._1().expression();
            Type type = variant._2();
            if (written.isTime() && !Types.isTemporal(type) && type.kind() != Type.Kind.NULL) {
                throw expression.error(
                        ErrorCode.TYPE_MISMATCH,
                        "A time holds dates or timestamps, but " + Syntax.quote(expression) + " is " + type + ".",
                        "Convert it with cast(... as date), parse_date or date(year, month, day).");
            }
            if (!written.isTime() && variant._1().every().isDefined()) {
                throw expression.error(
                        ErrorCode.INVALID_MODEL,
                        "Only a time has `every`.",
                        "Declare " + quoted(name) + " with `time`.");
            }
            Type before = common;
            common = Types.common(before, type)
                    .orElseThrow(() -> expression.error(
                            ErrorCode.TYPE_MISMATCH,
                            "The field " + quoted(name) + " is " + before + " so far, but " + Syntax.quote(expression)
                                    + " is " + type + ".",
                            "Convert one with cast(... as type)."));
        }
        Type type = written.isTime() && common.kind() == Type.Kind.NULL ? Type.DATE : common;
        types.put(name, type);
        mixed = own.distinct().size() > 1 ? mixed.add(name) : mixed;
        return new FieldDefinition(
                written.name(),
                written.kind(),
                variants.map(each -> new FieldDefinition.Source(
                        each.expression(), each.every().filter(every -> every != Period.DAY))));
    }

    /** The type of a resolved key. */
    public Type typeOf(UnresolvedExpression key) {
        String table = ownTables(List.of(key)).head();
        UnresolvedExpression value = new FieldReader(this, table).read(key);
        TableRows.Rows read = rows.of(table, List.of(value));
        return Steps.type(Steps.by(read.cube(), List.of(Steps.as(read.bind(value), "key")), List.empty()), "key");
    }

    /** The lowest tables that reach all of these. There is at least one. */
    public List<String> ownTables(List<UnresolvedExpression> expressions) {
        Function<List<UnresolvedExpression>, List<String>> reaching =
                read -> tables.names().filter(table -> read.forAll(new FieldReader(this, table)::reaches));
        List<String> found =
                reaching.apply(expressions.map(FieldReader::plain)).orElse(() -> reaching.apply(expressions));
        if (found.isEmpty()) {
            throw expressions
                    .last()
                    .error(
                            ErrorCode.INVALID_QUESTION,
                            "No table reaches all of "
                                    + expressions.map(Syntax::quote).mkString(", ") + ".",
                            "Link the tables that " + (expressions.size() == 1 ? "it reads." : "they read."));
        }
        return tables.lowest(found);
    }

    /** A calendar's column on some day. A hierarchy looks it up, since that checks that no day has two values. */
    public UnresolvedExpression onDay(String time, UnresolvedExpression column, UnresolvedExpression day) {
        String table = marks.calendarTable(time);
        FieldReader reader = new FieldReader(this, table);
        FreshNames fresh = rows.freshNames();
        List<Assignment> levels = List.of(
                Steps.as(Span.start(reader.read(reference(time)), Period.DAY), fresh.next("calendar_day")),
                Steps.as(
                        reader.read(column),
                        fresh.next(Syntax.forms(column, ColumnReference.class)
                                        .head()
                                        .column() + "_of_day")));
        TableRows.Rows days = rows.of(table, levels.map(Assignment::expression));
        Pipeline dated = days.where(List.of(Syntax.isNotNull(levels.head().expression())));
        return new Level(
                new HierarchyDefinition(
                        time,
                        levels.map(level -> new HierarchyDefinition.LevelDefinition(
                                level.name().text(), false, false, Option.none())),
                        Option.of(Steps.select(dated, levels.map(days::bind)))),
                1,
                Option.of(Span.start(day, Period.DAY)));
    }

    /** A key or a filter, resolved. */
    public UnresolvedExpression resolve(UnresolvedExpression written) {
        return marked(names.resolve(written, true));
    }

    /** A key, resolved. A field has one type, whichever tables the measures read it from. */
    public UnresolvedExpression key(UnresolvedExpression written) {
        UnresolvedExpression key = resolve(written);
        return Syntax.form(key, FieldForm.Declared.class)
                .map(FieldForm::field)
                .filter(mixed::contains)
                .map(field -> Syntax.at(new Cast(key, type(field)), key.location()))
                .getOrElse(key);
    }

    /** A filter, resolved and checked. */
    public UnresolvedExpression condition(UnresolvedExpression written) {
        UnresolvedExpression filter = resolve(written);
        String table = ownTables(List.of(filter)).head();
        UnresolvedExpression read = new FieldReader(this, table).read(filter);
        if (!isCondition(read)) {
            rows.of(table, List.of(read)).where(List.of(read));
        }
        return filter;
    }

    /** A quick test of the types, with nulls for the columns. It joins no table, and so could not name them in an error. */
    private boolean isCondition(UnresolvedExpression read) {
        try {
            return Binder.constant(Syntax.replace(
                            read,
                            part -> Syntax.form(part, ColumnReference.class)
                                    .map(column -> new Cast(Syntax.constant(null), tables.type(column)))))
                    .type()
                    .equals(Type.BOOLEAN);
        } catch (QueryException mismatch) {
            return false;
        }
    }

    UnresolvedExpression marked(UnresolvedExpression resolved) {
        return marks.mark(Syntax.limited(resolved));
    }

    public TableGraph tables() {
        return tables;
    }

    public TableRows rows() {
        return rows;
    }

    public RowNames names() {
        return names;
    }

    public List<FieldDefinition> fields() {
        return names.fields().values().toList().map(Supplier::get);
    }

    public FieldDefinition field(String name) {
        return requireNonNull(fields.get(name));
    }

    /** A declared field, as {@link #resolve} gives it. */
    public UnresolvedExpression reference(String field) {
        return references.get(field).get();
    }

    public Type type(String field) {
        return requireNonNull(types.get(field));
    }
}
