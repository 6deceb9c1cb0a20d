package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.Lazy;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Queue;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One version of the facts: the columns that it started from, which all versions share, and what has changed since.
 * Each fact keeps its number: its row in those columns, or the next unused number if it was inserted.
 */
final class FactTable implements Source {
    /** With fewer changes than this, keeping them in the log is cheaper than copying the facts. */
    private static final int LEAST_CHURN = 10_000;

    /** The facts are copied once one in this many has changed, which adds only a constant to the cost of a change. */
    private static final int FACTS_PER_CHANGE = 8;

    private final FactColumns columns;
    private final Table base;
    private final HashIndex index;
    private final Log log;
    private final Lazy<Table> whole;

    /**
     * @param waiting for each key, the inserted facts that have it and are still there
     * @param lastDeleted for each key, the last deleted row of the base that had it. Its earlier rows are deleted too.
     */
    private record Log(
            io.vavr.collection.Vector<@Nullable Object[]> inserted,
            Map<RowKey, Queue<Integer>> waiting,
            Map<RowKey, Integer> lastDeleted,
            PersistentBitSet deleted,
            int deletions) {
        static final Log EMPTY =
                new Log(io.vavr.collection.Vector.empty(), HashMap.empty(), HashMap.empty(), PersistentBitSet.NONE, 0);
    }

    private FactTable(FactColumns columns, Table base, HashIndex index, Log log) {
        this.columns = columns;
        this.base = base;
        this.index = index;
        this.log = log;
        whole = Lazy.of(
                () -> isUnchanged() ? base : renumbered(take(all(), heading().names())));
    }

    static FactTable of(FactColumns columns, Table cells) {
        Table base = cells.compact();
        if (columns.row().exists(row -> !(cells.column(row) instanceof SequenceVector))) {
            base = base.take(base.order(columns.row()));
        }
        return new FactTable(
                columns, base, new HashIndex(base, columns.identifying().map(Attribute::name)), Log.EMPTY);
    }

    FactColumns columns() {
        return columns;
    }

    private boolean isUnchanged() {
        return log.inserted.isEmpty() && log.deletions == 0;
    }

    /** Whether so much has changed that the facts are better copied into new columns. */
    boolean needsCompaction() {
        return log.inserted.size() + log.deletions > Math.max(LEAST_CHURN, base.size() / FACTS_PER_CHANGE);
    }

    /** The same facts in columns of their own, under new numbers. */
    FactTable compacted() {
        return of(columns, whole.get());
    }

    /** Every fact that was ever here has a lower number. */
    int limit() {
        return base.size() + log.inserted.size();
    }

    /** The facts with these rows of {@link FactColumns#rows} deleted, and then those inserted. */
    FactTable changed(java.util.List<@Nullable Object[]> deletes, java.util.List<@Nullable Object[]> inserts) {
        Map<RowKey, Queue<Integer>> waiting = log.waiting;
        Map<RowKey, Integer> lastDeleted = log.lastDeleted;
        int[] gone = new int[deletes.size()];
        for (int place = 0; place < gone.length; place++) {
            @Nullable Object[] fact = deletes.get(place);
            RowKey key = columns.key(fact);
            Queue<Integer> inserted = waiting.getOrElse(key, Queue.empty());
            gone[place] = inBase(key, lastDeleted);
            if (gone[place] != HashIndex.NONE) {
                lastDeleted = lastDeleted.put(key, gone[place]);
            } else if (inserted.nonEmpty()) {
                gone[place] = inserted.head();
                waiting = inserted.tail().isEmpty() ? waiting.remove(key) : waiting.put(key, inserted.tail());
            } else {
                throw columns.missing(fact, deletes.subList(0, place));
            }
            if (columns.row().isEmpty() && !Arrays.equals(fact, fact(gone[place]))) {
                throw columns.differs(fact, fact(gone[place]));
            }
        }
        int number = limit();
        for (@Nullable Object[] fact : inserts) {
            RowKey key = columns.key(fact);
            if (columns.row().isEmpty() && (waiting.containsKey(key) || inBase(key, lastDeleted) != HashIndex.NONE)) {
                throw columns.taken(fact);
            }
            waiting = waiting.put(key, waiting.getOrElse(key, Queue.empty()).enqueue(number++));
        }
        PersistentBitSet deleted = log.deleted.with(gone);
        Log next = new Log(log.inserted.appendAll(inserts), waiting, lastDeleted, deleted, log.deletions + gone.length);
        return new FactTable(columns, base, index, next);
    }

    private int inBase(RowKey key, Map<RowKey, Integer> lastDeleted) {
        return lastDeleted.get(key).map(row -> index.findAfter(row, key)).getOrElse(() -> index.find(key));
    }

    private @Nullable Object[] fact(int number) {
        return number < base.size()
                ? columns.given()
                        .map(column -> base.column(column.name()).get(number))
                        .toJavaArray()
                : log.inserted.get(number - base.size());
    }

    /** The numbers whose facts have not been deleted. They must ascend. */
    int[] present(IntStream numbers) {
        return numbers.filter(number -> !log.deleted.has(number)).toArray();
    }

    int[] all() {
        return present(IntStream.range(0, limit()));
    }

    /** Some columns of the facts with these ascending numbers. A column that is not given holds the numbers. */
    Table take(int[] numbers, List<String> names) {
        int found = Arrays.binarySearch(numbers, base.size());
        int[] rows = Arrays.copyOf(numbers, found < 0 ? -found - 1 : found);
        java.util.List<@Nullable Object[]> inserted = Arrays.stream(numbers, rows.length, numbers.length)
                .mapToObj(this::fact)
                .toList();
        return columns.table(names, numbers, (name, place) -> {
            Vector column = base.column(name);
            Vector old = rows.length == base.size() ? column : column.take(rows);
            return Concatenation.of(Scheduler.SERIAL, java.util.List.of(old, columns.vector(place, inserted)));
        });
    }

    private Table renumbered(Table table) {
        return columns.row()
                .map(row -> table.with(row, new SequenceVector(Type.INTEGER, 1, table.size())))
                .getOrElse(table);
    }

    /** What a query on this version reads. */
    Source source() {
        return isUnchanged() ? new MemorySource(name(), heading(), base) : this;
    }

    /** Whether the source gives exactly this version of the facts. */
    boolean is(Source source) {
        if (source instanceof MemorySource memory) {
            return isUnchanged()
                    && memory.table().equals(base)
                    && memory.heading().equals(heading());
        }
        return equals(source);
    }

    @Override
    public String name() {
        return "facts";
    }

    @Override
    public Heading heading() {
        return columns.heading();
    }

    @Override
    public long estimatedCells() {
        return (long) limit() - log.deletions;
    }

    @Override
    public long estimatedValues(String column) {
        return new MemorySource(name(), heading(), base).estimatedValues(column);
    }

    @Override
    public Table read(List<String> names, TypedExpression condition) {
        return whole.get().select(names);
    }
}
