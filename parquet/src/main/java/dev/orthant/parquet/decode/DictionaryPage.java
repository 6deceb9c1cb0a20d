package dev.orthant.parquet.decode;

import dev.orthant.parquet.format.FormatViolation;
import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.CodesWriter;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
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
        CodesWriter writer = new CodesWriter(rows, nulls == null ? limit : nullCode + 1);
        Rows run = new Rows();
        int taken = 0;
        for (int start = 0; start < rows; start += Rows.BATCH) {
            int count = Math.min(Rows.BATCH, rows - start);
            int present = count;
            for (int word = start >>> 6; nulls != null && word < (start + count + 63) >>> 6; word++) {
                present -= Long.bitCount(nulls[word]);
            }
            System.arraycopy(indexes, taken, run.list, 0, present);
            taken += present;
            translate(codes, run.list, present);
            if (nulls != null && present < count) {
                spread(run.list, present, nulls, start, count);
            }
            writer.write(run.run(start, count), run.list);
        }
        if (sorted) {
            return new KeyVector(writer.finish(), values);
        }
        return new LookupVector(writer.finish(), nulls == null ? values : withNull(values));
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

    /** The table's own bounds test the indexes, which spares the loop a second test. */
    private static void translate(int[] table, int[] indexes, int count) {
        try {
            for (int at = 0; at < count; at++) {
                indexes[at] = table[indexes[at]];
            }
        } catch (ArrayIndexOutOfBoundsException outside) {
            throw new FormatViolation(NO_ENTRY, outside);
        }
    }

    /** Moves the codes of a batch's values to their rows, and gives the other rows the code of null. */
    private void spread(int[] block, int values, long[] nulls, int start, int count) {
        int value = values - 1;
        int row = count - 1;
        for (; value >= 0; row--) {
            int absent = (int) (nulls[(start + row) >>> 6] >>> row) & 1;
            block[row] = block[value] ^ ((block[value] ^ nullCode) & -absent);
            value += absent - 1;
        }
        Arrays.fill(block, 0, row + 1, nullCode);
    }
}
