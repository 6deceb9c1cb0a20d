package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Masks;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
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

/** Runs a join. The right side is indexed; where its keys are unique, the left columns are shared and not copied. */
final class HashJoin {
    /** About what a cell of a cross join takes, with the work of the steps that use it. */
    static final int BYTES_PER_CROSSED_CELL = 48;

    private static final int BYTES_PER_PAIR = 3 * Integer.BYTES;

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
        this.left = left;
        this.right = right;
        payload = right.select(join.rightColumns().map(Attribute::name));
        numbers = JoinKeyEncoder.of(scheduler, left, right, join.on());
    }

    Table run() {
        Table paired = partners().map(this::lookedUp).orElseGet(this::expanded);
        return (join.kind() == Join.Kind.FULL ? withUnpaired(scheduler.compact(paired)) : paired)
                .select(join.heading().names());
    }

    /** The right row that has each key, or -1. Empty if the keys are not unique. */
    private Optional<int[]> partners() {
        int[] partners = new int[numbers.right().limit()];
        Arrays.fill(partners, -1);
        int[] buffer = new int[Rows.BATCH];
        scheduler.scanInOrder(right, rows -> {
            numbers.right().read(rows, buffer);
            for (int i = 0; i < rows.count(); i++) {
                partners[buffer[i]] = rows.get(i);
            }
        });
        int found = 0;
        for (int partner : partners) {
            found += ~partner >>> 31;
        }
        return found == right.cells() ? Optional.of(partners) : Optional.empty();
    }

    private Table lookedUp(int[] byKey) {
        // Index by the left column's own codes if it has any, so that an expression over both sides stays a lookup.
        Codes codes = numbers.left().source();
        int[] partners = numbers.left().bySource(byKey);
        Table kept = join.kind() == Join.Kind.INNER
                ? Masks.where(scheduler, left, codes, code -> partners[code] >= 0)
                : left;
        if (payload.columns().isEmpty()) {
            return kept;
        } else if (codes.limit() > kept.cells()) {
            Table compact = join.kind() == Join.Kind.INNER ? scheduler.compact(kept) : kept;
            int[] rows = compact.size() == left.size() ? codes.toArray() : codes.take(kept.rows(), 0);
            Arrays.setAll(rows, row -> partners[rows[row]]);
            return compact.with(scheduler.take(payload, rows).columns());
        }
        if (join.kind() == Join.Kind.INNER) {
            // No cell has such a code, and any value there spares the steps above a test for null.
            Arrays.setAll(partners, code -> Math.max(0, partners[code]));
        }
        Map<String, Vector> columns =
                new LinkedHashMap<>(scheduler.take(payload, partners).columns());
        columns.replaceAll((name, entries) -> entries instanceof KeyVector keys && keys.mayBeAll()
                ? keys.at(codes)
                : new LookupVector(codes, entries));
        return kept.with(columns);
    }

    private Table expanded() {
        Buckets partners = Buckets.of(scheduler, right, numbers.right());
        int[] rows = left.rows();
        int[] wanted = numbers.left().take(rows, 0);
        int fewest = join.kind() == Join.Kind.INNER ? 0 : 1;
        long size = 0;
        for (int number : wanted) {
            size += Math.max(fewest, partners.end(number) - partners.start(number));
        }
        int[] lefts =
                new int[MemoryBudget.require(size, join.on().isEmpty() ? BYTES_PER_CROSSED_CELL : BYTES_PER_PAIR)];
        int[] rights = new int[lefts.length];
        for (int i = 0, next = 0; i < rows.length; i++) {
            int count = partners.end(wanted[i]) - partners.start(wanted[i]);
            System.arraycopy(partners.items(), partners.start(wanted[i]), rights, next, count);
            if (count < fewest) {
                rights[next] = -1;
                count = fewest;
            }
            Arrays.fill(lefts, next, next + count, rows[i]);
            next += count;
        }
        return scheduler.take(left, lefts).with(scheduler.take(payload, rights).columns());
    }

    private Table withUnpaired(Table paired) {
        long[] taken = UsedCodes.of(scheduler, left, numbers.left());
        int[] rows = Masks.where(scheduler, right, numbers.right(), number -> !Bits.get(taken, number))
                .rows();
        int size = MemoryBudget.require((long) paired.size() + rows.length, 1);
        return scheduler.columns(size, paired.columns().keySet(), name -> {
            Vector own = paired.column(name);
            Vector others = join.on()
                    .find(match -> match.column().equals(name))
                    .map(match -> right.column(match.dimension()))
                    .orElse(() -> Option.of(payload.columns().get(name)))
                    .map(column -> column.take(rows))
                    .getOrElse(() -> Vector.constant(null, own.type(), rows.length));
            return Concatenation.of(List.of(own, others));
        });
    }
}
