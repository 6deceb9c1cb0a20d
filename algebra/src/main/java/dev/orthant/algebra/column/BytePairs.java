package dev.orthant.algebra.column;

/** Two byte codes as the digits of one number. Eight rows are multiplied at a time, and widened once instead of twice. */
final class BytePairs extends Codes {
    private final ByteCodes high;
    private final ByteCodes low;

    BytePairs(ByteCodes high, ByteCodes low) {
        super(high.size(), high.limit() * low.limit());
        this.high = high;
        this.low = low;
    }

    @Override
    public int get(int row) {
        return high.get(row) * low.limit() + low.get(row);
    }

    @Override
    public void read(Rows rows, int[] into) {
        int count = rows.count();
        if (!rows.isRun()) {
            for (int i = 0; i < count; i++) {
                into[i] = get(rows.list[i]);
            }
            return;
        }
        int start = rows.start();
        long limit = low.limit();
        int whole = count & -Long.BYTES;
        for (int i = 0; i < whole; i += Long.BYTES) {
            long highs = high.eight(start + i);
            long lows = low.eight(start + i);
            // Each result fits its lane of 16 bits, so none carries into the next.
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
        for (int i = whole; i < count; i++) {
            into[i] = get(start + i);
        }
    }
}
