package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.infer.Conventions;
import dev.orthant.io.read.CsvScanner.Flaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How a delimited file is laid out, as its first rows show.
 *
 * @param header the names, with a character for each byte
 * @param bodyStart the byte at which the rows of data start
 * @param bodyLine the line on which they do
 * @param quotesAll whether even numbers are quoted, so that {@code ""} is the only way left to write null
 */
record CsvLayout(
        CsvDialect dialect, List<String> header, long headerLine, int bodyStart, long bodyLine, boolean quotesAll) {
    /** Ordered by how rarely each occurs inside a field. The earlier one wins a tie. */
    private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

    private static final int SAMPLE_BYTES = 1 << 14;

    static CsvLayout of(PeekableInput input, LoadRequest request, boolean tabs) {
        LoadOptions options = request.options();
        String start = new String(input.head, 0, Math.min(SAMPLE_BYTES, input.head.length), ISO_8859_1);
        Optional<Character> stated = statedDelimiter(start);
        long skip = Math.max(
                stated.isPresent() ? 1 : 0, options.number(LoadOption.SKIP).orElse(0L));
        Optional<Character> given =
                options.text(LoadOption.DELIMITER).map(text -> text.charAt(0)).or(() -> stated);
        // For a file of one column, any delimiter will do that does not stand in its numbers.
        char fallback = tabs ? '\t' : options.is(LoadOption.DECIMAL, ",") ? ';' : ',';
        Sample usual = new Sample(input, skip, CsvDialect.of(given.orElse(fallback), options), request);
        List<Sample> samples = new ArrayList<>();
        for (char delimiter : DELIMITERS) {
            if (delimiter == usual.dialect.delimiter()) {
                samples.add(usual);
            } else if (given.isEmpty() && start.indexOf(delimiter) >= 0) {
                samples.add(new Sample(input, skip, CsvDialect.of(delimiter, options), request));
            }
        }
        Comparator<Sample> preference = Comparator.comparing(Sample::hasDeclaredNames)
                .thenComparing(Sample::agreement)
                .thenComparing(sample -> tabs && sample == usual)
                .thenComparing(sample -> -sample.header)
                .thenComparing(Sample::width);
        return samples.stream()
                .filter(sample -> sample.width() > 1 || (sample == usual && sample.hasDeclaredNames()))
                .max(preference)
                .orElse(usual)
                .layout(input.whole);
    }

    /** From a first line such as {@code sep=;}, which a spreadsheet may have quoted or padded. */
    private static Optional<Character> statedDelimiter(String start) {
        int at = start.startsWith("\"") ? 1 : 0;
        if (!start.regionMatches(true, at, "sep=", 0, 4)) {
            return Optional.empty();
        }
        String rest = start.substring(at + 4).lines().findFirst().orElse("");
        boolean alone = !rest.isEmpty()
                && rest.charAt(0) < 0x7F
                && rest.charAt(0) != '"'
                && rest.chars().allMatch(sign -> sign == rest.charAt(0) || sign == '"' || sign == ' ');
        return alone ? Optional.of(rest.charAt(0)) : Optional.empty();
    }

    /** The first rows, as one delimiter splits them. */
    private static final class Sample {
        private record Scanned(List<String> undecoded, int start, int end, long nextLine, Flaw flaw, boolean quoted) {}

        final CsvDialect dialect;
        final int header;

        private final LoadRequest request;
        private final List<Headers.Row> rows = new ArrayList<>();
        private final List<Scanned> scanned = new ArrayList<>();

        Sample(PeekableInput input, long skip, CsvDialect dialect, LoadRequest request) {
            if (dialect.delimiter() == dialect.quote()) {
                throw ErrorCode.INVALID_OPTION.error("The options delimiter and quote must differ.");
            }
            this.dialect = dialect;
            this.request = request;
            int length = input.head.length;
            byte[] bytes = Arrays.copyOf(input.head, length + Bytes.PADDING);
            CsvScanner scanner = new CsvScanner(bytes, length, dialect);
            while (scanner.lines < skip && scanner.position < length) {
                scanner.skipLine();
            }
            int start = scanner.position;
            for (; rows.size() < Headers.SAMPLE && scanner.next(); start = scanner.position) {
                boolean cut = !input.whole && scanner.position >= length && scanner.count <= FileLimits.COLUMNS;
                if (!cut && !scanner.isEmptyFrom(0)) {
                    add(scanner, start);
                }
            }
            header = rows.isEmpty() ? 0 : Headers.find(rows, request);
        }

        private void add(CsvScanner scanner, int start) {
            List<String> undecoded = new ArrayList<>();
            for (int field = 0; field < Math.min(scanner.count, FileLimits.COLUMNS + 1); field++) {
                undecoded.add(scanner.undecoded(field));
            }
            List<String> fields = undecoded.stream()
                    .map(field -> Conventions.strip(new String(field.getBytes(ISO_8859_1), UTF_8)))
                    .toList();
            boolean prose = fields.size() > 1 && scanner.bytes[scanner.starts[1] - 1] == ' ';
            if (fields.stream().anyMatch(field -> !field.isEmpty())) {
                rows.add(new Headers.Row(fields, scanner.line + 1L, prose));
                boolean quoted = IntStream.range(0, fields.size()).allMatch(field -> scanner.quoted[field]);
                scanned.add(new Scanned(undecoded, start, scanner.position, scanner.lines + 1L, scanner.flaw, quoted));
            }
        }

        int width() {
            return rows.isEmpty() || scanned.get(header).flaw != Flaw.NONE
                    ? 0
                    : rows.get(header).fields().size();
        }

        boolean hasDeclaredNames() {
            return !rows.isEmpty() && rows.get(header).names(request.declaredNames());
        }

        /** The share of the rows under the header that are as wide as it. */
        double agreement() {
            int agreeing = 0;
            for (int index = header + 1; index < rows.size(); index++) {
                Headers.Row row = rows.get(index);
                boolean fits = row.extent() <= width()
                        && row.fields().size() >= rows.get(header).extent();
                agreeing += fits && scanned.get(index).flaw == Flaw.NONE ? 1 : 0;
            }
            return rows.size() == header + 1 ? (header == 0 ? 1 : 0) : (double) agreeing / (rows.size() - header - 1);
        }

        private boolean quotesAll() {
            List<Scanned> table = scanned.subList(header, scanned.size());
            return request.options().nulls().isEmpty()
                    && table.stream().allMatch(Scanned::quoted)
                    && table.stream()
                            .flatMap(row -> row.undecoded.stream())
                            .anyMatch(field -> field.matches("[\\d.-]*\\d"));
        }

        CsvLayout layout(boolean whole) {
            if (rows.isEmpty()) {
                throw whole
                        ? ErrorCode.MALFORMED_FILE.error(
                                request.file() + " is empty: it has no header with the names of its columns.")
                        : ErrorCode.DATA_TOO_LARGE.error(
                                request.file() + ": the limit on header size is 1 MiB, and no header ends within that.",
                                "Is a closing quote missing?");
            }
            Headers.Row row = rows.get(header);
            Scanned found = scanned.get(header);
            String place = FilePositions.line(request.file(), row.line());
            if (row.fields().stream().anyMatch(field -> field.indexOf(0) >= 0)) {
                throw ErrorCode.MALFORMED_FILE.error(
                        request.file() + " is not a text file.", "Orthant reads CSV, TSV, JSON and xlsx.");
            } else if (found.flaw != Flaw.NONE) {
                throw CsvRows.flaw(found.flaw, place);
            } else if (row.fields().size() > FileLimits.COLUMNS) {
                throw FileLimits.columns(place);
            } else if (request.options().is(LoadOption.HEADER, false)) {
                return new CsvLayout(
                        dialect, Collections.nCopies(row.fields().size(), ""), 0, found.start, row.line(), quotesAll());
            }
            Headers.check(rows, header, request, place);
            return new CsvLayout(dialect, found.undecoded, row.line(), found.end, found.nextLine, quotesAll());
        }
    }
}
