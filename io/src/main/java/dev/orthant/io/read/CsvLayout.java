package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.read.CsvScanner.Flaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a delimited file is laid out, as its first rows show.
 *
 * @param header the names, with a character for each byte
 * @param bodyStart the byte at which the rows of data start
 * @param bodyLine the line on which they do
 * @param quotesAll whether even numbers are quoted, so that {@code ""} is the only way left to write null
 */
record CsvLayout(
        CsvDialect dialect, TableHead head, List<String> header, int bodyStart, long bodyLine, boolean quotesAll) {
    /** Ordered by how rarely each occurs inside a field. The earlier one wins a tie. */
    private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

    private static final int SAMPLE_BYTES = 1 << 14;

    /** 0 if there is no header. */
    long headerLine() {
        return head.headerLine();
    }

    static CsvLayout of(PeekableInput input, TableSite site, boolean tabs) {
        LoadOptions options = site.request().options();
        int from = Math.min(site.range().top() - 1, input.head.length);
        int length =
                input.startsWith('#') ? input.head.length : Math.min(SAMPLE_BYTES + from, input.head.length - from);
        String start = new String(input.head, from, Math.min(length, input.head.length - from), ISO_8859_1);
        Optional<Character> stated = statedDelimiter(start);
        long skip = Math.max(stated.isPresent() ? 1 : 0, site.skipped());
        Optional<Character> given =
                options.text(LoadOption.DELIMITER).map(text -> text.charAt(0)).or(() -> stated);
        // For a file of one column, any delimiter will do that does not stand in its numbers.
        char fallback = tabs ? '\t' : options.is(LoadOption.DECIMAL, ",") ? ';' : ',';
        Sample usual = new Sample(input, skip, CsvDialect.of(given.orElse(fallback), options, site.range()), site);
        List<Sample> samples = new ArrayList<>();
        for (char delimiter : DELIMITERS) {
            if (delimiter == usual.dialect.delimiter()) {
                samples.add(usual);
            } else if (given.isEmpty() && start.indexOf(delimiter) >= 0) {
                samples.add(new Sample(input, skip, CsvDialect.of(delimiter, options, site.range()), site));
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
        private final @Nullable TableHead head;
        private final List<TextRow> rows = new ArrayList<>();
        private final List<Scanned> scanned = new ArrayList<>();

        Sample(PeekableInput input, long skip, CsvDialect dialect, TableSite site) {
            if (dialect.delimiter() == dialect.quote()) {
                throw ErrorCode.INVALID_OPTION.error("The options delimiter and quote must differ.");
            } else if (dialect.delimiter() == dialect.escape()) {
                throw ErrorCode.INVALID_OPTION.error("The options delimiter and escape must differ.");
            }
            this.dialect = dialect;
            request = site.request();
            int length = input.head.length;
            byte[] bytes = Arrays.copyOf(input.head, length + Bytes.PADDING);
            CsvScanner scanner = new CsvScanner(bytes, length, dialect);
            while (scanner.lines < skip && scanner.position < length) {
                scanner.skipLine();
            }
            int remarks = 0;
            boolean setOff = false;
            for (int start = scanner.position; rows.size() - remarks < Headers.SAMPLE; start = scanner.position) {
                boolean leading = rows.size() == remarks && remarks < Headers.COMMENTS;
                if (leading && !site.isFixed() && start < length && isUnbalancedRemark(scanner, length)) {
                    scanner.skipLine();
                    rows.add(new TextRow(List.of("# "), scanner.lines, setOff, false));
                    scanned.add(new Scanned(
                            List.of(""), start, scanner.position, scanner.lines + 1L, Flaw.UNCLOSED, false));
                } else if (!scanner.next()) {
                    break;
                } else if (scanner.isEmptyFrom(0)) {
                    setOff |= !scanner.isComment && !rows.isEmpty();
                    continue;
                } else if (input.whole || scanner.position < length || scanner.count > FileLimits.COLUMNS) {
                    add(scanner, start, setOff);
                }
                setOff = false;
                remarks += leading
                                && rows.size() > remarks
                                && rows.get(remarks).field(0).startsWith(Preamble.COMMENT)
                        ? 1
                        : 0;
            }
            head = rows.isEmpty() ? null : new TableHead(rows, site);
            header = head == null ? 0 : head.header.last();
        }

        /** Whether the next line is a comment with a stray quote, which would swallow the lines after it. */
        private boolean isUnbalancedRemark(CsvScanner scanner, int length) {
            if (!dialect.comment().isEmpty() || !(scanner.startsWith("# ") || scanner.startsWith("##"))) {
                return false;
            }
            int end = scanner.position;
            while (end < length && scanner.bytes[end] != '\n' && scanner.bytes[end] != '\r') {
                end++;
            }
            byte[] line = Arrays.copyOfRange(scanner.bytes, scanner.position, end + Bytes.PADDING);
            CsvScanner alone = new CsvScanner(line, end - scanner.position, dialect);
            return alone.next()
                    && alone.flaw == Flaw.UNCLOSED
                    && !(alone.count > 1 && line[alone.starts[alone.count - 1] - 2] == dialect.delimiter());
        }

        private void add(CsvScanner scanner, int start, boolean setOff) {
            TextRow row = scanner.textRow(scanner.line + 1L, setOff);
            if (row.filled() > 0) {
                rows.add(row);
                int count = row.fields.size();
                List<String> undecoded =
                        IntStream.range(0, count).mapToObj(scanner::undecoded).toList();
                boolean quoted = IntStream.range(0, count).allMatch(field -> scanner.quoted[field]);
                scanned.add(new Scanned(undecoded, start, scanner.position, scanner.lines + 1L, scanner.flaw, quoted));
            }
        }

        int width() {
            return rows.isEmpty() || scanned.get(header).flaw != Flaw.NONE
                    ? 0
                    : rows.get(header).fields.size();
        }

        boolean hasDeclaredNames() {
            return !rows.isEmpty() && rows.get(header).names(request.declaredNames());
        }

        /** The share of the rows under the header that are as wide as it. */
        double agreement() {
            int agreeing = 0;
            for (int index = header + 1; index < rows.size(); index++) {
                TextRow row = rows.get(index);
                boolean fits = row.extent() <= width()
                        && row.fields.size() >= rows.get(header).extent();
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
            if (head == null) {
                throw whole
                        ? ErrorCode.MALFORMED_FILE.error(request.file() + " is empty"
                                + (request.options().has(LoadOption.RANGE) ? " in that range" : "")
                                + ": it has no header with the names of its columns.")
                        : ErrorCode.DATA_TOO_LARGE.error(
                                request.file() + ": the limit on header size is 1 MiB, and no header ends within that.",
                                "Is a closing quote missing?");
            }
            TextRow row = rows.get(header);
            Scanned found = scanned.get(header);
            String place = FilePositions.line(request.file(), row.line);
            if (row.fields.stream().anyMatch(field -> field.indexOf(0) >= 0)) {
                throw ErrorCode.MALFORMED_FILE.error(
                        request.file() + " is not a text file.", "Orthant reads CSV, TSV, JSON and xlsx.");
            } else if (found.flaw != Flaw.NONE) {
                throw CsvRows.flaw(found.flaw, place);
            } else if (row.fields.size() > FileLimits.COLUMNS) {
                throw FileLimits.columns(place);
            }
            head.check();
            List<String> names = head.names(index -> scanned.get(index).undecoded);
            return head.headed
                    ? new CsvLayout(dialect, head, names, found.end, found.nextLine, quotesAll())
                    : new CsvLayout(dialect, head, names, found.start, row.line, quotesAll());
        }
    }
}
