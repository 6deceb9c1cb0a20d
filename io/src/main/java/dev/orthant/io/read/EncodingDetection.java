package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.field.ByteDictionary;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells UTF-8 from Windows-1252 by every distinct text of a file, and leaves them all in UTF-8. */
final class EncodingDetection {
    /** Western words have an accent here and there. Those of other alphabets have no ASCII at all. */
    private static final Pattern RUN = Pattern.compile("[^\\p{ASCII}]{4,}");

    private static final String USUAL = "äöüßéèêàçñáíóúâîôûåæøãõÄÖÜÉÈÊÀÇÑÁÍÓÚÅÆØ€£°«»–—“”„‘’…•·\u00a0";

    /** An accented letter of UTF-8, read as Windows-1252. */
    private static final Pattern GARBLED = Pattern.compile("Ã[\u00a1-\u00aa\u00ac-\u00ba\u00bc-\u00bf]");

    private EncodingDetection() {}

    /** Whether a text that was read as Windows-1252 cannot be that, or hardly. */
    static boolean isImplausible(String text) {
        return text.contains("\uFFFD")
                || GARBLED.matcher(text).find()
                || RUN.matcher(text)
                        .results()
                        .map(MatchResult::group)
                        .flatMapToInt(String::chars)
                        .anyMatch(sign -> USUAL.indexOf(sign) < 0);
    }

    static Charset windows() {
        return Charset.forName("windows-1252");
    }

    /**
     * Gives the encoding of the header.
     *
     * @param header its names, with a character for each byte
     * @param open whether the file may be anything but UTF-8
     */
    static Charset settle(
            List<String> header, long headerLine, List<ColumnFields> columns, FilePositions places, boolean open) {
        Predicate<byte[]> utf8 = decodes(UTF_8);
        if (!any(header, columns, utf8.negate())) {
            return UTF_8;
        }
        Charset windows = windows();
        if (!open
                || any(header, columns, utf8)
                || any(header, columns, bytes -> isImplausible(new String(bytes, windows)))) {
            throw error(header, headerLine, columns, places, utf8.negate());
        }
        columns.forEach(column -> column.change(part -> {
            ByteDictionary recoded = new ByteDictionary();
            for (int code = 0; code < part.words().size(); code++) {
                recoded.add(new String(part.words().bytes(code), windows));
            }
            part.respell(recoded);
        }));
        return windows;
    }

    private static Predicate<byte[]> decodes(Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        return bytes -> !decoder.reset()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), true)
                .isError();
    }

    /** Whether some text that is not ASCII passes the test. */
    private static boolean any(List<String> header, List<ColumnFields> columns, Predicate<byte[]> test) {
        return columns.stream()
                        .flatMap(ColumnFields::parts)
                        .map(RawColumn::words)
                        .anyMatch(words -> IntStream.range(0, words.size()).anyMatch(code -> passes(words, code, test)))
                || header.stream()
                        .anyMatch(name ->
                                name.chars().anyMatch(sign -> sign > 0x7F) && test.test(name.getBytes(ISO_8859_1)));
    }

    private static boolean passes(ByteDictionary words, int code, Predicate<byte[]> test) {
        return !words.isAscii(code) && test.test(words.bytes(code));
    }

    private static OrthantException error(
            List<String> header,
            long headerLine,
            List<ColumnFields> columns,
            FilePositions places,
            Predicate<byte[]> invalid) {
        long line = any(header, List.of(), invalid) ? headerLine : Long.MAX_VALUE;
        for (ColumnFields column : columns) {
            long first = column.find((words, code) -> passes(words, code, invalid))
                    .map(found -> places.lines().applyAsLong(found.row()))
                    .orElse(line);
            line = Math.min(line, first);
        }
        return ErrorCode.MALFORMED_FILE.error(
                FilePositions.line(places.file(), line)
                        + "these bytes are not UTF-8, and the file is not plainly Windows-1252 either.",
                "Name its character set with the option encoding.");
    }
}
