package dev.orthant.algebra.column;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The tests that read one column as it is stored, and skip batches by its zone map. */
public final class CellTests {
    private CellTests() {}

    /** The cells whose code passes a test, which is made once for each code. */
    public static Table where(Scheduler scheduler, Table table, Codes codes, IntPredicate keeps) {
        byte[] flags = new byte[codes.limit()];
        for (int code = 0; code < flags.length; code++) {
            flags[code] = (byte) (keeps.test(code) ? 1 : 0);
        }
        return where(scheduler, table, codes, flags);
    }

    /** The cells whose code has the flag 1. */
    public static Table where(Scheduler scheduler, Table table, Codes codes, byte[] flags) {
        int least = 0;
        int end = flags.length;
        while (least < end && flags[least] == 0) {
            least++;
        }
        while (least < end && flags[end - 1] == 0) {
            end--;
        }
        int gap = least;
        while (gap < end && flags[gap] == 1) {
            gap++;
        }
        return gap == end
                ? between(scheduler, table, codes, least, end)
                : table.where(scheduler, new OfCodes(codes, least, end, flags));
    }

    /** The cells whose code is from the least up to the end. */
    public static Table between(Scheduler scheduler, Table table, Codes codes, int least, int end) {
        return least == 0 && end == codes.limit()
                ? table
                : table.where(scheduler, new OfCodes(codes, Math.min(least, end), end, null));
    }

    /** The cells whose number is within these bounds, which are given as {@link VectorStatistics} gives them. */
    public static Table between(Scheduler scheduler, Table table, Vector numbers, long least, long greatest) {
        VectorStatistics statistics = numbers.statistics();
        boolean all = least <= statistics.least() && greatest >= statistics.greatest() && !statistics.nullable();
        return all ? table : table.where(scheduler, new OfNumbers(numbers, least, greatest));
    }

    /** Cells among which are the first so many by a key. Where the key is nearly in order, its zone map leaves few. */
    static Table leading(Scheduler scheduler, Table table, SortColumn key, int count) {
        Vector numbers = key.vector();
        ZoneMap zones = numbers.zones();
        if (zones == null
                || numbers.statistics().nullable()
                || table.isMasked()
                || count > Rows.BATCH
                || table.size() < Rows.BATCH) {
            return table;
        }
        // A whole batch is at least as good as this bound, so no worse cell can be among the first.
        long bound = zones.bestWorst(table.size() / Rows.BATCH, key.descending());
        long least = key.descending() ? bound : numbers.statistics().least();
        long greatest = key.descending() ? numbers.statistics().greatest() : bound;
        return zones.overlapsFew(least, greatest) ? between(scheduler, table, numbers, least, greatest) : table;
    }

    /** The cells that have a value. */
    public static Table notNull(Scheduler scheduler, Table table, Vector values) {
        if (values instanceof KeyVector keys) {
            return between(
                    scheduler,
                    table,
                    keys.codes(),
                    0,
                    Math.min(keys.nullCode(), keys.codes().limit()));
        }
        return values.statistics().nullable() ? table.where(scheduler, new NotNull(values)) : table;
    }

    private record NotNull(Vector values) implements CellTest {
        @Override
        public Loop start() {
            Batch batch = new Batch(values.statistics());
            return (rows, into) -> {
                values.read(rows, batch);
                for (int i = 0; i < rows.count(); i++) {
                    into[i] = (byte) (batch.isNull(i) ? 0 : 1);
                }
            };
        }

        @Override
        public int cost() {
            return 2 * LOOKUP_COST;
        }
    }

    /** @param flags null if every code of the range passes */
    @SuppressWarnings("ArrayRecordComponent")
    private record OfCodes(Codes codes, int least, int end, byte @Nullable [] flags) implements CellTest {
        @Override
        public Loop start() {
            byte[] table = flags;
            return table == null
                    ? (rows, into) -> codes.flagRange(rows, least, end, into)
                    : (rows, into) -> codes.lookUp(rows, table, into);
        }

        @Override
        public int cost() {
            if (flags == null) {
                return codes instanceof ByteCodes ? 1 : LOOKUP_COST;
            }
            return flags.length <= CharCodes.LIMIT ? LOOKUP_COST : 3 * LOOKUP_COST / 2;
        }

        @Override
        public boolean mayPass(int start) {
            ZoneMap zones = codes.zones();
            return least < end && (zones == null || zones.overlaps(start, least, end - 1));
        }
    }

    private record OfNumbers(Vector numbers, long least, long greatest) implements CellTest {
        @Override
        public Loop start() {
            Batch batch = new Batch(numbers.statistics());
            long[] scratch = new long[batch.doubles.length];
            long span = greatest - least;
            return (rows, into) -> {
                int count = rows.count();
                numbers.read(rows, batch);
                long[] values = batch.ordered(count, scratch);
                for (int i = 0; i < count; i++) {
                    // Without a branch: whether taking the unsigned distance from the span borrows.
                    long distance = values[i] - least;
                    into[i] = (byte) (~((~span & distance) | (~(span ^ distance) & (span - distance))) >>> 63);
                }
                for (int i = 0; batch.hasNulls && i < count; i++) {
                    into[i] = (byte) (into[i] & ~batch.nullFlag(i));
                }
            };
        }

        @Override
        public int cost() {
            return 2 * LOOKUP_COST;
        }

        @Override
        public boolean mayPass(int start) {
            ZoneMap zones = numbers.zones();
            return least <= greatest && (zones == null || zones.overlaps(start, least, greatest));
        }
    }
}
