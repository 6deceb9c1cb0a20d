package dev.orthant.io.read;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.field.FieldBatch;
import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.field.LineNumbers;
import dev.orthant.io.field.Segment;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the fields of one chunk after another, on one thread. */
final class CsvRows {
    /**
     * The fields of a chunk. Its lines count from 0, since those before it may not have been read yet.
     *
     * @param segments the fields of each column
     * @param lines the line of each row
     * @param budgetShare how much of one batch it fills if it is on disk, and 0 if it is in memory
     * @param lineCount the lines of the chunk or, after an error, those before that
     * @param error makes the error, given its place
     */
    record Part(
            int rows,
            IntFunction<Segment> segments,
            LongUnaryOperator lines,
            double budgetShare,
            int lineCount,
            @Nullable Function<String, OrthantException> error) {
        static Part failed(int lineCount, Function<String, OrthantException> error) {
            return new Part(0, List.<Segment>of()::get, row -> row, 0, lineCount, error);
        }
    }

    private static final String ESCAPES =
            "If a backslash escapes the sign after it, give the option escape = \"\\\\\".";

    private final CsvLayout layout;
    private final FieldBuffer[] buffers;
    private final FieldBatch batch;
    private final RegularRows regular;
    private final boolean keepsEmptyRows;
    private final Optional<String> shortRows;

    /** The fewest fields in a row, which may leave out trailing columns that have no names. */
    private final int minFields;

    CsvRows(CsvLayout layout, List<String> names, LoadRequest request) {
        this.layout = layout;
        buffers = names.stream().map(name -> request.buffer(name, names)).toArray(FieldBuffer[]::new);
        batch = new FieldBatch(buffers.length);
        regular = new RegularRows(layout, batch);
        keepsEmptyRows = request.keepsEmptyRows(names);
        shortRows = request.options().text(LoadOption.SHORT_ROWS);
        int named = TextRow.extent(names);
        minFields = named == 0 ? names.size() : named;
    }

    Part read(Chunker.Chunk chunk) {
        LineNumbers lines = new LineNumbers();
        if (chunk.overlong) {
            return Part.failed(0, FileLimits::row);
        }
        CsvScanner scanner = new CsvScanner(chunk.bytes, chunk.length, layout.dialect());
        boolean mayHaveLongField = chunk.length > FileLimits.FIELD_BYTES;
        boolean mayBeRegular = !mayHaveLongField
                && !layout.dialect().escapes()
                && !layout.dialect().crops();
        while (true) {
            if (mayBeRegular) {
                collectRegular(scanner, chunk.length, lines);
            }
            if (batch.isFull()) {
                batch.flush(chunk.bytes, buffers);
                continue;
            } else if (!scanner.next() || scanner.isEndOfFileSign()) {
                break;
            } else if (isPassedOver(scanner)) {
                continue;
            }
            if (scanner.count != buffers.length || scanner.flaw != CsvScanner.Flaw.NONE || mayHaveLongField) {
                Function<String, OrthantException> error = error(scanner);
                if (error != null) {
                    return Part.failed(scanner.line, error);
                }
            }
            if (!scanner.isEmptyFrom(0) || isKept(scanner)) {
                collect(scanner);
                lines.add(scanner.line);
            }
        }
        batch.flush(chunk.bytes, buffers);
        List<Segment> segments = Stream.of(buffers).map(FieldBuffer::seal).toList();
        return new Part(lines.size(), segments::get, lines::of, 0, scanner.lines, null);
    }

    /** Whether a row is a comment, or is short and the caller wants those left out. */
    private boolean isPassedOver(CsvScanner scanner) {
        boolean sound = scanner.flaw == CsvScanner.Flaw.NONE;
        if (scanner.count == 0 || (sound && scanner.count < minFields && shortRows.equals(Optional.of("skip")))) {
            return true;
        }
        return sound
                && layout.head().comments > 0
                && scanner.bytes[scanner.starts[0]] == Preamble.COMMENT.charAt(0)
                && !scanner.quoted[0]
                && Preamble.isComment(scanner.textRow(0, false), !isRagged(scanner));
    }

    private boolean isRagged(CsvScanner scanner) {
        return scanner.count < minFields
                ? shortRows.isEmpty() && !scanner.isEmptyFrom(0)
                : !scanner.isEmptyFrom(buffers.length);
    }

    private void collectRegular(CsvScanner scanner, int limit, LineNumbers lines) {
        int earlier = batch.rows;
        scanner.position = regular.take(scanner.bytes, scanner.position, limit);
        if (batch.rows > earlier) {
            lines.add(scanner.lines, batch.rows - earlier);
            scanner.lines += batch.rows - earlier;
        }
    }

    /** Says about how many rows the whole file has. */
    void expect(long rows) {
        for (FieldBuffer buffer : buffers) {
            buffer.expect(rows);
        }
    }

    /** Whether an empty row is data. A writer puts {@code ""} alone on a line so that such a row is not lost. */
    private boolean isKept(CsvScanner scanner) {
        return scanner.count == buffers.length && (keepsEmptyRows || (scanner.count == 1 && scanner.quoted[0]));
    }

    private void collect(CsvScanner scanner) {
        int present = Math.min(scanner.count, buffers.length);
        for (int field = 0; field < present; field++) {
            int from = scanner.starts[field];
            int to = scanner.ends[field];
            boolean quoted = scanner.quoted[field] && (from < to || !layout.quotesAll());
            batch.ranges[field * batch.capacity + batch.rows] = FieldBatch.range(from, to, quoted);
        }
        for (int field = present; field < buffers.length; field++) {
            batch.ranges[field * batch.capacity + batch.rows] = FieldBatch.range(0, 0, false);
        }
        batch.rows++;
    }

    private @Nullable Function<String, OrthantException> error(CsvScanner scanner) {
        int count = scanner.count;
        CsvScanner.Flaw flaw = scanner.flaw;
        if (flaw != CsvScanner.Flaw.NONE) {
            return place -> flaw(flaw, place);
        }
        if (isRagged(scanner)) {
            String remedy = remedy(scanner.textRow(0, false));
            return place -> ragged(count, place, remedy);
        }
        for (int field = 0; field < Math.min(count, buffers.length); field++) {
            if (scanner.ends[field] - scanner.starts[field] > FileLimits.FIELD_BYTES) {
                return FileLimits::field;
            }
        }
        return null;
    }

    private String remedy(TextRow row) {
        String start = row.field(0);
        for (String sign : List.of(Preamble.COMMENT, "//", "%")) {
            if (start.startsWith(sign)) {
                return "If such lines are comments, give the option comment = \"" + sign + "\".";
            }
        }
        if (row.fields.size() < minFields) {
            return "If the missing fields are the last ones, give the option short_rows = \"pad\". If the table ends above"
                    + " this row, give its lines with the option range.";
        }
        return row.fields.stream().anyMatch(field -> field.endsWith("\\"))
                ? ESCAPES
                : "A field that holds the delimiter needs quotes.";
    }

    private OrthantException ragged(int count, String place, String remedy) {
        String model = layout.headerLine() == 0 ? "the first row" : "the header on line " + layout.headerLine();
        return ErrorCode.MALFORMED_FILE.error(
                place + "this row has " + count + (count == 1 ? " field" : " fields") + ", but " + model + " has "
                        + buffers.length + ".",
                remedy,
                "The delimiter was taken to be the " + layout.dialect().delimiterName()
                        + "; the options delimiter and skip say otherwise.");
    }

    static OrthantException flaw(CsvScanner.Flaw flaw, String place) {
        String problem = flaw == CsvScanner.Flaw.UNCLOSED
                ? "a quote opens in this row and never closes."
                : "a field of this row goes on after its closing quote. Inside quotes, a quote is written twice.";
        return ErrorCode.MALFORMED_FILE.error(
                place + problem, "If quotes mean nothing in this file, give the option quote = \"\".", ESCAPES);
    }
}
