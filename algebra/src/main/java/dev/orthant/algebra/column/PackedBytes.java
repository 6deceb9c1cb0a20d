package dev.orthant.algebra.column;

import java.util.Optional;

/** Two to four byte codes as the digits of one number. Eight rows are multiplied at a time, and widened once instead of for each digit. */
final class PackedBytes extends Codes {
    private final Half high;
    private final Half low;

    /** One digit, or two whose number still fits a byte. A lone digit stands twice, first with a weight of 0. */
    record Half(ByteCodes first, long weight, ByteCodes second) {
        static Half of(ByteCodes digit) {
            return new Half(digit, 0, digit);
        }

        /** With one more digit, if there is room for it. */
        Optional<Half> and(ByteCodes digit) {
            return weight == 0 && limit() * digit.limit() <= ByteCodes.LIMIT
                    ? Optional.of(new Half(second, digit.limit(), digit))
                    : Optional.empty();
        }

        int limit() {
            return weight == 0 ? second.limit() : first.limit() * second.limit();
        }

        int get(int row) {
            return first.get(row) * (int) weight + second.get(row);
        }
    }

    private PackedBytes(Half high, Half low) {
        super(high.first.size(), high.limit() * low.limit());
        this.high = high;
        this.low = low;
    }

    /** One digit more, if both are of bytes and there is room for it. */
    static Optional<Codes> join(Codes leading, Codes next) {
        if (!(next instanceof ByteCodes digit)) {
            return Optional.empty();
        } else if (leading instanceof ByteCodes first) {
            return Optional.of(new PackedBytes(Half.of(first), Half.of(digit)));
        }
        return leading instanceof PackedBytes packed ? packed.and(digit) : Optional.empty();
    }

    private Optional<Codes> and(ByteCodes digit) {
        Optional<Half> filled = low.weight == 0 ? high.and(low.second) : Optional.empty();
        return filled.<Codes>map(half -> new PackedBytes(half, Half.of(digit)))
                .or(() -> low.and(digit).map(half -> new PackedBytes(high, half)));
    }

    @Override
    public int get(int row) {
        return high.get(row) * low.limit() + low.get(row);
    }

    @Override
    public void read(Rows rows, int[] into) {
        int whole = rows.isRun() ? rows.count() & -Long.BYTES : 0;
        readRun(rows.start(), whole, into);
        for (int i = whole; i < rows.count(); i++) {
            into[i] = get(rows.get(i));
        }
    }

    private void readRun(int start, int count, int[] into) {
        long limit = low.limit();
        byte[] first = high.first.bytes();
        byte[] second = high.second.bytes();
        byte[] third = low.first.bytes();
        byte[] fourth = low.second.bytes();
        long highWeight = high.weight;
        long lowWeight = low.weight;
        for (int i = 0; i < count; i += Long.BYTES) {
            // Each result fits its lane, of 8 bits and then of 16, so none carries into the next.
            long highs = Bytes.eight(first, start + i) * highWeight + Bytes.eight(second, start + i);
            long lows = Bytes.eight(third, start + i) * lowWeight + Bytes.eight(fourth, start + i);
            long even = (highs & ByteCodes.LOW_BYTES) * limit + (lows & ByteCodes.LOW_BYTES);
            long odd = ((highs >>> Byte.SIZE) & ByteCodes.LOW_BYTES) * limit
                    + ((lows >>> Byte.SIZE) & ByteCodes.LOW_BYTES);
            into[i] = (char) even;
            into[i + 1] = (char) odd;
            into[i + 2] = (int) even >>> 16;
            into[i + 3] = (int) odd >>> 16;
            into[i + 4] = (char) (even >>> 32);
            into[i + 5] = (char) (odd >>> 32);
            into[i + 6] = (int) (even >>> 48);
            into[i + 7] = (int) (odd >>> 48);
        }
    }
}
