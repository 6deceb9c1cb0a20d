package dev.orthant.io.read;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.SourceFile;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.infer.TypedColumn;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a file as it was when it was read. All its fields are kept, since the types depend on every row, but a
 * column becomes a vector only when a query reads it.
 */
public sealed class FileSource implements Source permits SpooledFileSource {
    private final LoadRequest request;

    /** Every column but the row number, which is the dimension of raw facts. */
    final Map<String, TypedColumn> columns;

    private final Heading heading;
    private final FanOutFacts fanOut;
    private final long size;
    private final Remarks remarks;

    FileSource(
            LoadRequest request, Optional<List<String>> dimensions, Map<String, TypedColumn> columns, RawTable table) {
        this.request = request;
        this.columns = columns;
        size = table.size();
        remarks = table.remarks();
        List<Attribute> all = List.ofAll(columns.values()).map(TypedColumn::attribute);
        if (dimensions.isEmpty()) {
            String row = Names.fresh("row", columns::containsKey);
            heading = new Heading(List.of(new Attribute(row, Type.INTEGER)), all);
            fanOut = FanOutFacts.rawFacts(row);
        } else {
            List<Attribute> keys = dimensions.get().map(new Heading(List.empty(), all)::column);
            heading = new Heading(keys, all.removeAll(keys));
            fanOut = FanOutFacts.NONE;
        }
    }

    @Override
    public String headerHint() {
        return remarks.headerHint();
    }

    @Override
    public boolean mayWarn() {
        return !remarks.warnings().isEmpty() || columns.values().stream().anyMatch(TypedColumn::mayWarn);
    }

    @Override
    public List<Diagnostic> warnings(Predicate<String> isRead, Predicate<String> isItemized) {
        List<Diagnostic> ofValues = List.ofAll(columns.entrySet())
                .filter(each -> isRead.test(each.getKey()))
                .flatMap(each -> each.getValue().warnings(isItemized.test(each.getKey())));
        // A script may spell a declared name in another case than the file does.
        return List.ofAll(remarks.warnings())
                .filter(warning -> Optional.ofNullable(warning.subject())
                        .flatMap(name -> Names.match(name, columns.keySet()))
                        .map(isRead::test)
                        .orElse(true))
                .appendAll(ofValues);
    }

    /** Refuses two rows at one position. */
    void checkPositions(FilePositions places) {
        List<String> names = heading.dimensionNames();
        Table positions = read(names, Expressions.TRUE);
        Scheduler scheduler = LoadThreads.scheduler();
        Table coded = TableCopies.columns(
                scheduler,
                positions.size(),
                names.asJava(),
                name -> DictionaryEncoding.of(scheduler, positions, positions.column(name)));
        Codes[] keys =
                names.map(name -> ((KeyVector) coded.column(name)).codes()).toJavaArray(Codes[]::new);
        // The sort is stable, so the rows of one position are neighbours in the order of the file.
        int[] order = coded.order(scheduler, names);
        int earlier = -1;
        int later = positions.size();
        for (int index = 1; index < order.length; index++) {
            if (order[index] < later && agree(keys, order[index - 1], order[index])) {
                earlier = order[index - 1];
                later = order[index];
            }
        }
        if (earlier >= 0) {
            throw duplicate(places, earlier, later, position(positions, later));
        }
    }

    /** The coordinates of one row of a batch. */
    List<@Nullable Object> position(Table batch, int row) {
        return heading.dimensionNames().map(name -> batch.column(name).get(row));
    }

    OrthantException duplicate(FilePositions places, long earlier, long later, List<@Nullable Object> position) {
        String shown = heading.dimensionNames()
                .zipWith(position, (name, value) -> Spelling.name(name) + " = " + shown(value))
                .mkString("(", ", ", ")");
        return ErrorCode.CONSTRAINT.error(
                places.start(later) + "this row and " + places.of(earlier) + " are both at the position "
                        + Spelling.escaped(shown) + ".",
                "Add the dimension that tells them apart, or leave out `dimensions` and combine them with `by`.");
    }

    private static String shown(@Nullable Object value) {
        return value instanceof String text ? FilePositions.shown(text) : Spelling.literal(value);
    }

    private static boolean agree(Codes[] keys, int first, int second) {
        for (Codes key : keys) {
            if (key.get(first) != key.get(second)) {
                return false;
            }
        }
        return true;
    }

    public Query query() {
        Map<String, Supplier<Optional<String>>> strays = new HashMap<>();
        columns.forEach((name, column) -> column.whyMisordered().ifPresent(reason -> strays.put(name, reason)));
        return Internals.API.query(Binder.read(this, fanOut.withStrays(heading, strays)));
    }

    public Cube cube() {
        return Internals.API.cube(query(), read(heading.names(), Expressions.TRUE));
    }

    @Override
    public String name() {
        return request.queryName();
    }

    @Override
    public Optional<SourceFile> file() {
        return Optional.of(request.sourceFile());
    }

    @Override
    public Heading heading() {
        return heading;
    }

    @Override
    public long estimatedValues(String name) {
        TypedColumn column = columns.get(name);
        return column == null ? size : Math.min(size, column.estimatedValues() + 1L);
    }

    @Override
    public long maxCells() {
        return size;
    }

    @Override
    public VectorStatistics statistics(String name) {
        TypedColumn column = columns.get(name);
        return column == null ? VectorStatistics.longs(Type.INTEGER, false, 1, Math.max(1, size)) : column.statistics();
    }

    @Override
    public boolean isBlank(String name) {
        TypedColumn column = columns.get(name);
        return column != null && column.isBlank();
    }

    @Override
    public Optional<String> whyText(String name) {
        return Optional.ofNullable(columns.get(name)).flatMap(TypedColumn::remark);
    }

    @Override
    public Table read(List<String> wanted, TypedExpression condition) {
        // Threads are only worth starting for columns that are still to be built.
        boolean unbuilt = wanted.map(columns::get).exists(column -> column != null && !column.isBuilt());
        Scheduler scheduler = unbuilt ? LoadThreads.scheduler() : new Scheduler(Runnable::run, 1);
        try {
            return table(scheduler, wanted, 0, (int) size, column -> column.vector(scheduler));
        } catch (OutOfMemoryError full) {
            throw FileLoad.tooLarge(request.file());
        }
    }

    /** A table of these columns, whose first row is this row of the file, counted from 0. */
    Table table(Scheduler scheduler, List<String> wanted, long first, int rows, Function<TypedColumn, Vector> vectors) {
        wanted.map(columns::get).filter(Objects::nonNull).forEach(TypedColumn::checkReadable);
        return TableCopies.columns(scheduler, rows, wanted.asJava(), name -> {
            TypedColumn column = columns.get(name);
            return column == null ? new SequenceVector(Type.INTEGER, first + 1, rows) : vectors.apply(column);
        });
    }
}
