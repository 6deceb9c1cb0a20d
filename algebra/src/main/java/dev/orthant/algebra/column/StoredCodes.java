package dev.orthant.algebra.column;

/** Codes in arrays of one, two or four bytes a row. A scan is bound by memory, so narrower is faster. */
final class StoredCodes {
    private StoredCodes() {}

    static Codes narrow(int[] codes, int limit) {
        if (limit <= 1 << Byte.SIZE) {
            byte[] bytes = new byte[codes.length];
            for (int i = 0; i < codes.length; i++) {
                bytes[i] = (byte) codes[i];
            }
            return new Bytes(bytes, limit);
        }
        if (limit <= 1 << Character.SIZE) {
            char[] chars = new char[codes.length];
            for (int i = 0; i < codes.length; i++) {
                chars[i] = (char) codes[i];
            }
            return new Chars(chars, limit);
        }
        return new Ints(codes, limit);
    }

    static final class Bytes extends Codes {
        private final byte[] codes;

        Bytes(byte[] codes, int limit) {
            super(codes.length, limit);
            this.codes = codes;
        }

        @Override
        public int get(int row) {
            return codes[row] & 0xFF;
        }

        @Override
        public void read(Rows rows, int[] into) {
            int count = rows.count();
            if (rows.isRun()) {
                int start = rows.start();
                for (int i = 0; i < count; i++) {
                    into[i] = codes[start + i] & 0xFF;
                }
            } else {
                for (int i = 0; i < count; i++) {
                    into[i] = codes[rows.list[i]] & 0xFF;
                }
            }
        }
    }

    static final class Chars extends Codes {
        private final char[] codes;

        Chars(char[] codes, int limit) {
            super(codes.length, limit);
            this.codes = codes;
        }

        @Override
        public int get(int row) {
            return codes[row];
        }

        @Override
        public void read(Rows rows, int[] into) {
            int count = rows.count();
            if (rows.isRun()) {
                int start = rows.start();
                for (int i = 0; i < count; i++) {
                    into[i] = codes[start + i];
                }
            } else {
                for (int i = 0; i < count; i++) {
                    into[i] = codes[rows.list[i]];
                }
            }
        }
    }

    static final class Ints extends Codes {
        private final int[] codes;

        Ints(int[] codes, int limit) {
            super(codes.length, limit);
            this.codes = codes;
        }

        @Override
        public int get(int row) {
            return codes[row];
        }

        @Override
        public void read(Rows rows, int[] into) {
            int count = rows.count();
            if (rows.isRun()) {
                System.arraycopy(codes, rows.start(), into, 0, count);
            } else {
                for (int i = 0; i < count; i++) {
                    into[i] = codes[rows.list[i]];
                }
            }
        }
    }
}
