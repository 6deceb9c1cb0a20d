package dev.orthant.algebra.column;

/** Collects codes into the narrowest array for their limit. Threads write as to a {@link VectorWriter}. */
public final class CodesWriter {
    private final int limit;
    private final byte[] bytes;
    private final char[] chars;
    private final int[] ints;
    private final ZoneMap zones;

    /** A row that is not written has the code 0, which the zone map covers too. */
    public CodesWriter(int size, int limit) {
        this.limit = limit;
        bytes = new byte[limit <= ByteCodes.LIMIT ? size : 0];
        chars = new char[limit > ByteCodes.LIMIT && limit <= CharCodes.LIMIT ? size : 0];
        ints = new int[limit > CharCodes.LIMIT ? size : 0];
        zones = new ZoneMap(size);
    }

    /** There is at least one row. */
    public void write(Rows rows, int[] codes) {
        int count = rows.count();
        zones.cover(rows.get(0), codes, 0, count);
        if (!rows.isRun()) {
            zones.cover(rows.get(0), 0, 0);
            scatter(rows.list, codes, count);
            return;
        }
        int start = rows.start();
        if (limit <= ByteCodes.LIMIT) {
            for (int i = 0; i < count; i++) {
                bytes[start + i] = (byte) codes[i];
            }
        } else if (limit <= CharCodes.LIMIT) {
            for (int i = 0; i < count; i++) {
                chars[start + i] = (char) codes[i];
            }
        } else {
            System.arraycopy(codes, 0, ints, start, count);
        }
    }

    private void scatter(int[] rows, int[] codes, int count) {
        for (int i = 0; i < count; i++) {
            if (limit <= ByteCodes.LIMIT) {
                bytes[rows[i]] = (byte) codes[i];
            } else if (limit <= CharCodes.LIMIT) {
                chars[rows[i]] = (char) codes[i];
            } else {
                ints[rows[i]] = codes[i];
            }
        }
    }

    public Codes finish() {
        return finish(limit);
    }

    /** The codes under a lower limit, which the caller knows them to keep. */
    Codes finish(int newLimit) {
        zones.forEachEmpty(start -> zones.cover(start, 0, 0));
        if (limit <= ByteCodes.LIMIT) {
            return new ByteCodes(bytes, newLimit, zones);
        }
        return limit <= CharCodes.LIMIT ? new CharCodes(chars, newLimit, zones) : new IntCodes(ints, newLimit, zones);
    }
}
