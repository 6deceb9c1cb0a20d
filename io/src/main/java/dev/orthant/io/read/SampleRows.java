package dev.orthant.io.read;

import dev.orthant.io.field.ByteDictionary;
import dev.orthant.io.field.Bytes;
import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.field.LineNumbers;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.field.Segment;
import dev.orthant.io.infer.SampleFields;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The few rows of a file that settle its encoding and its types. */
final class SampleRows {
    private final List<SampleFields> columns;
    private final List<Row> rows = new ArrayList<>();

    /** Each field is its bytes, or {@link RawColumn#NULL} or {@link RawColumn#ALL}. */
    private record Row(long line, List<Object> fields) {}

    SampleRows(int width, LoadOptions options) {
        int century = options.number(LoadOption.CENTURY).orElse(0L).intValue();
        columns = Stream.generate(() -> new SampleFields(options.nulls(), century))
                .limit(width)
                .toList();
    }

    void survey(List<Segment> segments, LineNumbers lines) {
        List<RawColumn> fields = segments.stream()
                .map(segment -> new RawColumn(List.of(segment)))
                .toList();
        BitSet chosen = new BitSet();
        for (int column = 0; column < fields.size(); column++) {
            choose(fields.get(column), columns.get(column), chosen);
        }
        if (chosen.isEmpty()) {
            return;
        }
        List<int[]> codes = fields.stream().map(RawColumn::codes).toList();
        chosen.stream().forEach(row -> {
            List<Object> values = new ArrayList<>();
            for (int column = 0; column < fields.size(); column++) {
                int code = codes.get(column)[row];
                values.add(code < 0 ? code : fields.get(column).words().bytes(code));
            }
            rows.add(new Row(lines.of(row), values));
        });
    }

    private static void choose(RawColumn column, SampleFields witnesses, BitSet chosen) {
        if (witnesses.needEveryField()) {
            column.codes();
        }
        ByteDictionary words = column.words();
        List<String> spellings = column.spellings();
        BitSet wanted = new BitSet();
        for (int index = 0, count = words.size(); index < spellings.size(); index++) {
            String spelling = spellings.get(index);
            boolean witness = false;
            if (index < count && !words.isAscii(index)) {
                byte[] bytes = words.bytes(index);
                String windows = new String(bytes, EncodingDetection.windows());
                boolean utf8 = Arrays.equals(spelling.getBytes(StandardCharsets.UTF_8), bytes);
                witness = witnesses.isNew(List.of("encoding", utf8, EncodingDetection.isImplausible(windows)));
                spelling = utf8 ? spelling : windows;
            }
            witness |= witnesses.isWitness(spelling);
            if (witness) {
                wanted.set(index < count ? index : words.add(spelling));
            }
        }
        boolean total = column.hasTotals() && witnesses.isNew("total");
        boolean other = !column.isAllTotals() && witnesses.isNew("no total");
        if (total || other || !wanted.isEmpty()) {
            int[] codes = column.codes();
            for (int row = 0; row < codes.length; row++) {
                int code = codes[row];
                if ((code == RawColumn.ALL ? total : other) || (code >= 0 && wanted.get(code))) {
                    chosen.set(row);
                }
                total &= code != RawColumn.ALL;
                other &= code == RawColumn.ALL;
                if (code >= 0) {
                    wanted.clear(code);
                }
            }
        }
    }

    Segment segment(int column) {
        FieldBuffer buffer = new FieldBuffer(true);
        for (Row row : rows) {
            Object field = row.fields.get(column);
            if (field instanceof byte[] bytes) {
                buffer.add(Arrays.copyOf(bytes, bytes.length + Bytes.PADDING), 0, bytes.length, true);
            } else {
                buffer.add(field.equals(RawColumn.ALL) ? "ALL" : "", false);
            }
        }
        return buffer.seal();
    }

    void addLines(LineNumbers lines) {
        rows.forEach(row -> lines.add(row.line));
    }
}
