package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.Coded;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Join;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Runs a join. The right side is indexed; where its keys are unique, the left columns are shared and not copied. */
final class HashJoin {
    /** About what a cell of a cross join takes, with the work of the steps that use it. */
    static final int BYTES_PER_CROSSED_CELL = 48;

    private static final int BYTES_PER_PAIR = 3 * Integer.BYTES;

    /** How many left cells must share a code, on average, before columns are looked up by the code. */
    private static final int CELLS_PER_CODE = 2;

    private static final int FEW_CODES = 1 << 14;

    private final Scheduler scheduler;
    private final Join join;
    private final Table left;
    private final Table right;

    /** The right columns that the result has. */
    private final Table payload;

    private final JoinKeyEncoder numbers;

    HashJoin(Scheduler scheduler, Join join, Table left, Table right) {
        this.scheduler = scheduler;
        this.join = join;
        // A lookup by codes adds a test to those that wait. Any other join needs the left cells now.
        boolean waits = join.isLookup()
                && join.on().size() == 1
                && left.column(join.on().head().column()) instanceof Coded coded
                && coded.codes().limit() <= left.mostCells() / CELLS_PER_CODE;
        this.left = waits ? left : TableCopies.compactIfSparse(scheduler, left);
        this.right = waits ? right : TableCopies.compactIfSparse(scheduler, right);
        payload = this.right.select(join.rightColumns().map(Attribute::name));
        numbers = JoinKeyEncoder.of(scheduler, this.left, this.right, join.on());
    }

    Table run() {
        Table paired = partners().map(this::lookedUp).orElseGet(this::expanded);
        return (join.kind() == Join.Kind.FULL ? withUnpaired(TableCopies.compact(scheduler, paired)) : paired)
                .select(join.heading().names());
    }

    /** The right row that has each number, or -1. Empty if a left cell may have several partners. */
    private Optional<int[]> partners() {
        int[] partners = new int[numbers.right().limit()];
        Arrays.fill(partners, -1);
        // Threads race only for a number that several right cells have. Either no left cell has it, or the join
        // expands.
        scheduler.share(right, () -> {
            int[] buffer = new int[Rows.BATCH];
            return rows -> {
                numbers.right().read(rows, buffer);
                for (int i = 0; i < rows.count(); i++) {
                    partners[buffer[i]] = rows.get(i);
                }
            };
        });
        if (join.unjoined().isEmpty() && join.on().forAll(join::agrees)) {
            return Optional.of(partners);
        }
        int found = 0;
        for (int partner : partners) {
            found += ~partner >>> 31;
        }
        return found == right.cells() ? Optional.of(partners) : Optional.empty();
    }

    private Table lookedUp(int[] byNumber) {
        // Index by the left column's own codes if it has any, so that an expression over both sides stays a lookup.
        Codes codes = numbers.left().source();
        int[] partners = numbers.left().bySource(byNumber);
        Table kept = join.kind() == Join.Kind.INNER ? matched(codes, partners) : left;
        if (payload.columns().isEmpty()) {
            return kept;
        } else if (codes.limit() > left.mostCells() / CELLS_PER_CODE) {
            return copied(kept, codes, partners);
        }
        if (join.kind() == Join.Kind.INNER) {
            // A code without a partner belongs to no cell. Row 0 in the place of its null spares later steps a test for
            // null.
            for (int code = 0; code < partners.length && right.size() > 0; code++) {
                partners[code] &= ~(partners[code] >> 31);
            }
            if (partners.length > FEW_CODES && right.size() > 0 && right.size() <= 2L * partners.length) {
                // Later tests may leave fewer cells than there are codes, so nothing is copied for each code yet.
                return withLookups(kept, codes.translate(partners, right.size()), payload);
            }
        }
        return withLookups(kept, codes, TableCopies.take(scheduler, payload, partners));
    }

    private static Table withLookups(Table kept, Codes codes, Table partners) {
        Map<String, Vector> columns = new LinkedHashMap<>(partners.columns());
        columns.replaceAll((name, entries) -> entries.lookedUp(codes));
        return kept.with(columns);
    }

    private Table matched(Codes codes, int[] partners) {
        byte[] flags = new byte[codes.limit()];
        for (int code = 0; code < flags.length; code++) {
            flags[code] = (byte) (~partners[code] >>> 31);
        }
        return CellTests.where(scheduler, left, codes, flags);
    }

    /** The cells with a copy of their partners' columns. */
    private Table copied(Table kept, Codes codes, int[] partners) {
        int[] cells = kept.rows(scheduler);
        int[] rows = new int[cells.length];
        scheduler.share(Table.of(cells.length), () -> {
            Rows own = new Rows();
            int[] buffer = new int[Rows.BATCH];
            return places -> {
                own.copy(cells, places.start(), places.count());
                codes.read(own, buffer);
                for (int i = 0; i < own.count(); i++) {
                    rows[places.start() + i] = partners[buffer[i]];
                }
            };
        });
        Table compact = kept.isMasked() ? TableCopies.take(scheduler, kept, cells) : kept;
        return compact.with(TableCopies.take(scheduler, payload, rows).columns());
    }

    private Table expanded() {
        Buckets partners = Buckets.of(scheduler, right, numbers.right());
        int fewest = join.kind() == Join.Kind.INNER ? 0 : 1;
        // First the pairs of each batch are counted, so that every thread knows where to write its own.
        long[] starts = new long[Rows.batches(left.size()) + 1];
        eachLeftBatch((rows, wanted) -> {
            long pairs = 0;
            for (int i = 0; i < rows.count(); i++) {
                pairs += Math.max(fewest, partners.end(wanted[i]) - partners.start(wanted[i]));
            }
            starts[rows.get(0) / Rows.BATCH + 1] = pairs;
        });
        for (int batch = 1; batch < starts.length; batch++) {
            starts[batch] += starts[batch - 1];
        }
        int[] lefts = new int
                [MemoryBudget.require(
                        starts[starts.length - 1], join.on().isEmpty() ? BYTES_PER_CROSSED_CELL : BYTES_PER_PAIR)];
        int[] rights = new int[lefts.length];
        eachLeftBatch((rows, wanted) -> {
            int[] items = partners.items();
            for (int i = 0, next = (int) starts[rows.get(0) / Rows.BATCH]; i < rows.count(); i++) {
                int start = partners.start(wanted[i]);
                int end = partners.end(wanted[i]);
                for (int item = start; item < Math.max(end, start + fewest); item++) {
                    lefts[next] = rows.get(i);
                    rights[next++] = item < end ? items[item] : -1;
                }
            }
        });
        return TableCopies.take(scheduler, left, lefts)
                .with(TableCopies.take(scheduler, payload, rights).columns());
    }

    /** Hands over the left cells with their numbers. */
    private void eachLeftBatch(BiConsumer<Rows, int[]> work) {
        scheduler.share(left, () -> {
            int[] buffer = new int[Rows.BATCH];
            return rows -> {
                numbers.left().read(rows, buffer);
                work.accept(rows, buffer);
            };
        });
    }

    private Table withUnpaired(Table paired) {
        long[] taken = UsedCodes.of(scheduler, left, numbers.left());
        int[] rows = CellTests.where(scheduler, right, numbers.right(), number -> !Bits.get(taken, number))
                .rows();
        int size = MemoryBudget.require((long) paired.size() + rows.length, 1);
        return TableCopies.columns(scheduler, size, paired.columns().keySet(), name -> {
            Vector own = paired.column(name);
            Vector others = join.on()
                    .find(match -> match.column().equals(name))
                    .map(match -> right.column(match.dimension()))
                    .orElse(() -> Option.of(payload.columns().get(name)))
                    .map(column -> column.take(scheduler, rows))
                    .getOrElse(() -> Vector.constant(null, own.type(), rows.length));
            return Concatenation.of(scheduler, List.of(own, others));
        });
    }
}
