package dev.orthant.algebra;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.lineage.AccidentalText;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a cube from cells that one thread adds, one at a time.
 *
 * <pre>{@code
 * Cube cars = Cube.builder().dimensions(model, year).members(units)
 *         .add("Ford", 1994, 60)
 *         .add("Ford", 1995, 160)
 *         .build();
 * }</pre>
 *
 * <p>Without {@link #dimensions} the cells are raw facts, numbered from 1. A column whose handle gives no full type
 * takes the widest type of its values.
 */
public final class CubeBuilder {
    private List<ColumnBuilder> dimensions = List.of();
    private List<ColumnBuilder> members = List.of();
    private List<ColumnBuilder> all = List.of();
    private boolean rawFacts = true;
    private int size;

    CubeBuilder() {}

    /** The columns that give a cell its position. With none, the cube is a scalar. */
    public CubeBuilder dimensions(Column<?>... columns) {
        dimensions = declare(columns);
        rawFacts = false;
        return collectColumns();
    }

    /** The columns that a cell holds. */
    public CubeBuilder members(Column<?>... columns) {
        members = declare(columns);
        return collectColumns();
    }

    private List<ColumnBuilder> declare(Column<?>[] columns) {
        if (size > 0) {
            throw ErrorCode.INVALID_QUERY.error("A builder needs its dimensions and members before its first cell.");
        }
        Heading.checkWidth(columns.length);
        return Stream.of(columns).map(ColumnBuilder::new).toList();
    }

    private CubeBuilder collectColumns() {
        all = Stream.concat(dimensions.stream(), members.stream()).toList();
        Set<String> names = new HashSet<>();
        for (String name : names()) {
            if (!names.add(name)) {
                throw ErrorCode.DUPLICATE_NAME.error(
                        "A cube cannot have two columns named " + Spelling.quoted(name) + ".");
            }
        }
        return this;
    }

    private List<String> names() {
        return all.stream().map(ColumnBuilder::name).toList();
    }

    /** Adds a cell: its coordinates, then its members. If any value is refused, none is added. */
    public CubeBuilder add(@Nullable Object... values) {
        // A lone null arrives as no array at all.
        @Nullable Object[] given = Objects.requireNonNullElseGet(values, () -> new Object[1]);
        if (given.length != all.size()) {
            throw ErrorCode.INVALID_VALUE.error("Row " + (size + 1) + " needs a value for each column ("
                    + Names.list(names()) + "), but it has " + given.length + ".");
        }
        for (int index = 0; index < given.length; index++) {
            all.get(index).offer(given[index], index < dimensions.size(), size + 1);
        }
        for (int index = 0; index < given.length; index++) {
            all.get(index).accept();
        }
        size++;
        return this;
    }

    /** The cube of the cells so far. Two at one position are an error. */
    public Cube build() {
        Map<String, ColumnBuilder> columns = new LinkedHashMap<>();
        all.forEach(column -> columns.put(column.name(), column));
        Workers workers = Workers.allCores();
        Table cells = TableCopies.columns(
                Scheduler.detached(workers.executor(), workers.threads()),
                size,
                columns.keySet(),
                name -> Objects.requireNonNull(columns.get(name)).build());
        Map<String, AccidentalText> enums = new HashMap<>();
        all.forEach(column -> column.enumNames().ifPresent(names -> enums.put(column.name(), names)));
        if (rawFacts) {
            Attribute row = new Attribute(Names.fresh("row", columns::containsKey), Type.INTEGER);
            Heading heading = new Heading(io.vavr.collection.List.of(row), attributes(members));
            Vector numbers = new SequenceVector(Type.INTEGER, 1, size);
            return new Cube(
                    heading,
                    FanOutFacts.rawFacts(row.name()).ofSource(heading, enums),
                    cells.with(row.name(), numbers));
        }
        Heading heading = new Heading(attributes(dimensions), attributes(members));
        return new Query(Binder.readChecked(
                        new MemorySource("cube", heading, cells), FanOutFacts.NONE.ofSource(heading, enums)))
                .run();
    }

    private static io.vavr.collection.List<Attribute> attributes(List<ColumnBuilder> columns) {
        return io.vavr.collection.List.ofAll(columns).map(ColumnBuilder::attribute);
    }
}
