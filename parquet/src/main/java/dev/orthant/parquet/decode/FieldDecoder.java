package dev.orthant.parquet.decode;

import dev.orthant.algebra.column.TextVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.parquet.format.FieldShape;
import dev.orthant.parquet.format.Footer;
import dev.orthant.parquet.format.FormatViolation;
import dev.orthant.parquet.format.LeafType;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.CompressionCodec;
import org.jspecify.annotations.Nullable;

/** Reads one column of one row group, some rows at a time. Its errors name the file, the column and the row group. */
public final class FieldDecoder {
    private final Footer footer;
    private final int group;
    private final FieldShape field;
    private final boolean spelt;
    private final DecodingBuffers buffers;
    private @Nullable IntFunction<Vector> rows;

    /** @param spelt whether single values are read as their text, as nested ones always are */
    public FieldDecoder(Footer footer, int group, FieldShape field, boolean spelt, DecodingBuffers buffers) {
        this.buffers = buffers;
        this.footer = footer;
        this.group = group;
        this.field = field;
        this.spelt = spelt;
    }

    public Vector read(int count) {
        try {
            rows = rows == null ? open() : rows;
            return rows.apply(count);
        } catch (FormatViolation violation) {
            throw damaged(String.valueOf(violation.getMessage()));
        } catch (LeafValues.NotText notText) {
            if (field instanceof FieldShape.Leaf leaf && leaf.type().meaning() == LeafType.Meaning.UNMARKED) {
                throw ErrorCode.INVALID_VALUE.about(
                        field.name(),
                        footer.file().name() + ": " + column() + " holds bytes that are not UTF-8.",
                        "To read them with escapes such as \\xFF, declare (" + Spelling.escapedName(field.name())
                                + " text).");
            }
            throw damaged("a text is not UTF-8");
        } catch (DataException error) {
            throw ErrorCode.OVERFLOW.matches(error)
                    ? ErrorCode.prefixed(footer.file().name() + ", " + place() + ": ", field.name(), error)
                    : error;
        }
    }

    private OrthantException damaged(String how) {
        footer.file().checkUnchanged();
        return FileErrors.damaged(footer.file().name(), "in " + place() + ", " + how);
    }

    private String column() {
        return "the column " + Spelling.quoted(field.name());
    }

    private String place() {
        return column() + " of row group " + (group + 1);
    }

    private IntFunction<Vector> open() {
        if (!(field instanceof FieldShape.Leaf leaf)) {
            return new NestedTexts(field, this::chunk)::read;
        }
        ChunkDecoder chunk = chunk(leaf);
        Function<RawValues, Vector> conversion = spelt
                ? raw -> TextVector.of(LeafTexts.of(leaf.type(), raw))
                : raw -> LeafValues.convert(leaf.type(), raw);
        return count -> chunk.read(count, conversion);
    }

    private ChunkDecoder chunk(FieldShape.Leaf leaf) {
        ColumnChunk chunk =
                footer.metadata().getRow_groups().get(group).getColumns().get(leaf.index());
        String feature = chunk.isSetCrypto_metadata()
                ? "is encrypted"
                : chunk.getMeta_data().getCodec() == CompressionCodec.LZO ? "is compressed with LZO" : "";
        if (!feature.isEmpty()) {
            throw Footer.unsupported(footer.file().name() + ": " + column(), feature);
        }
        return new ChunkDecoder(footer, chunk.getMeta_data(), leaf, buffers);
    }
}
