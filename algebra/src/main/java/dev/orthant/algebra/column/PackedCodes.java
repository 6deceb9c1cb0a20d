package dev.orthant.algebra.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Several codes as the digits of one number, worked out a batch at a time. */
final class PackedCodes extends Codes {
    private final Codes[] parts;

    private PackedCodes(int size, List<Codes> parts) {
        super(size, parts.stream().mapToInt(Codes::limit).reduce(1, Math::multiplyExact));
        this.parts = parts.toArray(Codes[]::new);
    }

    static Codes of(int size, List<Codes> parts) {
        List<Codes> digits = new ArrayList<>();
        for (Codes part : parts) {
            int last = digits.size() - 1;
            Codes source = part.source();
            if (last >= 0 && digits.get(last).source().equals(source) && source.limit() < size) {
                digits.set(last, together(digits.get(last), part));
            } else {
                digits.add(part);
            }
        }
        for (int index = 1; index < digits.size(); index++) {
            Optional<Codes> joined = PackedBytes.join(digits.get(index - 1), digits.get(index));
            if (joined.isPresent()) {
                digits.set(index - 1, joined.get());
                digits.remove(index--);
            }
        }
        return switch (digits.size()) {
            case 0 -> constant(size, 0);
            case 1 -> digits.get(0);
            default -> new PackedCodes(size, digits);
        };
    }

    /** Two functions of one column, such as two levels of a hierarchy, take one lookup. */
    private static Codes together(Codes high, Codes low) {
        int[] table = high.bySource();
        int[] lows = low.bySource();
        Arrays.setAll(table, code -> table[code] * low.limit() + lows[code]);
        return high.source().translate(table, high.limit() * low.limit());
    }

    @Override
    public int get(int row) {
        int code = 0;
        for (Codes part : parts) {
            code = code * part.limit() + part.get(row);
        }
        return code;
    }

    @Override
    public void read(Rows rows, int[] into) {
        int count = rows.count();
        parts[0].read(rows, into);
        Rows scratch = rows.borrow();
        int[] digits = scratch.list;
        for (int index = 1; index < parts.length; index++) {
            parts[index].read(rows, digits);
            append(into, parts[index].limit(), digits, count);
        }
        scratch.release();
    }

    private static void append(int[] numbers, int limit, int[] digits, int count) {
        for (int i = 0; i < count; i++) {
            numbers[i] = numbers[i] * limit + digits[i];
        }
    }
}
