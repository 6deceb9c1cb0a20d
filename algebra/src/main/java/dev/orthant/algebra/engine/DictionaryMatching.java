package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Matches keys by one walk over their sorted dictionaries. It takes any two types that compare, and ALL. */
final class DictionaryMatching {
    private DictionaryMatching() {}

    /** The right codes serve as the numbers, with one more for the values that the right side lacks. */
    static JoinKeyEncoder of(KeyVector from, KeyVector to) {
        int absent = to.codes().limit();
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
        return new JoinKeyEncoder(
                from.codes().translate(table, absent + 1), to.codes().plus(0, absent + 1));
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
