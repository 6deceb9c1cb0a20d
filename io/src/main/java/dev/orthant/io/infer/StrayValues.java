package dev.orthant.io.infer;

import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.FilePositions;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Explains why a column is text although most of it looks like numbers or dates. */
final class StrayValues {
    private static final int SOME_CENTURY = 1950;
    private static final Pattern UNIT = Pattern.compile("[\\p{Sc}%]");
    private static final Pattern OFFSET = Pattern.compile("(?<=:\\d\\d(\\.\\d{1,9})?) ?[+-]\\d\\d(:?\\d\\d)?$");

    private final KeyVector texts;
    private final Conventions conventions;

    /** For each text, the rows that have it and the first of them. */
    private final int[] counts;

    private final int[] firstRows;

    private StrayValues(KeyVector texts, Conventions conventions) {
        this.texts = texts;
        this.conventions = conventions;
        counts = new int[texts.allCode() + 1];
        firstRows = new int[counts.length];
        for (int row = texts.size() - 1; row >= 0; row--) {
            int code = texts.codes().get(row);
            counts[code]++;
            firstRows[code] = row;
        }
    }

    /** What follows "is text because". */
    static Optional<String> explain(
            KeyVector texts, List<List<FieldFormat>> families, Conventions conventions, FilePositions places) {
        StrayValues strays = new StrayValues(texts, conventions);
        Tally present = strays.tally(field -> true);
        Tally fewest = present;
        String family = "";
        for (FieldFormat notation : families.stream().flatMap(List::stream).toList()) {
            Tally misfits = strays.tally(field -> notation.read(field) == null);
            if (misfits.rows < fewest.rows) {
                fewest = misfits;
                family = notation instanceof NumberSpelling
                        ? "a number"
                        : notation instanceof DateSpelling ? "a date" : "a boolean";
            }
        }
        if (present.rows == 0) {
            return Optional.empty();
        }
        if (fewest.rows == 0) {
            return Optional.of("its numbers have more digits than a decimal or a double holds. "
                    + "To round them, declare it as double.");
        }
        String field = strays.field(texts.codes().get(fewest.firstRow));
        if (fewest.rows > present.rows - fewest.rows) {
            Tally unlike = strays.tally(each -> !isCode(each)
                    && !hasShortYear(each)
                    && !hasUnit(each)
                    && !hasOffset(each)
                    && !Conventions.looksLikeData(each));
            if (unlike.rows > 0) {
                return Optional.empty();
            }
            family = "";
        }
        String others = fewest.rows == 1 ? "" : ", the first of " + Spelling.count(fewest.rows) + " such values";
        return Optional.of(
                (family.isEmpty() ? "of " : "") + FilePositions.shown(field) + " on " + places.of(fewest.firstRow)
                        + (family.isEmpty() ? "" : " is not " + family) + others + "." + remedy(field));
    }

    /** How to have a field read that was not. */
    static String remedy(String field) {
        if (hasShortYear(field)) {
            return " For years of two digits, give the first year that they may mean, as in century = " + SOME_CENTURY
                    + ".";
        } else if (hasUnit(field)) {
            return " A number with a currency or percent sign is text. Take the signs out with `replace`, and `cast`"
                    + " what is left, as in cast(replace(replace(x, \"$\", \"\"), \",\", \"\") as decimal(18, 2)).";
        } else if (hasOffset(field)) {
            return " Timestamps have no time zone, so one with an offset is text. For its local time, write"
                    + " cast(substring(x, 1, 19) as timestamp).";
        } else if (isCode(field) || Conventions.looksLikeData(field)) {
            return " Mend the file, or say how to read the column: by its type, or the options decimal and dates.";
        }
        return " Mend the file or, if that means no value, give the option nulls = " + FilePositions.shown(field) + ".";
    }

    private static boolean hasUnit(String field) {
        String bare = UNIT.matcher(field).replaceFirst("");
        return !bare.equals(field) && Conventions.looksLikeData(Conventions.strip(bare));
    }

    private static boolean hasOffset(String field) {
        String local = OFFSET.matcher(field).replaceFirst("");
        return !local.equals(field) && Conventions.looksLikeDate(local);
    }

    private static boolean isCode(String field) {
        return new NumberSpelling('.', true).read(field) != null;
    }

    private static boolean hasShortYear(String field) {
        return !Conventions.looksLikeData(field)
                && (new DateSpelling(true, SOME_CENTURY).read(field) != null
                        || new DateSpelling(false, SOME_CENTURY).read(field) != null);
    }

    private record Tally(int rows, int firstRow) {}

    private Tally tally(Predicate<String> test) {
        int rows = 0;
        int firstRow = Integer.MAX_VALUE;
        for (int code = 0; code < texts.nullCode(); code++) {
            String field = field(code);
            if (counts[code] > 0 && !conventions.isNullValue(field) && test.test(field)) {
                rows += counts[code];
                firstRow = Math.min(firstRow, firstRows[code]);
            }
        }
        return new Tally(rows, firstRow);
    }

    private String field(int code) {
        return Conventions.strip(
                (String) Objects.requireNonNull(texts.dictionary().get(code)));
    }
}
