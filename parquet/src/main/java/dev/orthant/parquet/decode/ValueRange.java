package dev.orthant.parquet.decode;

import static org.apache.parquet.format.Type.BOOLEAN;
import static org.apache.parquet.format.Type.DOUBLE;
import static org.apache.parquet.format.Type.FLOAT;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import dev.orthant.parquet.format.FieldShape;
import dev.orthant.parquet.format.Footer;
import dev.orthant.parquet.format.FormatViolation;
import dev.orthant.parquet.format.LeafType;
import java.util.Arrays;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a column in one row group before it is read.
 *
 * @param least no value is less; null if there are no bounds
 * @param greatest no value is greater; null likewise
 * @param hasValues whether some row may be other than null
 * @param hasNulls whether some row may be null
 */
public record ValueRange(@Nullable Object least, @Nullable Object greatest, boolean hasValues, boolean hasNulls) {
    public static final ValueRange UNKNOWN = new ValueRange(null, null, true, true);

    public static ValueRange of(@Nullable Object constant) {
        return new ValueRange(constant, constant, constant != null, constant == null);
    }

    /** From the statistics of a chunk, as far as they can be trusted. */
    public static ValueRange of(Footer footer, int group, FieldShape.Leaf leaf) {
        ColumnMetaData chunk = footer.chunk(group, leaf);
        if (!chunk.isSetStatistics()) {
            return UNKNOWN;
        }
        Statistics statistics = chunk.getStatistics();
        LeafType type = leaf.type();
        boolean current = statistics.isSetMin_value() && statistics.isSetMax_value();
        boolean ordered = isOrdered(footer, leaf, current);
        Object least = ordered ? value(type, current ? statistics.getMin_value() : statistics.getMin()) : null;
        Object greatest = ordered ? value(type, current ? statistics.getMax_value() : statistics.getMax()) : null;
        boolean bounded = least != null && greatest != null && Values.compare(least, greatest) <= 0;
        long nulls = statistics.isSetNull_count() ? statistics.getNull_count() : -1;
        // A cube reads NaN and the infinities as null, and the file does not count them so.
        boolean hasNulls = nulls != 0 || type.cubeType().equals(Type.DOUBLE) || type.meaning() == LeafType.Meaning.NULL;
        return new ValueRange(
                bounded ? least : null, bounded ? greatest : null, bounded || nulls != chunk.getNum_values(), hasNulls);
    }

    /** Whether the writer compared values as a cube does. The older fields of the statistics compare all as signed. */
    private static boolean isOrdered(Footer footer, FieldShape.Leaf leaf, boolean current) {
        LeafType type = leaf.type();
        boolean declared = current
                && footer.metadata().getColumn_ordersSize() > leaf.index()
                && footer.metadata().getColumn_orders().get(leaf.index()).isSetTYPE_ORDER();
        return switch (type.meaning()) {
            case BOOLEAN, INTEGER, DATE, DOUBLE -> true;
            case FLOAT, TIMESTAMP -> !type.isBytes();
            // Before it took Arrow's name, this writer compared the bytes of decimals wrongly.
            case DECIMAL -> !type.isBytes() || (declared && !footer.writer().startsWith("parquet-cpp version"));
            case UNSIGNED, TEXT, UNMARKED -> declared;
            case TIME, INTERVAL, BLOB, UUID, NULL -> false;
        };
    }

    /** Null for a bound that is missing or is no value, as a text is that was cut within a character. */
    private static @Nullable Object value(LeafType type, byte @Nullable [] bytes) {
        int width = type.physical() == BOOLEAN ? 1 : type.width();
        if (bytes == null || (width > 0 && bytes.length != width)) {
            return null;
        }
        byte[] padded = Arrays.copyOf(bytes, bytes.length + Bytes.PADDING);
        RawValues raw = new RawValues(type, 1);
        if (type.isBytes()) {
            raw.add(padded, 0, bytes.length);
        } else {
            ValueDecoder.plain(type, new ByteCursor(padded, 0, bytes.length)).read(raw, 1);
        }
        try {
            return LeafValues.convert(type, raw).get(0);
        } catch (FormatViolation | LeafValues.NotText | DataException unusable) {
            return null;
        }
    }
}
