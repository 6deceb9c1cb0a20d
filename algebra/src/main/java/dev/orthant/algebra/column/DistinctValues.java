package dev.orthant.algebra.column;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers texts or wide decimals as they first occur, so that equal ones are kept once. */
final class DistinctValues {
    /** A map of so many stays in the cache, and finds a string that it has met without reading it. */
    private static final int FEW = 1 << 12;

    private final Type type;
    private final Map<Object, Integer> numbers = new LinkedHashMap<>();

    /** Holds all the values instead of the map, while they are many and it refuses none. */
    private @Nullable DistinctTexts texts;

    DistinctValues(Type type) {
        this.type = type;
    }

    int size() {
        return texts == null ? numbers.size() : texts.size();
    }

    /** Numbers up to {@link DistinctTexts#AT_ONCE} values: a new one gets the next free number. */
    void numberAll(List<Object> values, int[] into) {
        if (texts != null) {
            if (texts.numberAll(values, into)) {
                return;
            }
            Vector earlier = texts.values(false);
            texts = null;
            for (int row = 0; row < earlier.size(); row++) {
                numbers.put(requireNonNull(earlier.get(row)), row);
            }
        }
        boolean wereFew = numbers.size() < FEW;
        for (int i = 0; i < values.size(); i++) {
            Integer known = numbers.get(values.get(i));
            into[i] = known == null ? numbers.size() : known;
            if (known == null) {
                numbers.put(values.get(i), into[i]);
            }
        }
        if (wereFew && numbers.size() >= FEW && type.equals(Type.TEXT)) {
            leaveMap();
        }
    }

    private void leaveMap() {
        DistinctTexts many = new DistinctTexts();
        List<Object> all = List.copyOf(numbers.keySet());
        int[] unused = new int[DistinctTexts.AT_ONCE];
        for (int from = 0; from < all.size(); from += unused.length) {
            if (!many.numberAll(all.subList(from, Math.min(all.size(), from + unused.length)), unused)) {
                return;
            }
        }
        texts = many;
        numbers.clear();
    }

    /** The values by their numbers, and then a null if one is wanted. */
    Vector values(boolean withNull) {
        if (texts != null) {
            return texts.values(withNull);
        }
        @Nullable Object[] values = Arrays.copyOf(numbers.keySet().toArray(), size() + (withNull ? 1 : 0));
        return type.equals(Type.TEXT) ? TextVector.of(values) : wide(values);
    }

    private Vector wide(@Nullable Object[] decimals) {
        long[] halves = WideVector.allocate(decimals.length);
        long[] nulls = Bits.allocate(decimals.length);
        for (int row = 0; row < decimals.length; row++) {
            if (decimals[row] instanceof BigDecimal decimal) {
                BigInteger units = decimal.unscaledValue();
                halves[2 * row] = Int128.high(units);
                halves[2 * row + 1] = units.longValue();
            } else {
                Bits.set(nulls, row);
            }
        }
        return WideVector.of(type, halves, nulls);
    }
}
