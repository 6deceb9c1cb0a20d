package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.Rows;
import dev.orthant.parquet.format.LeafType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Arrays of bytes whose lengths come first. Each may start with a prefix of the one before. */
final class DeltaTexts implements ValueDecoder {
    private final int width;
    private final @Nullable DeltaDecoder prefixes;
    private final DeltaDecoder lengths;
    private final ByteCursor suffixes;
    private final long[] prefixLengths = new long[Rows.BATCH];
    private final long[] suffixLengths = new long[Rows.BATCH];
    private byte[] last = new byte[Bytes.PADDING];
    private int lastLength;

    DeltaTexts(LeafType type, ByteCursor input, boolean hasPrefixes) {
        width = type.width();
        prefixes = hasPrefixes ? DeltaDecoder.skipping(input) : null;
        lengths = DeltaDecoder.skipping(input);
        suffixes = input;
    }

    @Override
    public void read(RawValues into, int count) {
        if (prefixes != null) {
            prefixes.read(prefixLengths, 0, count);
        }
        lengths.read(suffixLengths, 0, count);
        for (int index = 0; index < count; index++) {
            int prefix = (int) prefixLengths[index];
            int suffix = (int) suffixLengths[index];
            int start = suffixes.take(suffix);
            require(prefix >= 0 && prefix <= lastLength, "a prefix is longer than the value before it");
            lastLength = prefix + suffix;
            require(width == 0 || lastLength == width, "a value has another length than its type");
            if (last.length < lastLength + Bytes.PADDING) {
                last = Arrays.copyOf(last, lastLength + lastLength / 2 + Bytes.PADDING);
            }
            Bytes.append(suffixes.bytes, start, last, prefix, suffix);
            into.add(last, 0, lastLength);
        }
    }
}
