package dev.orthant.parquet.read;

import static java.util.Objects.requireNonNull;
import static org.apache.parquet.format.Type.INT32;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.streaming.BatchSource;
import dev.orthant.algebra.engine.streaming.BatchStream;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.SourceFile;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import dev.orthant.io.read.LoadRequest;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** The rows of some Parquet files, as the source of a plan. */
final class ParquetSource implements BatchSource {
    /** What a text takes in a group of a merge, beyond its bytes. */
    private static final int TEXT_OVERHEAD = 32;

    /** The most digits that always fit a {@code long}. */
    private static final int LONG_DIGITS = 18;

    final java.util.List<RowGroupPlace> groups;
    final FanOutFacts fanOut;
    private final LoadRequest request;
    private final Map<String, LoadedColumn> columns = new LinkedHashMap<>();
    private final Map<String, Long> estimates = new ConcurrentHashMap<>();
    private final Heading heading;
    private final SpillBudget budget;
    private final long rows;

    ParquetSource(
            LoadRequest request,
            java.util.List<RowGroupPlace> groups,
            List<LoadedColumn> all,
            List<String> dimensions,
            FanOutFacts fanOut,
            SpillBudget budget) {
        this.request = request;
        this.groups = groups;
        this.fanOut = fanOut;
        this.budget = budget;
        all.forEach(column -> columns.put(column.name(), column));
        heading = new Heading(
                dimensions.map(name -> column(name).attribute()),
                all.reject(column -> dimensions.contains(column.name())).map(LoadedColumn::attribute));
        rows = groups.stream().mapToLong(RowGroupPlace::rows).sum();
    }

    LoadedColumn column(String name) {
        return requireNonNull(columns.get(name), name);
    }

    /** Whether the column has its declared type as it is read. If not, a step casts it. */
    boolean settles(String name, Type type) {
        return heading.has(name) && heading.column(name).type().equals(type);
    }

    @Override
    public String name() {
        return request.queryName();
    }

    @Override
    public Optional<SourceFile> file() {
        Map<String, Type> types = new LinkedHashMap<>(request.types());
        types.entrySet()
                .removeIf(type ->
                        !settles(Names.match(type.getKey(), columns.keySet()).orElse(type.getKey()), type.getValue()));
        return Optional.of(new LoadRequest(request.name(), types, Optional.empty(), request.options()).sourceFile());
    }

    @Override
    public Heading heading() {
        return heading;
    }

    @Override
    public long maxCells() {
        return rows;
    }

    @Override
    public SpillBudget budget() {
        return budget;
    }

    @Override
    public Optional<String> whyText(String name) {
        return Optional.ofNullable(columns.get(name))
                .flatMap(LoadedColumn::obstacle)
                .map(LoadedColumn.Obstacle::problem);
    }

    @Override
    public boolean mayWarn() {
        return columns.values().stream().anyMatch(column -> column.doubt().isPresent());
    }

    @Override
    public List<Diagnostic> warnings(Predicate<String> isRead, Predicate<String> isItemized) {
        return List.ofAll(columns.values())
                .filter(column -> isRead.test(column.name()))
                .flatMap(column -> Option.ofOptional(column.doubt()));
    }

    /** Only what reading enforces. A footer's bounds may be wrong, and a sum would then overflow unseen. */
    @Override
    public VectorStatistics statistics(String name) {
        Type type = heading.column(name).type();
        java.util.List<ColumnPart> parts = column(name).parts();
        if (parts.get(0) instanceof ColumnPart.RowNumbers) {
            return VectorStatistics.longs(type, false, 1, Math.max(1, rows));
        } else if (type.kind() == Type.Kind.DECIMAL && type.precision() <= LONG_DIGITS) {
            long bound = BigInteger.TEN.pow(type.precision()).longValue() - 1;
            return VectorStatistics.longs(type, true, -bound, bound);
        } else if (type.equals(Type.INTEGER)
                && parts.stream()
                        .allMatch(part -> part.leafType()
                                .filter(leaf -> leaf.physical() == INT32)
                                .isPresent())) {
            return VectorStatistics.longs(type, true, Integer.MIN_VALUE, Integer.toUnsignedLong(-1));
        }
        return VectorStatistics.of(type);
    }

    @Override
    public long estimatedValues(String name) {
        return estimates.computeIfAbsent(
                name, unused -> Math.min(rows, DistinctEstimate.estimate(column(name), groups)));
    }

    /** Texts in a dictionary share their bytes in a batch too. */
    @Override
    public long objectBytes(String name) {
        if (!heading.column(name).type().equals(Type.TEXT)) {
            return 0;
        }
        return TEXT_OVERHEAD + 2L * column(name).bytesPerRow(groups);
    }

    @Override
    public BatchStream scan(Scheduler scheduler, List<String> wanted, TypedExpression condition) {
        List<LoadedColumn> read = wanted.map(this::column);
        read.forEach(LoadedColumn::checkReadable);
        return new RowGroupScan(
                scheduler,
                read.toJavaList(),
                new GroupPruning(this).passing(condition),
                groups.size(),
                cellsInBudget(wanted));
    }
}
