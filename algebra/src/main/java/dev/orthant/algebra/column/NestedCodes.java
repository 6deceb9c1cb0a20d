package dev.orthant.algebra.column;

/** Codes that are worked out from others, where a table with an entry for each of those would be too long to pay. */
final class NestedCodes {
    private NestedCodes() {}

    /** The codes of another table's rows. */
    static final class At extends Codes {
        private final Codes places;
        private final Codes entries;

        At(Codes places, Codes entries) {
            super(places.size(), entries.limit(), ZoneMap.at(places.zones(), entries.zones(), entries.limit()));
            this.places = places;
            this.entries = entries;
        }

        @Override
        public int get(int row) {
            return entries.get(places.get(row));
        }

        @Override
        public void read(Rows rows, int[] into) {
            Rows wanted = rows.borrow().listed(rows.count());
            places.read(rows, wanted.list);
            entries.read(wanted, into);
            wanted.release();
        }
    }

    static final class Digit extends Codes {
        private final Codes numbers;
        private final int unit;

        Digit(Codes numbers, int unit, int limit) {
            super(numbers.size(), limit);
            this.numbers = numbers;
            this.unit = unit;
        }

        /** With this shift, a product by the {@link #reciprocal} is the quotient of any {@code int} (Granlund and Montgomery). */
        private static int shift(int divisor) {
            return Integer.SIZE - 1 + Integer.SIZE - Integer.numberOfLeadingZeros(divisor - 1);
        }

        private static long reciprocal(int divisor) {
            return (1L << shift(divisor)) / divisor + 1;
        }

        @Override
        public int get(int row) {
            return numbers.get(row) / unit % limit();
        }

        @Override
        public void read(Rows rows, int[] into) {
            numbers.read(rows, into);
            int count = rows.count();
            if (unit > 1) {
                divide(into, count);
            }
            if ((numbers.limit() - 1) / unit >= limit()) {
                reduce(into, count);
            }
        }

        private void divide(int[] values, int count) {
            long factor = reciprocal(unit);
            int shift = shift(unit);
            for (int i = 0; i < count; i++) {
                values[i] = (int) ((values[i] * factor) >>> shift);
            }
        }

        private void reduce(int[] values, int count) {
            int limit = limit();
            long factor = reciprocal(limit);
            int shift = shift(limit);
            for (int i = 0; i < count; i++) {
                values[i] -= (int) ((values[i] * factor) >>> shift) * limit;
            }
        }
    }
}
