package dev.orthant.io.infer;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FieldTags;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawBatch;
import dev.orthant.io.field.RawColumn;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds two fields such as 1.1 and 1.10, which are one number but may be two codes. */
final class DottedCodes {
    private static final int MOST_PLACES = 3;
    private static final int[] TO_THOUSANDTHS = {1000, 100, 10, 1};

    /** A larger number is no code. This one leaves room for a year, as in 2024.10. */
    private static final BigDecimal LIMIT = BigDecimal.valueOf(10_000);

    private static final int BATCH = 2048;
    private static final NumberSpelling NUMBERS = new NumberSpelling('.', false);

    /** For each number of thousandths, the places after the point with which it was first seen, or 0. */
    private final byte[] firstPlaces;

    private DottedCodes(BigDecimal greatest) {
        firstPlaces = new byte[greatest.movePointRight(MOST_PLACES).intValue() + 1];
    }

    static boolean mayBeIn(ColumnFormat format) {
        Type type = format.type();
        return format.notation().equals(NUMBERS) && type.scale() >= 2 && type.scale() <= MOST_PLACES;
    }

    /** The rows are read only if the column's extremes leave it open. */
    static Optional<Diagnostic> find(String name, ColumnFields fields, FilePositions places) {
        BigDecimal greatest = BigDecimal.ZERO;
        int scales = 0;
        for (Iterator<RawColumn> parts = fields.parts().iterator(); parts.hasNext(); ) {
            for (Iterator<String> each = parts.next().spellings().iterator(); each.hasNext(); ) {
                BigDecimal number = number(each.next());
                if (number.signum() < 0 || number.compareTo(LIMIT) >= 0) {
                    return Optional.empty();
                }
                greatest = greatest.max(number);
                scales |= 1 << number.scale();
            }
        }
        return Integer.bitCount(scales >> 1) < 2 || fields.parts().noneMatch(DottedCodes::hasTrailingZero)
                ? Optional.empty()
                : new DottedCodes(greatest).search(name, fields, places);
    }

    /** Programs seldom write one beside numbers of fewer places, and this test is far quicker than the search. */
    private static boolean hasTrailingZero(RawColumn part) {
        RawBatch batch = new RawBatch(BATCH);
        for (int first = 0; first < part.size(); first += BATCH) {
            int count = Math.min(BATCH, part.size() - first);
            if (hasTrailingZero(part.read(first, count, batch), count)) {
                return true;
            }
        }
        return IntStream.range(0, part.words().size())
                .mapToObj(code -> Conventions.strip(part.words().text(code)))
                .anyMatch(word -> word.endsWith("0"));
    }

    private static boolean hasTrailingZero(RawBatch batch, int count) {
        boolean found = false;
        for (int row = 0; row < count; row++) {
            // The tags 2 and 3 are numbers with so many places.
            found |= (((batch.tags[row] | 1) ^ MOST_PLACES) | ((int) batch.values[row] % 10)) == 0;
        }
        return found;
    }

    private static BigDecimal number(String field) {
        return Conventions.numberOrZero(field, '.');
    }

    private Optional<Diagnostic> search(String name, ColumnFields fields, FilePositions places) {
        long start = 0;
        RawBatch batch = new RawBatch(BATCH);
        for (Iterator<RawColumn> parts = fields.parts().iterator(); parts.hasNext(); ) {
            RawColumn part = parts.next();
            BigDecimal[] words = new BigDecimal[part.words().size()];
            Arrays.setAll(words, code -> number(part.words().text(code)));
            for (int first = 0; first < part.size(); first += BATCH) {
                int count = Math.min(BATCH, part.size() - first);
                int clash = clash(part.read(first, count, batch), count, words);
                if (clash >= 0) {
                    return Optional.of(
                            warning(name, places.start(start + first + clash), number(part.field(first + clash))));
                }
            }
            start += part.size();
        }
        return Optional.empty();
    }

    /** The first row of a batch whose number has been seen with other places, or -1. */
    private int clash(RawBatch batch, int count, BigDecimal[] words) {
        for (int row = 0; row < count; row++) {
            int scale = batch.tags[row];
            long digits = batch.values[row];
            if (scale == FieldTags.WORD) {
                scale = words[(int) digits].scale();
                digits = words[(int) digits].unscaledValue().longValue();
            }
            if (scale >= 1 && scale <= MOST_PLACES) {
                int key = (int) digits * TO_THOUSANDTHS[scale];
                if (firstPlaces[key] != 0 && firstPlaces[key] != scale) {
                    return row;
                }
                firstPlaces[key] = (byte) scale;
            }
        }
        return -1;
    }

    private Diagnostic warning(String name, String place, BigDecimal later) {
        BigDecimal earlier =
                later.setScale(firstPlaces[later.movePointRight(MOST_PLACES).intValue()]);
        return WarningCode.DOUBTFUL_VALUE.warning(
                null,
                name,
                place + later.toPlainString() + " in the column " + Spelling.quoted(name)
                        + " is read as the same number as an earlier " + earlier.toPlainString() + ".",
                "If they are two codes, declare the column as text. If they are one number, declare it as a decimal.");
    }
}
