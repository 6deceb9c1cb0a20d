package dev.orthant.parquet.write;

import static org.apache.parquet.format.Type.BOOLEAN;
import static org.apache.parquet.format.Type.BYTE_ARRAY;
import static org.apache.parquet.format.Type.DOUBLE;
import static org.apache.parquet.format.Type.FIXED_LEN_BYTE_ARRAY;
import static org.apache.parquet.format.Type.INT32;
import static org.apache.parquet.format.Type.INT64;

import dev.orthant.algebra.model.Type;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.NullType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;

/** How each type of a cube is declared in a file. The older annotations are given too, for the readers that need them. */
final class StoredType {
    static final int WIDE_BYTES = 2 * Long.BYTES;

    // The most digits of a decimal that is stored as an integer.
    private static final int INT32_DIGITS = 9;
    private static final int INT64_DIGITS = 18;

    private StoredType() {}

    static SchemaElement of(String name, Type type) {
        SchemaElement column = new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
        return switch (type.kind()) {
            case BOOLEAN -> column.setType(BOOLEAN);
            case INTEGER -> column.setType(INT64);
            case DOUBLE -> column.setType(DOUBLE);
            case DECIMAL -> decimal(column, type);
            case TEXT ->
                column.setType(BYTE_ARRAY)
                        .setConverted_type(ConvertedType.UTF8)
                        .setLogicalType(LogicalType.STRING(new StringType()));
            case DATE ->
                column.setType(INT32)
                        .setConverted_type(ConvertedType.DATE)
                        .setLogicalType(LogicalType.DATE(new DateType()));
            case TIMESTAMP ->
                column.setType(INT64)
                        .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
                        .setLogicalType(
                                LogicalType.TIMESTAMP(new TimestampType(false, TimeUnit.MICROS(new MicroSeconds()))));
            case NULL -> column.setType(INT32).setLogicalType(LogicalType.UNKNOWN(new NullType()));
        };
    }

    private static SchemaElement decimal(SchemaElement column, Type type) {
        if (type.precision() > INT64_DIGITS) {
            column.setType(FIXED_LEN_BYTE_ARRAY).setType_length(WIDE_BYTES);
        } else {
            column.setType(type.precision() > INT32_DIGITS ? INT64 : INT32);
        }
        return column.setConverted_type(ConvertedType.DECIMAL)
                .setPrecision(type.precision())
                .setScale(type.scale())
                .setLogicalType(LogicalType.DECIMAL(new DecimalType(type.scale(), type.precision())));
    }
}
