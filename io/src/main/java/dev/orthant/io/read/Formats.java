package dev.orthant.io.read;

import dev.orthant.algebra.value.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Detects the format of a file from its first bytes and its name, and calls that format's reader. */
final class Formats {
    private static final int GZIP_BUFFER = 1 << 16;

    private Formats() {}

    /**
     * @param file where the bytes come from, if that is a regular file
     * @param size -1 if unknown
     */
    static RawTable read(CountingInput bytes, @Nullable Path file, long size, FileLoad load, Runnable tick)
            throws IOException {
        PeekableInput input = new PeekableInput(bytes);
        boolean isZip = input.startsWith('P', 'K', 3, 4) || input.startsWith('P', 'K', 5, 6);
        return isZip && !load.request().extension().equals(".xlsx")
                ? ZipOfOne.read(input, file, size, load, tick)
                : unzipped(input, bytes, size, load, tick);
    }

    /** The file in an archive, which is not searched for another archive. */
    static RawTable member(CountingInput bytes, long size, FileLoad load, Runnable tick) throws IOException {
        return unzipped(new PeekableInput(bytes), bytes, size, load, tick);
    }

    private static RawTable unzipped(PeekableInput input, CountingInput bytes, long size, FileLoad load, Runnable tick)
            throws IOException {
        if (!input.startsWith(0x1F, 0x8B)) {
            return unpacked(input, size, load, tick);
        }
        try (InputStream gzip = new GZIPInputStream(new CountingInput(input.stream(), count -> {}), GZIP_BUFFER)) {
            CountingInput limited =
                    new CountingInput(gzip, count -> FileLimits.checkUnpacked(count, bytes.count(), load.request()));
            RawTable table = unpacked(new PeekableInput(limited), -1, load, tick);
            table.detected().merge("format", ", gzipped", String::concat);
            return table;
        }
    }

    private static RawTable unpacked(PeekableInput input, long size, FileLoad load, Runnable tick) throws IOException {
        LoadRequest request = load.request();
        String format = request.options().text(LoadOption.FORMAT).orElse("");
        if (format.equals("xlsx") || input.startsWith('P', 'K', 3, 4)) {
            return XlsxReader.read(input, request, tick);
        } else if (input.startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file() + " is an old (.xls) or encrypted workbook.",
                    "Save it as xlsx or CSV without a password.");
        } else if (format.equals("parquet") || input.startsWith('P', 'A', 'R', '1', 0x15)) {
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file()
                            + ": Parquet is read only from files of its own, unpacked and not mixed with others.",
                    "Save it as such a file, and load that, with no other format named.");
        } else if (request.options().has(LoadOption.SHEET)) {
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file() + " is not an xlsx workbook, so the option sheet does not apply.");
        }
        DecodedInput text = DecodedInput.of(input, request);
        return switch (format.isEmpty() ? guess(text.input(), request.extension()) : format) {
            case "json" -> JsonReader.read(text, request, false, tick);
            case "jsonl" -> JsonReader.read(text, request, true, tick);
            case "tsv" -> CsvReader.read(text, size, load, true, tick);
            default -> CsvReader.read(text, size, load, false, tick);
        };
    }

    private static String guess(PeekableInput text, String extension) {
        StringBuilder start = new StringBuilder();
        for (int at = 0; at < text.head.length && start.length() < 3; at++) {
            if (text.head[at] < 0 || text.head[at] > ' ') {
                start.append((char) text.head[at]);
            }
        }
        boolean json = Stream.of("[{", "[]", "{\"", "[[\"").anyMatch(start.toString()::startsWith);
        return switch (extension) {
            case ".jsonl", ".ndjson" -> "jsonl";
            case ".json" -> "json";
            case ".tsv", ".tab" -> "tsv";
            case ".csv" -> "csv";
            default -> json ? "json" : "csv";
        };
    }
}
