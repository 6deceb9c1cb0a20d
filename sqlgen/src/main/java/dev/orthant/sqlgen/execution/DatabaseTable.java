package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.translation.StatementOutput;
import dev.orthant.sqlgen.translation.TableColumn;
import dev.orthant.sqlgen.translation.TableReference;
import dev.orthant.sqlgen.translation.UnsupportedPushdown;
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table or a view as a source. Its own engine reads it in place, and any other fetches it. */
public final class DatabaseTable implements Source {
    /** For a table of which the database has no estimate. Counting could take as long as the query. */
    private static final long ASSUMED_CELLS = 1_000_000;

    /**
     * A table as the user asks for it.
     *
     * @param types the columns to cast
     * @param dimensions none for raw facts
     */
    public record Request(String name, Map<String, Type> types, Option<List<String>> dimensions) {
        /** The type that is declared for one of a table's columns. */
        public Option<Type> declared(String column, List<String> all) {
            return types.find(pair -> column(pair._1(), all).equals(column)).map(Tuple2::_2);
        }

        static String column(String name, List<String> all) {
            return Names.require("column", name, all);
        }
    }

    private final SqlRunner runner;
    private final Request request;
    private final TableReference stored;
    private final Heading heading;

    DatabaseTable(SqlRunner runner, Request request, TableReference found) {
        this.runner = runner;
        this.request = request;
        List<String> own = found.columns().keySet().toList();
        List<String> dimensions = request.dimensions().getOrElse(List.empty());
        // A name that matches when case is ignored is spelt as the user spells it.
        List<String> mentioned = request.types().keySet().toList().appendAll(dimensions);
        Map<String, String> spelt = mentioned.toMap(name -> Request.column(name, own), name -> name);
        if (dimensions.distinctBy(name -> Request.column(name, own)).size() < dimensions.size()) {
            throw ErrorCode.DUPLICATE_NAME.error("`dimensions` lists a column twice: " + Names.list(dimensions) + ".");
        }
        List<Attribute> columns = own.map(name ->
                attribute(spelt.getOrElse(name, name), found.columns().get(name).get(), request.declared(name, own)));
        Map<String, TableColumn> renamed = found.columns().mapKeys(name -> spelt.getOrElse(name, name));
        stored = new TableReference(found.path(), renamed, Option.none(), found.rows());
        List<Attribute> keys = dimensions.map(new Heading(List.empty(), columns)::column);
        Attribute row = new Attribute(Names.fresh("row", stored.columns()::containsKey), Type.INTEGER);
        heading = new Heading(request.dimensions().isDefined() ? keys : List.of(row), columns.removeAll(keys));
    }

    private static Attribute attribute(String name, TableColumn column, Option<Type> declared) {
        Type type = declared.getOrElse(column.type());
        if (!Types.casts(column.type(), type)) {
            String problem = "The column " + Spelling.quoted(name) + " is " + column.type();
            throw ErrorCode.TYPE_MISMATCH.about(name, problem + ", and there is no cast from that to " + type + ".");
        }
        return new Attribute(name, type);
    }

    public Query query() {
        FanOutFacts fanOut = request.dimensions().isDefined()
                ? FanOutFacts.NONE
                : FanOutFacts.rawFacts(heading.dimensionNames().head());
        return Internals.API.query(Binder.read(this, fanOut));
    }

    public TableReference stored() {
        return stored;
    }

    SqlRunner runner() {
        return runner;
    }

    /** Whether some column is read as another type than it has. */
    boolean casts() {
        Map<String, Type> storedTypes = stored.columns().mapValues(TableColumn::type);
        return storedTypes.exists(pair -> !heading.column(pair._1()).type().equals(pair._2()));
    }

    @Override
    public String name() {
        return stored.path().last();
    }

    @Override
    public Heading heading() {
        return heading;
    }

    @Override
    public long estimatedCells() {
        return stored.rows().getOrElse(ASSUMED_CELLS);
    }

    @Override
    public Table read(List<String> columns, TypedExpression condition) {
        try {
            return runner.select(
                    new StatementOutput(Filter.of(Scan.of(this), condition), columns, List.empty(), List.empty()));
        } catch (UnsupportedPushdown | ValueException | StatementTooLarge inDatabase) {
            return readAndCast(columns);
        }
    }

    /** All rows as they are stored, with the declared types applied here. */
    private Table readAndCast(List<String> columns) {
        DatabaseTable plain = new DatabaseTable(
                runner, new Request(request.name(), LinkedHashMap.empty(), request.dimensions()), stored);
        Table cells;
        try {
            cells = runner.select(new StatementOutput(Scan.of(plain), columns, List.empty(), List.empty()));
        } catch (UnsupportedPushdown | ValueException | StatementTooLarge error) {
            throw ErrorCode.DATABASE_FAILED.error(
                    error, "The table " + Spelling.quoted(request.name()) + " cannot be read: " + error.getMessage());
        }
        for (Attribute column : columns.map(heading::column)
                .filter(each -> !plain.heading.columns().contains(each))) {
            Vector values = cells.column(column.name());
            VectorBuilder cast = new VectorBuilder(column.type());
            try {
                IntStream.range(0, cells.size()).forEach(row -> cast.add(Casts.cast(values.get(row), column.type())));
            } catch (DataException error) {
                String place = Spelling.quoted(column.name()) + " of " + Spelling.quoted(request.name());
                throw ErrorCode.prefixed("In the column " + place + ": ", column.name(), error);
            }
            cells = cells.with(column.name(), cast.build());
        }
        return cells;
    }

    @Override
    public Optional<String> toScript() {
        List<String> types = request.types().toList().map(pair -> Spelling.name(pair._1()) + " " + pair._2());
        String declared = types.isEmpty() ? "" : types.mkString(" (", ", ", ")");
        Option<String> dimensions =
                request.dimensions().map(names -> names.map(Spelling::name).mkString(" dimensions (", ", ", ")"));
        return Optional.of("table " + Spelling.literal(request.name()) + declared + dimensions.getOrElse(""));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DatabaseTable table
                && runner.equals(table.runner)
                && stored.equals(table.stored)
                && heading.equals(table.heading);
    }

    @Override
    public int hashCode() {
        return Objects.hash(stored.path(), heading);
    }
}
