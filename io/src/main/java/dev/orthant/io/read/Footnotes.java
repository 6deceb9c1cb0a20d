package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.read.TableEnd.Cut;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.regex.Pattern;

/** Tells the notes under a table from its last rows, which may have nothing but a label too. */
final class Footnotes {
    /** A word that announces a note, a footnote's mark, or a count of rows. */
    private static final Pattern MARKED = Pattern.compile(
            "(?iu)((data )?sources?|(foot)?notes?|n\\.?b\\.?|quellen?|hinweise?|anmerkung(en)?|fuente|fonte|bron|stand"
                    + "|(last )?updated?|(generated|created|exported|extracted|printed|retrieved)( on| at| by)?)"
                    + "( ?\\(?\\w\\)?)? ?:|©|copyright\\b|[*†‡]+ ?\\p{L}+ |#+ |[(\\[]\\w{1,2}[)\\]] +\\S+ |\\d{1,2}[)/] +\\S+ "
                    + "|\\(\\d+ (rows?|row\\(s\\))( affected)?\\)|[-_=]{5,}$|```$");

    private static final Pattern HEADING = Pattern.compile("(?i)(foot)?notes?|sources?");
    private static final Pattern STAMP = Pattern.compile(
            "(?i)(number of )?(rows|records)|(row |record )?count|source|as of|(last )?updated|(generated|created|exported)( on| at| by)?");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** A text of so many words is a sentence, unless the table's labels are as long. */
    private static final int SENTENCE = 3;

    private static final int LONG_SENTENCE = 6;

    private enum Verdict {
        DATA,
        DOUBTFUL_DATA,
        DOUBTFUL_NOTE,
        NOTE
    }

    private final TableHead head;
    private final int width;
    private final int named;
    private final List<TextRow> first = new ArrayList<>();
    private final BitSet numbers = new BitSet();
    private final BitSet dates = new BitSet();
    private final BitSet words = new BitSet();

    Footnotes(TableHead head) {
        this.head = head;
        List<String> names = head.names();
        width = names.size();
        named = TextRow.extent(names) == 0 ? width : TextRow.extent(names);
        int start = head.bodyStart();
        if (start > 0) {
            first.addAll(new RowsBelow(head.rows, start - 1).rows);
        } else {
            first.add(head.rows.get(0));
        }
        first.removeIf(row -> isMarked(row)
                && row.columns().noneMatch(column -> row.kind(column).isValue()));
        for (int column = 0; column < width; column++) {
            if (!Type.TEXT.equals(head.site.request().types().get(names.get(column)))) {
                int texts = count(column, CellKind.WORD);
                numbers.set(column, count(column, CellKind.NUMBER) + count(column, CellKind.YEAR) > texts);
                dates.set(column, count(column, CellKind.DATE) > texts);
                words.set(
                        column, first.size() > 1 && texts > 0 && texts + count(column, CellKind.MARK) == first.size());
            }
        }
    }

    private int count(int column, CellKind kind) {
        int count = 0;
        for (TextRow row : first) {
            count += row.kind(column) == kind ? 1 : 0;
        }
        return count;
    }

    /** Whether a row starts as a note does, and the table's own labels do not. */
    private boolean announcesNote(TextRow row) {
        return (isMarked(row) && first.stream().limit(1).noneMatch(Footnotes::isMarked))
                || (row.setOff
                        && row.filled() == 1
                        && HEADING.matcher(row.first()).matches());
    }

    /** Whether a row is a sentence that its commas have split. */
    private boolean isProse(TextRow row) {
        return row.prose && first.stream().limit(1).noneMatch(fact -> fact.prose);
    }

    static boolean isMarked(TextRow row) {
        return MARKED.matcher(row.first()).lookingAt();
    }

    boolean isDoubleSpaced() {
        List<TextRow> body = head.body();
        return body.size() > 2 && body.stream().allMatch(row -> row.setOff);
    }

    boolean hasValues() {
        return !numbers.isEmpty() || !dates.isEmpty();
    }

    boolean holdsValues(int column) {
        return numbers.get(column) || dates.get(column);
    }

    /** Whether the first rows have only words in these columns. */
    boolean areWords(BitSet columns) {
        return columns.stream().allMatch(column -> words.get(column));
    }

    private boolean fits(TextRow row) {
        return row.fields.size() >= named && row.extent() <= width;
    }

    /** Whether a row has a value where the table has them or, in a table of texts, several texts. */
    boolean isFact(TextRow row) {
        if (announcesNote(row)
                && (isProse(row)
                        || !fits(row)
                        || !hasValues()
                        || (row.setOff && row.first().endsWith(":")))) {
            return false;
        }
        return hasValues()
                ? row.columns().anyMatch(column -> isValue(row, column))
                        && (fits(row) || !row.prose)
                        && !isNumbered(row)
                : row.filled() > 1 && fits(row);
    }

    private boolean isValue(TextRow row, int column) {
        return row.kind(column).isNumber()
                ? numbers.get(column)
                : row.kind(column) == CellKind.DATE && dates.get(column);
    }

    /** A footnote's number in a column of numbers, and its text in another. */
    private boolean isNumbered(TextRow row) {
        int text = row.firstColumn() + 1;
        return row.filled() == 2
                && row.first().length() < 3
                && holdsValues(text)
                && wordCount(row.field(text)) >= SENTENCE;
    }

    /** Where the notes start among the last rows. */
    Cut end(List<TextRow> rows) {
        int start = rows.size();
        while (start > Math.max(0, rows.size() - TableEnd.NOTE_ROWS) && !isBeyondDoubt(rows.get(start - 1))) {
            start--;
        }
        int doubtful = -1;
        for (int index = start; index < rows.size(); index++) {
            Verdict verdict = judge(rows.get(index), index > start && doubtful >= 0);
            if (verdict == Verdict.NOTE || verdict == Verdict.DOUBTFUL_NOTE) {
                // A heading such as "Notes" belongs to what follows it.
                int from = doubtful >= 0 && rows.get(doubtful).setOff ? doubtful : index;
                boolean sure = verdict == Verdict.NOTE
                        && (doubtful < 0 || from == doubtful)
                        && (rows.get(from).setOff
                                || rows.subList(index + 1, rows.size()).stream().noneMatch(this::isOrdinary));
                int at = doubtful < 0 ? index : doubtful;
                return new Cut(from, sure ? Optional.empty() : warning(rows, at, at == from));
            }
            boolean runsOn = doubtful >= 0 && rows.get(index).filled() == 1;
            doubtful = runsOn ? doubtful : verdict == Verdict.DOUBTFUL_DATA ? index : -1;
        }
        return new Cut(rows.size(), doubtful < 0 ? Optional.empty() : warning(rows, doubtful, false));
    }

    /** Whether a row would pass for data, were it not under a note. */
    private boolean isOrdinary(TextRow row) {
        return row.filled() > 1 && judge(row, false) == Verdict.DATA;
    }

    private boolean isBeyondDoubt(TextRow row) {
        // A stamp such as "Updated: 2024" may have a number where the table has them.
        return isFact(row)
                && !isStamp(row)
                && !(announcesNote(row) && row.first().endsWith(":"));
    }

    /** Whether a row may say when the file was made, or how many rows it has. */
    private boolean isStamp(TextRow row) {
        return row.setOff
                && !isDoubleSpaced()
                && row.filled() == 2
                && STAMP.matcher(row.first()).matches();
    }

    private Verdict judge(TextRow row, boolean underDoubtful) {
        boolean setOff = row.setOff && !isDoubleSpaced();
        boolean lone = row.filled() == 1 || !fits(row) || isProse(row) || isNumbered(row);
        if (named == 1 && fits(row)) {
            return setOff && isMarked(row) ? Verdict.NOTE : Verdict.DATA;
        } else if (isStamp(row)) {
            return isFact(row) || !hasValues() ? Verdict.DOUBTFUL_DATA : Verdict.NOTE;
        } else if (announcesNote(row)) {
            boolean valueless = hasValues() && !row.hasAny(CellKind.NUMBER);
            boolean sure = setOff || underDoubtful || isProse(row) || !fits(row) || (valueless && row.filled() == 1);
            return sure ? Verdict.NOTE : lone || valueless ? Verdict.DOUBTFUL_DATA : Verdict.DATA;
        }
        int column = row.columns()
                .boxed()
                .max(Comparator.comparing(at -> row.field(at).length()))
                .orElse(0);
        int length = fits(row) ? wordCount(row.field(column)) : wordCount(String.join(" ", row.fields));
        int usual = first.stream()
                .mapToInt(fact -> wordCount(fact.field(column)))
                .max()
                .orElse(0);
        boolean sentence = length >= SENTENCE && length > usual;
        if (row.kind(column) != CellKind.WORD) {
            return Verdict.DATA;
        } else if (!fits(row)) {
            // A row that was cut short must stay an error.
            boolean text = row.filled() == 1 || isProse(row);
            return text && setOff && (length > 1 || holdsValues(column))
                    ? Verdict.NOTE
                    : text && (setOff || sentence) ? Verdict.DOUBTFUL_NOTE : Verdict.DATA;
        } else if (!lone) {
            return setOff && hasValues() && sentence ? Verdict.DOUBTFUL_DATA : Verdict.DATA;
        } else if (isMergedAcross(row)
                || (holdsValues(column) && (setOff || (sentence && column == row.firstColumn())))) {
            // One word among numbers may be a code.
            return length == 1 && !isMergedAcross(row) ? Verdict.DOUBTFUL_NOTE : Verdict.NOTE;
        } else if (setOff && row.filled() == 1) {
            // A name may have several words too.
            boolean prose = length >= LONG_SENTENCE || row.field(column).endsWith(".");
            return sentence && prose && hasValues() && length > usual + 1 ? Verdict.NOTE : Verdict.DOUBTFUL_DATA;
        }
        return hasValues() && row.filled() == 1 && length >= LONG_SENTENCE && length > 2 * usual
                ? Verdict.DOUBTFUL_DATA
                : Verdict.DATA;
    }

    private boolean isMergedAcross(TextRow row) {
        return head.site.merges().stream()
                .anyMatch(merge -> merge.top() == row.line
                        && merge.left() == row.firstColumn()
                        && merge.right() > merge.left()
                        && merge.right() >= named - 1);
    }

    private static int wordCount(String text) {
        return text.isEmpty() ? 0 : SPACES.split(text).length;
    }

    private Optional<LongFunction<Diagnostic>> warning(List<TextRow> rows, int index, boolean leftOut) {
        TextRow row = rows.get(index);
        int count = rows.size() - index;
        String problem = FilePositions.shown(row.first())
                + (leftOut
                        ? " was taken for a note under the table, and left out"
                        : " was read as data, but it may be a note")
                + (count > 1 ? ", with the rows below it." : ".");
        String remedy = "Give the option footer = " + count + " if it is a note, or footer = 0"
                + (fits(row) ? "" : " and short_rows = \"pad\"") + " if it is data.";
        return Optional.of(offset -> head.site.doubt(row.line + offset, problem, remedy));
    }
}
