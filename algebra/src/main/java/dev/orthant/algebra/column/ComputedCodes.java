package dev.orthant.algebra.column;

import java.util.Arrays;

/** Codes that take no memory of their own: they are worked out a batch at a time. */
final class ComputedCodes {
    private ComputedCodes() {}

    static final class Identity extends Codes {
        Identity(int size) {
            super(size, size);
        }

        @Override
        public int get(int row) {
            return row;
        }

        @Override
        public void read(Rows rows, int[] into) {
            for (int i = 0; i < rows.count(); i++) {
                into[i] = rows.get(i);
            }
        }
    }

    static final class Constant extends Codes {
        private final int code;

        Constant(int size, int code) {
            super(size, code + 1);
            this.code = code;
        }

        @Override
        public int get(int row) {
            return code;
        }

        @Override
        public void read(Rows rows, int[] into) {
            Arrays.fill(into, 0, rows.count(), code);
        }
    }

    static final class Translated extends Codes {
        private final Codes original;
        private final int[] table;

        Translated(Codes original, int[] table, int limit) {
            super(original.size(), limit);
            this.original = original;
            this.table = table;
        }

        @Override
        public int get(int row) {
            return table[original.get(row)];
        }

        @Override
        public void read(Rows rows, int[] into) {
            original.lookUp(rows, table, into);
        }

        @Override
        public Codes source() {
            return original;
        }

        @Override
        public int[] bySource(int[] next) {
            int[] composed = new int[original.limit()];
            // Without rows there need be no entry even for the code 0.
            for (int code = 0; code < composed.length && size() > 0; code++) {
                composed[code] = next[table[code]];
            }
            return composed;
        }

        /** Two tables become one where that pays, so that a row is looked up once however long the chain grows. */
        @Override
        public Codes translate(int[] next, int newLimit) {
            return original.isFewerThanRows()
                    ? new Translated(original, bySource(next), newLimit)
                    : super.translate(next, newLimit);
        }
    }

    static final class Shifted extends Codes {
        private final Codes original;
        private final int offset;

        Shifted(Codes original, int offset, int limit) {
            super(original.size(), limit, offset == 0 ? original.zones() : null);
            this.original = original;
            this.offset = offset;
        }

        @Override
        public int get(int row) {
            return original.get(row) + offset;
        }

        @Override
        public void read(Rows rows, int[] into) {
            original.read(rows, into);
            int count = offset == 0 ? 0 : rows.count();
            for (int i = 0; i < count; i++) {
                into[i] += offset;
            }
        }

        @Override
        public Codes source() {
            return original.source();
        }

        @Override
        public int[] bySource(int[] table) {
            return original.bySource(Arrays.copyOfRange(table, offset, offset + original.limit()));
        }
    }

    /** The codes that reach the limit become the last one below it. */
    static final class Capped extends Codes {
        private final Codes original;

        Capped(Codes original, int limit) {
            super(original.size(), limit);
            this.original = original;
        }

        @Override
        public int get(int row) {
            return Math.min(limit() - 1, original.get(row));
        }

        @Override
        public void read(Rows rows, int[] into) {
            original.read(rows, into);
            int count = rows.count();
            for (int i = 0; i < count; i++) {
                into[i] = Math.min(limit() - 1, into[i]);
            }
        }
    }

    static final class Ranked extends Codes {
        private final Codes original;
        private final long[] occupied;
        private final int[] before;

        Ranked(Codes original, long[] occupied) {
            super(original.size(), Bits.count(occupied));
            this.original = original;
            this.occupied = occupied;
            before = new int[occupied.length];
            for (int word = 1; word < before.length; word++) {
                before[word] = before[word - 1] + Long.bitCount(occupied[word - 1]);
            }
        }

        @Override
        public int get(int row) {
            return rank(original.get(row));
        }

        @Override
        public void read(Rows rows, int[] into) {
            original.read(rows, into);
            int count = rows.count();
            for (int i = 0; i < count; i++) {
                into[i] = rank(into[i]);
            }
        }

        /** A row that is no cell may have a code past the last set bit, and must still get one within the limit. */
        private int rank(int code) {
            return Math.min(limit() - 1, before[code >>> 6] + Long.bitCount(occupied[code >>> 6] & ~(-1L << code)));
        }
    }
}
