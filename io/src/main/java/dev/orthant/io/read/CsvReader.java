package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Team;
import dev.orthant.io.field.Lines;
import dev.orthant.io.field.Places;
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
    private final Request request;
    private final CsvLayout layout;
    private final Chunker chunker;
    private final Map<Integer, CsvRows.Part> parts = new TreeMap<>();

    private CsvReader(Request request, CsvLayout layout, Chunker chunker) {
        this.request = request;
        this.layout = layout;
        this.chunker = chunker;
    }

    /** @param tick called on this thread after each of its chunks */
    static RawTable read(Text text, Request request, boolean tabs, int chunkBytes, Runnable tick) {
        Input input = text.input();
        CsvLayout layout = CsvLayout.of(input, request, tabs);
        Input body = input.after(Math.min(layout.bodyStart(), input.head.length));
        CsvReader reader = new CsvReader(request, layout, new Chunker(body.stream(), layout.dialect(), chunkBytes));
        Team team = Threads.team();
        Thread caller = Thread.currentThread();
        team.each(
                team.threads(),
                body.head.length > chunkBytes ? Long.MAX_VALUE : 0,
                unused -> reader.work(Thread.currentThread().equals(caller) ? tick : team::checkCancelled));
        return reader.table(text);
    }

    private void work(Runnable tick) {
        try {
            // Good enough to tell the dimensions, though the encoding is settled only by the last row.
            boolean utf8 = names(UTF_8).stream().noneMatch(name -> name.contains("\uFFFD"));
            CsvRows rows = new CsvRows(layout, names(utf8 ? UTF_8 : Decoding.windows()), request);
            Chunker.Chunk chunk = new Chunker.Chunk();
            while (chunker.next(chunk)) {
                CsvRows.Part part = rows.read(chunk);
                synchronized (parts) {
                    parts.put(chunk.number, part);
                }
                if (part.fault() != null) {
                    return;
                }
                tick.run();
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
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

    private RawTable table(Text text) {
        Lines lines = new Lines();
        long line = layout.bodyLine();
        for (CsvRows.Part part : parts.values()) {
            if (part.fault() != null) {
                throw part.fault().apply(Places.line(request.file(), line + part.lineCount()));
            }
            Limits.checkRows((long) lines.size() + part.lines().size(), request.file());
            lines.addAll(part.lines(), line);
            line += part.lineCount();
        }
        Places places = new Places(request.file(), "line", lines);
        RawColumn[] fields = new RawColumn[layout.header().size()];
        Threads.team()
                .each(
                        fields.length,
                        lines.size(),
                        index -> fields[index] = new RawColumn(parts.values().stream()
                                .map(part -> part.segments().get(index))
                                .toList()));
        Charset charset = Decoding.settle(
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
