package dev.orthant.io.read;

import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FieldTags;
import dev.orthant.io.field.RawBatch;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.Conventions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A column as the search for totals reads it: before it has a type, some rows at a time, and one part in memory. */
final class TotalColumn {
    /** So many rows from this one on. */
    record Run(int first, int count) {}

    private static final int LONGEST_AMOUNT = 40;
    private static final int MOST_REMEMBERED = 1 << 14;

    final String name;
    private final ColumnFields fields;
    private final List<Integer> partSizes;
    private final List<String> nulls;
    private final Map<Long, String> words = new HashMap<>();
    private char mark = '.';
    private int partIndex = -1;
    private @Nullable RawColumn part;

    TotalColumn(String name, ColumnFields fields, List<Integer> partSizes, List<String> nulls) {
        this.name = name;
        this.fields = fields;
        this.partSizes = partSizes;
        this.nulls = nulls;
    }

    @FunctionalInterface
    private interface Visitor {
        /** The batch has so many fields, of which the first is this row of the part and has this place in the result. */
        void visit(RawColumn part, int row, RawBatch batch, int count, int place);
    }

    private void scan(List<Run> runs, Visitor visitor) {
        int index = 0;
        int start = 0;
        int place = 0;
        for (Run run : runs) {
            for (int row = run.first; row < run.first + run.count; ) {
                while (row >= start + partSizes.get(index)) {
                    start += partSizes.get(index++);
                }
                if (part == null || partIndex != index) {
                    part = fields.part(index);
                    partIndex = index;
                    words.clear();
                }
                int count = Math.min(run.first + run.count, start + partSizes.get(index)) - row;
                visitor.visit(part, row - start, part.read(row - start, count, new RawBatch(count)), count, place);
                row += count;
                place += count;
            }
        }
    }

    private static int size(List<Run> runs) {
        return runs.stream().mapToInt(Run::count).sum();
    }

    private String word(RawColumn from, long code) {
        String word = words.get(code);
        if (word == null) {
            word = from.words().text((int) code);
            if (words.size() < MOST_REMEMBERED) {
                words.put(code, word);
            }
        }
        return word;
    }

    /** Empty for null. */
    String[] texts(List<Run> runs) {
        String[] texts = new String[size(runs)];
        scan(runs, (from, row, batch, count, place) -> {
            for (int i = 0; i < count; i++) {
                int tag = batch.tags[i];
                texts[place + i] = tag == FieldTags.WORD
                        ? word(from, batch.values[i])
                        : tag == FieldTags.NULL ? "" : from.field(row + i);
            }
        });
        return texts;
    }

    /** The words alone: a field that is held as a number or a date is given as empty. */
    String[] words(List<Run> runs) {
        String[] texts = new String[size(runs)];
        scan(runs, (from, row, batch, count, place) -> {
            for (int i = 0; i < count; i++) {
                texts[place + i] = batch.tags[i] == FieldTags.WORD ? word(from, batch.values[i]) : "";
            }
        });
        return texts;
    }

    /** NaN for a field that is no number. */
    double[] numbers(List<Run> runs) {
        double[] numbers = new double[size(runs)];
        double[] powers = new double[FieldTags.MAX_SCALE + 1];
        Arrays.setAll(powers, scale -> Math.pow(10, scale));
        boolean plain = nulls.stream().noneMatch(Conventions::looksLikeData);
        scan(runs, (from, row, batch, count, place) -> {
            for (int i = 0; i < count; i++) {
                int tag = batch.tags[i];
                numbers[place + i] = plain && (tag == 0 || (mark == '.' && tag > 0 && tag <= FieldTags.MAX_SCALE))
                        ? batch.values[i] / powers[tag]
                        : tag == FieldTags.NULL || tag >= FieldTags.DATE
                                ? Double.NaN
                                : number(from.field(row + i), mark);
            }
        });
        return numbers;
    }

    /**
     * Settles the decimal mark by these fields, and gives how many of them are numbers.
     *
     * @param usual the mark to take if both read as many
     */
    int countNumbers(String[] sample, char usual) {
        char other = usual == '.' ? ',' : '.';
        List<String> unread = new ArrayList<>();
        for (String field : sample) {
            if (Double.isNaN(number(field, usual))) {
                unread.add(field);
            }
        }
        int withUsual = sample.length - unread.size();
        int withOther = unread.stream().allMatch(field -> Double.isNaN(number(field, other)))
                ? 0
                : (int) Arrays.stream(sample)
                        .filter(field -> !Double.isNaN(number(field, other)))
                        .count();
        mark = withOther > withUsual ? other : usual;
        return Math.max(withUsual, withOther);
    }

    private double number(String field, char decimal) {
        char greatestDigit = 0;
        for (int at = 0; at < field.length() && field.length() <= LONGEST_AMOUNT; at++) {
            char sign = field.charAt(at);
            greatestDigit = sign >= '0' && sign <= '9' && sign > greatestDigit ? sign : greatestDigit;
        }
        // Digits around a colon are more often a time of day than a duration.
        if (greatestDigit == 0 || field.indexOf(':') >= 0 || nulls.contains(Conventions.strip(field))) {
            return Double.NaN;
        } else if (greatestDigit == '0') {
            // Zero is also what a field gives that is no number, so it is tried with another digit.
            return Double.isNaN(number(field.replace('0', '1'), decimal)) ? Double.NaN : 0;
        }
        double plain = Conventions.numberOrZero(field, decimal).doubleValue();
        double amount =
                plain != 0 ? plain : Conventions.amountOrZero(field, decimal).doubleValue();
        return amount == 0 ? Double.NaN : amount;
    }
}
