package dev.orthant.algebra.column;

import java.util.Arrays;
import java.util.List;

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
            original.read(rows, into);
            for (int i = 0; i < rows.count(); i++) {
                into[i] = table[into[i]];
            }
        }

        /** Two tables become one, so that a row is looked up once however long the chain grows. */
        @Override
        public Codes translate(int[] next, int newLimit) {
            if (size() == 0) {
                return new Constant(0, 0);
            }
            int[] composed = new int[original.limit()];
            for (int code = 0; code < composed.length; code++) {
                composed[code] = next[table[code]];
            }
            return new Translated(original, composed, newLimit);
        }
    }

    static final class Packed extends Codes {
        private final Codes[] parts;

        Packed(int size, List<Codes> parts) {
            super(size, parts.stream().mapToInt(Codes::limit).reduce(1, Math::multiplyExact));
            this.parts = parts.toArray(Codes[]::new);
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
            parts[0].read(rows, into);
            for (int index = 1; index < parts.length; index++) {
                parts[index].append(rows, into);
            }
        }
    }
}
