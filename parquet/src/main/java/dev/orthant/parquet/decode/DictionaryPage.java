package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.parquet.format.FormatViolation;
import dev.orthant.parquet.format.LeafType;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The dictionary of a chunk. Rows keep their indexes as codes, so each entry is converted only once. */
final class DictionaryPage {
    static final String NO_ENTRY = "a page refers to a value that its dictionary lacks";

    /** Sorting more entries than this for each row group costs more than grouping by them gains. */
    private static final int MOST_SORTED = 1 << 12;

    final RawValues raw;
    private @Nullable Vector entries;

    /** The code of each entry. */
    private int[] codes = {};

    private boolean sorted;
    private int limit;
    private int nullCode;

    DictionaryPage(LeafType type, ByteCursor input, int size) {
        long leastBits = type.width() > 0 ? (long) Byte.SIZE * type.width() : type.isBytes() ? Integer.SIZE : 1;
        require(size >= 0 && size <= (long) Byte.SIZE * input.remaining() / leastBits, "a dictionary ends too soon");
        raw = new RawValues(type, size);
        ValueDecoder.plain(type, input).read(raw, size);
    }

    /**
     * The values of some rows.
     *
     * @param indexes those of the rows that are not null
     */
    Vector vector(Function<RawValues, Vector> conversion, int[] indexes, long @Nullable [] nulls, int rows) {
        Vector values = entries == null ? convert(conversion) : entries;
        Codes found = nulls == null ? narrowed(indexes, codes, rows, limit) : spread(indexes, nulls, rows);
        return sorted
                ? new KeyVector(found, values)
                : new LookupVector(found, nulls == null ? values : withNull(values));
    }

    private Vector convert(Function<RawValues, Vector> conversion) {
        Vector values = conversion.apply(raw.copy());
        sorted = raw.size <= MOST_SORTED || values.statistics().isDense(raw.size);
        KeyVector keys = sorted ? values.keys() : new KeyVector(Codes.identity(raw.size), values);
        codes = keys.codes().toArray();
        nullCode = keys.nullCode();
        limit = keys.codes().limit();
        entries = keys.dictionary();
        return entries;
    }

    private static Vector withNull(Vector values) {
        int[] rows = new int[values.size() + 1];
        Arrays.setAll(rows, row -> row < values.size() ? row : -1);
        return values.take(rows);
    }

    /** Moves the indexes to their rows. A null gets the index after the last. */
    private Codes spread(int[] indexes, long[] nulls, int rows) {
        int size = raw.size;
        int value = rows - Bits.count(nulls) - 1;
        int row = rows - 1;
        int outside = 0;
        for (; value >= 0; row--) {
            int absent = (int) (nulls[row >>> 6] >>> row) & 1;
            int index = indexes[value];
            outside |= size - 1 - index;
            indexes[row] = index ^ ((index ^ size) & -absent);
            value += absent - 1;
        }
        require(outside >= 0, NO_ENTRY);
        Arrays.fill(indexes, 0, row + 1, size);
        int[] table = Arrays.copyOf(codes, size + 1);
        table[size] = nullCode;
        return narrowed(indexes, table, rows, nullCode + 1);
    }

    /** Each index's entry in a table. The table's own bounds test the indexes, which spares the loops a second test. */
    private static Codes narrowed(int[] indexes, int[] table, int rows, int limit) {
        try {
            if (limit <= 1 << Byte.SIZE) {
                return Codes.wrap(bytes(indexes, table, new byte[rows]), limit);
            } else if (limit <= 1 << Character.SIZE) {
                return Codes.wrap(chars(indexes, table, new char[rows]), limit);
            }
            int[] wide = new int[rows];
            for (int row = 0; row < rows; row++) {
                wide[row] = table[indexes[row]];
            }
            return Codes.wrap(wide, limit);
        } catch (ArrayIndexOutOfBoundsException outside) {
            throw new FormatViolation(NO_ENTRY, outside);
        }
    }

    private static byte[] bytes(int[] indexes, int[] table, byte[] into) {
        for (int row = 0; row < into.length; row++) {
            into[row] = (byte) table[indexes[row]];
        }
        return into;
    }

    private static char[] chars(int[] indexes, int[] table, char[] into) {
        for (int row = 0; row < into.length; row++) {
            into[row] = (char) table[indexes[row]];
        }
        return into;
    }
}
