package dev.orthant.parquet.decode;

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

    /** The code of each entry, and then that of null. */
    private int[] codes = {};

    private boolean sorted;
    private int limit;

    DictionaryPage(LeafType type, ByteCursor input, int size) {
        long leastBits = type.width() > 0 ? (long) Byte.SIZE * type.width() : type.isBytes() ? Integer.SIZE : 1;
        require(size >= 0 && size <= (long) Byte.SIZE * input.remaining() / leastBits, "a dictionary ends too soon");
        raw = new RawValues(type, size);
        ValueDecoder.plain(type, input).read(raw, size);
    }

    /**
     * The values of some rows.
     *
     * @param indexes those of the rows that are not null; the array has room for one more
     */
    Vector vector(Function<RawValues, Vector> conversion, int[] indexes, long @Nullable [] nulls, int rows) {
        Vector values = entries == null ? convert(conversion) : entries;
        int nullCode = codes[raw.size];
        CodesWriter writer = new CodesWriter(rows, nulls == null ? limit : nullCode + 1);
        Rows run = new Rows();
        int taken = 0;
        for (int start = 0; start < rows; start += Rows.BATCH) {
            int count = Math.min(Rows.BATCH, rows - start);
            taken = nulls == null
                    ? translate(indexes, start, count, run.list)
                    : translate(indexes, taken, nulls, start, count, run.list);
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
        codes = Arrays.copyOf(keys.codes().toArray(), raw.size + 1);
        codes[raw.size] = keys.nullCode();
        limit = keys.codes().limit();
        entries = keys.dictionary();
        return entries;
    }

    private static Vector withNull(Vector values) {
        int[] rows = new int[values.size() + 1];
        Arrays.setAll(rows, row -> row < values.size() ? row : -1);
        return values.take(rows);
    }

    private int translate(int[] indexes, int from, int count, int[] into) {
        int[] table = codes;
        int size = raw.size;
        for (int at = 0; at < count; at++) {
            int index = indexes[from + at];
            require(index >= 0 && index < size, NO_ENTRY);
            into[at] = table[index];
        }
        return from + count;
    }

    private int translate(int[] indexes, int from, long[] nulls, int start, int count, int[] into) {
        int[] table = codes;
        int size = raw.size;
        int next = from;
        for (int at = 0; at < count; at++) {
            int present = (int) (~nulls[(start + at) >>> 6] >>> (start + at)) & 1;
            int index = size ^ ((size ^ indexes[next]) & -present);
            require(index >= 0 && index + present <= size && index <= size, NO_ENTRY);
            into[at] = table[index];
            next += present;
        }
        return next;
    }
}
