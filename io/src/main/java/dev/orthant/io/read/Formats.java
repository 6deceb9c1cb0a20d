package dev.orthant.io.read;

import dev.orthant.algebra.value.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Detects the format of a file from its first bytes and its name, and calls that format's reader. */
final class Formats {
    private static final int GZIP_BUFFER = 1 << 16;

    private Formats() {}

    /** The size is -1 if unknown. */
    static RawTable read(CountingInput bytes, long size, FileLoad load, Runnable tick) throws IOException {
        PeekableInput input = new PeekableInput(bytes);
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
        } else if (input.startsWith('P', 'A', 'R', '1', 0x15)) {
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file() + " is Parquet, which is read only from a file of its own.",
                    "Unpack it or save it as a file, and load that without the option format.");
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
        for (int at = 0; at < text.head.length && start.length() < 2; at++) {
            if (text.head[at] < 0 || text.head[at] > ' ') {
                start.append((char) text.head[at]);
            }
        }
        boolean json = List.of("[{", "[]", "{\"").contains(start.toString());
        return switch (extension) {
            case ".jsonl", ".ndjson" -> "jsonl";
            case ".json" -> "json";
            case ".tsv", ".tab" -> "tsv";
            case ".csv" -> "csv";
            default -> json ? "json" : "csv";
        };
    }
}
