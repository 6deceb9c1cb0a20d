package dev.orthant.algebra.column;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The tests that read one column as it is stored, and only in the batches that its zone map leaves open. */
public final class CellTests {
    /** The flags of so many codes are compared much faster than a batch is tested. */
    private static final int NARROW_ZONE = 4 * Rows.BATCH;

    private CellTests() {}

    /** The cells whose code passes a test, which is made once for each code. */
    public static Table where(Scheduler scheduler, Table table, Codes codes, IntPredicate keeps) {
        byte[] flags = new byte[codes.limit()];
        for (int code = 0; code < flags.length; code++) {
            flags[code] = (byte) (keeps.test(code) ? 1 : 0);
        }
        return where(scheduler, table, codes, flags);
    }

    /** The cells whose code is not among these. */
    public static Table whereNot(Scheduler scheduler, Table table, Codes codes, long[] bits) {
        byte[] flags = new byte[codes.limit()];
        scheduler.ranges(flags.length, (from, to) -> {
            for (int code = from; code < to; code++) {
                flags[code] = (byte) (~bits[code >>> 6] >>> code & 1);
            }
        });
        return where(scheduler, table, codes, flags);
    }

    /** The cells whose code has the flag 1. */
    public static Table where(Scheduler scheduler, Table table, Codes codes, byte[] flags) {
        int least = flags.length > 0 && flags[0] == 0 ? runEnd(flags, 0) : 0;
        int gap = runEnd(flags, least);
        int end = runEnd(flags, gap) == flags.length ? gap : flags.length;
        while (gap < end && flags[end - 1] == 0) {
            end--;
        }
        return gap == end
                ? table.where(scheduler, between(codes, least, end))
                : table.where(scheduler, new OfCodes(codes, least, end, flags));
    }

    /** Where the flags first differ from this one. */
    private static int runEnd(byte[] flags, int from) {
        int last = flags.length - 1;
        int change = from >= last ? -1 : Arrays.mismatch(flags, from, last, flags, from + 1, last + 1);
        return change < 0 ? flags.length : from + change + 1;
    }

    /** Passes the codes from the least up to the end. */
    public static CellTest between(Codes codes, int least, int end) {
        return least == 0 && end == codes.limit()
                ? CombinedTest.ALWAYS
                : new OfCodes(codes, Math.min(least, end), end, null);
    }

    /** Passes the numbers within these bounds, which are given as {@link VectorStatistics} gives them. */
    public static CellTest between(Vector numbers, long least, long greatest) {
        VectorStatistics statistics = numbers.statistics();
        boolean all = least <= statistics.least() && greatest >= statistics.greatest() && !statistics.nullable();
        return all ? CombinedTest.ALWAYS : new OfNumbers(numbers, least, greatest);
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
        return zones.overlapsFew(least, greatest) ? table.where(scheduler, between(numbers, least, greatest)) : table;
    }

    /** The cells that have a value. */
    public static Table notNull(Scheduler scheduler, Table table, Vector values) {
        if (values instanceof KeyVector keys) {
            return table.where(scheduler, between(keys.codes(), 0, keys.valueCodes()));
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
        public Passing passing(int start) {
            ZoneMap zones = codes.zones();
            if (least == end || zones == null) {
                return least == end ? Passing.NONE : Passing.UNKNOWN;
            }
            Passing inRange = zones.within(start, least, end - 1);
            if (flags == null || inRange == Passing.NONE) {
                return inRange;
            }
            int low = (int) zones.least(start);
            int high = (int) Math.min(zones.greatest(start), flags.length - 1);
            boolean alike = high - low <= NARROW_ZONE && Arrays.equals(flags, low, high, flags, low + 1, high + 1);
            return !alike ? Passing.UNKNOWN : flags[low] == 1 ? Passing.ALL : Passing.NONE;
        }
    }

    private record OfNumbers(Vector numbers, long least, long greatest) implements CellTest {
        @Override
        public Loop start() {
            Batch batch = new Batch(numbers.statistics());
            long[] inside = new long[Rows.BATCH];
            return (rows, into) -> {
                int count = rows.count();
                numbers.read(rows, batch);
                mark(batch.ordered(count, inside), count, inside);
                batch.toFlags(inside, count, into, 0);
            };
        }

        /** The JIT vectorizes this loop only while it writes {@code long}s. */
        private void mark(long[] values, int count, long[] inside) {
            long span = greatest - least;
            for (int i = 0; i < count; i++) {
                // Without a branch: whether taking the unsigned distance from the span borrows.
                long distance = values[i] - least;
                inside[i] = ~((~span & distance) | (~(span ^ distance) & (span - distance))) >>> 63;
            }
        }

        @Override
        public int cost() {
            return 2 * LOOKUP_COST;
        }

        @Override
        public Passing passing(int start) {
            ZoneMap zones = numbers.zones();
            if (least > greatest || zones == null) {
                return least > greatest ? Passing.NONE : Passing.UNKNOWN;
            }
            Passing values = zones.within(start, least, greatest);
            return values == Passing.ALL && numbers.statistics().nullable() ? Passing.UNKNOWN : values;
        }
    }
}
