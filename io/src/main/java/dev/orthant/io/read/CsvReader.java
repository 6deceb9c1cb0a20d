package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.LineNumbers;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.FileColumn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads delimited text in one pass, with a thread for each core. */
final class CsvReader {
    private final LoadRequest request;
    private final CsvLayout layout;
    private final Chunker chunker;
    private final Map<Integer, CsvRows.Part> parts = new TreeMap<>();

    private CsvReader(LoadRequest request, CsvLayout layout, Chunker chunker) {
        this.request = request;
        this.layout = layout;
        this.chunker = chunker;
    }

    /** @param tick called on this thread after each of its chunks */
    static RawTable read(DecodedInput text, LoadRequest request, boolean tabs, int chunkBytes, Runnable tick) {
        PeekableInput input = text.input();
        CsvLayout layout = CsvLayout.of(input, request, tabs);
        PeekableInput body = input.after(Math.min(layout.bodyStart(), input.head.length));
        CsvReader reader = new CsvReader(request, layout, new Chunker(body.stream(), layout.dialect(), chunkBytes));
        Scheduler scheduler = LoadThreads.scheduler();
        Thread caller = Thread.currentThread();
        scheduler.each(
                scheduler.threads(),
                body.head.length > chunkBytes ? Long.MAX_VALUE : 0,
                unused -> reader.work(Thread.currentThread().equals(caller) ? tick : scheduler::checkCancelled));
        return reader.table(text);
    }

    private void work(Runnable tick) {
        try {
            // Good enough to tell the dimensions, though the encoding is settled only by the last row.
            boolean utf8 = names(UTF_8).stream().noneMatch(name -> name.contains("\uFFFD"));
            CsvRows rows = new CsvRows(layout, names(utf8 ? UTF_8 : EncodingDetection.windows()), request);
            Chunker.Chunk chunk = new Chunker.Chunk();
            while (chunker.next(chunk)) {
                CsvRows.Part part = rows.read(chunk);
                synchronized (parts) {
                    parts.put(chunk.number, part);
                }
                if (part.error() != null) {
                    return;
                }
                tick.run();
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        } finally {
            chunker.stop();
        }
    }

    private List<String> names(Charset charset) {
        List<String> names = layout.header().stream()
                .map(name -> new String(name.getBytes(ISO_8859_1), charset))
                .toList();
        return request.names(names);
    }

    private RawTable table(DecodedInput text) {
        LineNumbers lines = new LineNumbers();
        long line = layout.bodyLine();
        for (CsvRows.Part part : parts.values()) {
            if (part.error() != null) {
                throw part.error().apply(FilePositions.line(request.file(), line + part.lineCount()));
            }
            FileLimits.checkRows((long) lines.size() + part.lines().size(), request.file());
            lines.addAll(part.lines(), line);
            line += part.lineCount();
        }
        FilePositions places = new FilePositions(request.file(), "line", lines);
        RawColumn[] fields = new RawColumn[layout.header().size()];
        LoadThreads.scheduler()
                .each(
                        fields.length,
                        lines.size(),
                        index -> fields[index] = new RawColumn(parts.values().stream()
                                .map(part -> part.segments().get(index))
                                .toList()));
        Charset charset = EncodingDetection.settle(
                layout.header(),
                layout.headerLine(),
                List.of(fields),
                places,
                text.encoding().isEmpty());
        List<String> names = names(charset);
        Map<String, String> detected = new LinkedHashMap<>();
        detected.put("format", layout.dialect().delimiter() == '\t' ? "TSV" : "CSV");
        detected.put("encoding", text.encoding().orElse(charset).name());
        detected.put("delimiter", layout.dialect().delimiterName());
        return new RawTable(
                IntStream.range(0, fields.length)
                        .mapToObj(index ->
                                new RawTable.Column(names.get(index), fields[index], FileColumn.Origin.UNTYPED))
                        .toList(),
                layout.headerLine(),
                places,
                detected);
    }
}
