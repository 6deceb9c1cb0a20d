package dev.orthant.io.read;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.storage.ubtree.SpillBudget;
import dev.orthant.algebra.storage.ubtree.StoredSource;
import dev.orthant.algebra.storage.ubtree.UbTreeBuilder;
import dev.orthant.algebra.value.Names;
import dev.orthant.io.field.Bytes;
import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.LineNumbers;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.field.Segment;
import dev.orthant.io.infer.Conventions;
import dev.orthant.io.infer.FileColumn;
import dev.orthant.io.infer.TypedColumn;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads delimited text that may not fit the heap into a temporary stored cube. Types depend on every row, so a first
 * pass picks the rows that settle them, and a second reads each chunk with those rows beside it.
 */
public final class LargeCsv {
    /** A file takes up to about three times its size to load, and a gzipped one unpacks to some eight times its own. */
    private static final int SHARE_OF_HEAP = 4;

    private static final int UNPACKED_RATIO = 8;
    private static final Set<String> EXTENSIONS = Set.of(".csv", ".tsv", ".tab", ".txt");

    private final Path path;
    private final FileLoad loading;
    private final LoadRequest request;
    private final SpillBudget budget;
    private final int chunkBytes;

    /** One pass over the file. */
    private interface Pass {
        void chunk(DecodedInput text, CsvLayout layout, List<Segment> segments, LineNumbers lines);
    }

    private @Nullable SampleRows witnesses;
    private @Nullable UbTreeBuilder builder;
    private @Nullable Heading heading;
    private long rows;
    private long lastLine;
    private List<String> lastFields = List.of();
    private long cells;

    LargeCsv(Path path, FileLoad loading, SpillBudget budget, int chunkBytes) {
        this.path = path;
        this.loading = loading;
        this.request = loading.request();
        this.budget = budget;
        this.chunkBytes = chunkBytes;
    }

    /** None unless the file is delimited text, and too large to be loaded as a whole. */
    public static Optional<Query> query(Path path, FileLoad loading) {
        LoadRequest request = loading.request();
        boolean delimited = request.options()
                .text(LoadOption.FORMAT)
                .map(Set.of("csv", "tsv")::contains)
                .orElse(EXTENSIONS.contains(request.extension()));
        try {
            long size = Files.isRegularFile(path) ? Files.size(path) : 0;
            size *= request.name().toLowerCase(Locale.ROOT).endsWith(".gz") ? UNPACKED_RATIO : 1;
            if (!delimited
                    || request.options().get(LoadOption.SHEET).isPresent()
                    || size <= Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP) {
                return Optional.empty();
            }
        } catch (IOException unreadable) {
            // The usual way of loading says why.
            return Optional.empty();
        }
        return Optional.of(new LargeCsv(path, loading, SpillBudget.standard(), Chunker.CHUNK_BYTES).read());
    }

    Query read() {
        try {
            pass(0, (text, layout, segments, lines) -> {
                witnesses = witnesses == null ? new SampleRows(segments.size(), request.options()) : witnesses;
                witnesses.survey(segments, lines);
                rows += lines.size();
                if (lines.size() > 0) {
                    lastLine = lines.of(lines.size() - 1);
                    lastFields = segments.stream()
                            .map(segment -> new RawColumn(List.of(segment)).last())
                            .toList();
                }
            });
            if (request.options().text(LoadOption.TOTAL_ROW).isEmpty()
                    && TotalRow.isLabelled(lastFields, rows, request)) {
                checkTotalRow();
            }
            pass(1, this::convert);
            StoredSource source = new StoredSource(
                    request.stem(), request.script(), requireNonNull(builder).temporary(), budget);
            checkPositions(source);
            return Internals.query(Binder.read(source, source.tree().fanOut()));
        } catch (IOException error) {
            throw loading.unreadable(error);
        } catch (UncheckedIOException error) {
            throw loading.unreadable(new IOException(error.getMessage(), error));
        } catch (OutOfMemoryError full) {
            throw FileLoad.tooLarge(request.file());
        } finally {
            if (builder != null) {
                builder.close();
            }
        }
    }

    private void checkTotalRow() throws IOException {
        for (char mark : List.of('.', ',')) {
            List<BigDecimal> sums = new ArrayList<>(Collections.nCopies(lastFields.size(), BigDecimal.ZERO));
            pass(0, (text, layout, segments, lines) -> {
                for (int column = 0; column < sums.size(); column++) {
                    BigDecimal more = TotalRow.sum(new RawColumn(List.of(segments.get(column))), mark);
                    sums.set(column, sums.get(column).add(more));
                }
            });
            for (int column = 0; column < sums.size(); column++) {
                if (TotalRow.addsUp(Conventions.numberOrZero(lastFields.get(column), mark), sums.get(column))) {
                    LineNumbers last = new LineNumbers();
                    last.add(lastLine);
                    throw TotalRow.error(new FilePositions(request.file(), "line", last), 0, lastFields);
                }
            }
        }
    }

    private void checkPositions(StoredSource source) {
        try {
            request.dimensions().ifPresent(unused -> Internals.checkPositions(source));
        } catch (DataException error) {
            source.tree().close();
            throw new DataException(request.file() + ": " + error.problem(), error);
        }
    }

    private void pass(int number, Pass pass) throws IOException {
        long size = Files.size(path);
        try (InputStream file = Files.newInputStream(path)) {
            CountingInput bytes = new CountingInput(file, count -> LoadThreads.checkInterrupt());
            Runnable tick = () -> loading.progress().accept((number * size + bytes.count()) / 2, size);
            PeekableInput input = new PeekableInput(bytes);
            if (!input.startsWith(0x1F, 0x8B)) {
                pass(DecodedInput.of(input, request), pass, tick);
                return;
            }
            try (InputStream gzip =
                    new GZIPInputStream(new CountingInput(input.stream(), count -> {}), Chunker.CHUNK_BYTES)) {
                CountingInput limited =
                        new CountingInput(gzip, count -> FileLimits.checkUnpacked(count, bytes.count(), request));
                pass(DecodedInput.of(new PeekableInput(limited), request), pass, tick);
            }
        }
    }

    private void pass(DecodedInput text, Pass pass, Runnable tick) throws IOException {
        PeekableInput input = text.input();
        boolean tabs = request.options()
                .text(LoadOption.FORMAT)
                .map("tsv"::equals)
                .orElse(Set.of(".tsv", ".tab").contains(request.extension()));
        CsvLayout layout = CsvLayout.of(input, request, tabs);
        Chunker chunker = new Chunker(
                input.after(Math.min(layout.bodyStart(), input.head.length)).stream(), layout.dialect(), chunkBytes);
        List<String> names = names(layout, StandardCharsets.UTF_8);
        names = names.stream().anyMatch(name -> name.contains("\uFFFD"))
                ? names(layout, EncodingDetection.windows())
                : names;
        long line = layout.bodyLine();
        // A chunk waits for the next with a row, since until then its last row may be the file's.
        List<Segment> waiting = List.of();
        LineNumbers waitingLines = new LineNumbers();
        for (Chunker.Chunk chunk = new Chunker.Chunk(); chunker.next(chunk); tick.run()) {
            // Each chunk has words of its own, so that none pile up.
            CsvRows.Part part = new CsvRows(layout, names, request).read(chunk);
            if (part.error() != null) {
                throw part.error().apply(FilePositions.line(request.file(), line + part.lineCount()));
            }
            LineNumbers lines = new LineNumbers();
            lines.addAll(part.lines(), line);
            line += part.lineCount();
            if (lines.size() > 0 && !waiting.isEmpty()) {
                pass.chunk(text, layout, waiting, waitingLines);
            }
            if (lines.size() > 0 || waiting.isEmpty()) {
                waiting = part.segments();
                waitingLines = lines;
            }
        }
        if (waitingLines.size() > 0
                && request.options().text(LoadOption.TOTAL_ROW).equals(Optional.of("skip"))) {
            waitingLines.removeLast();
            waiting = waiting.stream().map(LargeCsv::withoutLast).toList();
        }
        pass.chunk(text, layout, waiting, waitingLines);
    }

    private static Segment withoutLast(Segment segment) {
        RawColumn fields = new RawColumn(List.of(segment));
        FieldBuffer buffer = new FieldBuffer(true);
        int[] codes = fields.codes();
        for (int row = 0; row < codes.length - 1; row++) {
            byte[] bytes = codes[row] < 0
                    ? fields.spelling(codes[row]).getBytes(StandardCharsets.UTF_8)
                    : fields.words().bytes(codes[row]);
            buffer.add(Arrays.copyOf(bytes, bytes.length + Bytes.PADDING), 0, bytes.length, codes[row] >= 0);
        }
        return buffer.seal();
    }

    private List<String> names(CsvLayout layout, Charset charset) {
        return request.names(layout.header().stream()
                .map(name -> new String(name.getBytes(StandardCharsets.ISO_8859_1), charset))
                .toList());
    }

    private void convert(DecodedInput text, CsvLayout layout, List<Segment> segments, LineNumbers lines) {
        int size = lines.size();
        SampleRows settling = requireNonNull(witnesses);
        settling.addLines(lines);
        FilePositions places = new FilePositions(request.file(), "line", lines);
        List<RawColumn> fields = IntStream.range(0, segments.size())
                .mapToObj(column -> new RawColumn(List.of(segments.get(column), settling.segment(column))))
                .toList();
        List<String> names = names(
                layout,
                EncodingDetection.settle(
                        layout.header(),
                        layout.headerLine(),
                        fields,
                        places,
                        text.encoding().isEmpty()));
        List<RawTable.Column> raw = IntStream.range(0, fields.size())
                .mapToObj(
                        column -> new RawTable.Column(names.get(column), fields.get(column), FileColumn.Origin.UNTYPED))
                .toList();
        FileContents contents = new FileContents(
                new RawTable(
                        raw,
                        layout.headerLine(),
                        places,
                        Map.of("delimiter", layout.dialect().delimiterName())),
                request);
        Map<String, Vector> columns = new LinkedHashMap<>();
        List<Attribute> attributes = new ArrayList<>();
        for (String name : contents.names()) {
            TypedColumn column = contents.inference().column(attributes.size());
            attributes.add(column.attribute());
            columns.put(name, column.vector());
        }
        String row = Names.fresh("row", columns::containsKey);
        columns.put(row, new SequenceVector(Type.INTEGER, cells + 1, lines.size()));
        cells += size;
        long[] own = Bits.allocate(lines.size());
        IntStream.range(0, size).forEach(index -> Bits.set(own, index));
        builder(io.vavr.collection.List.ofAll(attributes), contents.dimensions(), row)
                .add(Table.of(lines.size(), columns).masked(own));
    }

    private UbTreeBuilder builder(
            io.vavr.collection.List<Attribute> all, Optional<List<String>> dimensions, String row) {
        io.vavr.collection.List<Attribute> keys = dimensions
                .map(names -> io.vavr.collection.List.ofAll(names)
                        .map(new Heading(io.vavr.collection.List.empty(), all)::column))
                .orElse(io.vavr.collection.List.of(new Attribute(row, Type.INTEGER)));
        Heading found = new Heading(keys, all.removeAll(keys));
        if (builder == null) {
            heading = found;
            builder = new UbTreeBuilder(
                    found,
                    dimensions.isEmpty() ? FanOutFacts.rawFacts(row) : FanOutFacts.NONE,
                    dimensions.orElse(List.of()),
                    budget);
        } else if (!found.equals(heading)) {
            throw new DataException(request.file() + " changed while it was being read.");
        }
        return builder;
    }
}
