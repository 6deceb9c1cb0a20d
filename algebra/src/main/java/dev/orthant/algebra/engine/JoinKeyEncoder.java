package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.engine.aggregation.GroupIds;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A number for each cell of two tables, equal exactly when the cells match. Null matches null, and ALL matches ALL. */
record JoinKeyEncoder(Codes left, Codes right) {
    /** How many times more possible keys than cells may still index an array. */
    private static final int SLACK = 2;

    private static final int ALWAYS_DENSE = 1 << 10;

    static JoinKeyEncoder of(Scheduler scheduler, Table left, Table right, Iterable<Match> on) {
        List<Codes> lefts = new ArrayList<>();
        List<Codes> rights = new ArrayList<>();
        double space = 1;
        for (Match match : on) {
            KeyVector from = left.column(match.column()).keys();
            KeyVector to = right.column(match.dimension()).keys();
            boolean same = from.dictionary().equals(to.dictionary());
            // One code more, for the values that the right side lacks.
            int rightLimit = to.codes().limit();
            Codes own = from.codes();
            int limit = same ? Math.max(own.limit(), rightLimit) : rightLimit + 1;
            lefts.add(same ? own.within(limit) : own.translate(translation(from, to, rightLimit), limit));
            rights.add(to.codes().within(limit));
            space *= limit;
        }
        long cells = (long) left.cells() + right.cells();
        if (lefts.size() == 1 || space <= Math.min(VectorBuilder.MAX_ROWS, ALWAYS_DENSE + SLACK * cells)) {
            return new JoinKeyEncoder(Codes.pack(left.size(), lefts), Codes.pack(right.size(), rights));
        }
        List<Codes> both = scheduler.map(
                IntStream.range(0, lefts.size()).boxed().toList(),
                cells,
                index -> Codes.wrap(
                        Concatenation.codes(List.of(lefts.get(index), rights.get(index))),
                        lefts.get(index).limit()));
        GroupIds groups = GroupIds.of(scheduler, Table.of(left.size() + right.size()), both);
        int[] numbers = groups.numbers().toArray();
        return new JoinKeyEncoder(
                Codes.wrap(Arrays.copyOf(numbers, left.size()), groups.size()),
                Codes.wrap(Arrays.copyOfRange(numbers, left.size(), numbers.length), groups.size()));
    }

    /** For each code of one vector, the other's code for an equal value. Both dictionaries are sorted: one walk does it. */
    private static int[] translation(KeyVector from, KeyVector to, int absent) {
        int[] table = new int[from.codes().limit()];
        IntBinaryOperator order = order(from.dictionary(), to.dictionary());
        int values = Math.min(to.nullCode(), absent);
        for (int code = 0, other = 0; code < table.length; code++) {
            if (code >= from.nullCode()) {
                table[code] = Math.min(absent, to.nullCode() + code - from.nullCode());
                continue;
            }
            int comparison = 1;
            while (other < values && (comparison = order.applyAsInt(code, other)) > 0) {
                other++;
            }
            table[code] = comparison == 0 ? other : absent;
        }
        return table;
    }

    /** Compares the values of a left code and a right code. */
    private static IntBinaryOperator order(Vector left, Vector right) {
        if (left.type().kind() == right.type().kind()
                && left.type().scale() == right.type().scale()
                && left.statistics().storage() == PhysicalType.LONG
                && right.statistics().storage() == PhysicalType.LONG) {
            long[] lefts = left.longs();
            long[] rights = right.longs();
            return (first, second) -> Long.compare(lefts[first], rights[second]);
        }
        Type common = Types.common(left.type(), right.type()).orElseThrow();
        return (first, second) ->
                Values.compare(comparable(left.get(first), common), comparable(right.get(second), common));
    }

    /** Decimals keep their own scales, since a common one could overflow. */
    private static @Nullable Object comparable(@Nullable Object value, Type type) {
        return value != null && type.kind() == Type.Kind.DECIMAL ? Numbers.exact(value) : Casts.cast(value, type);
    }
}
