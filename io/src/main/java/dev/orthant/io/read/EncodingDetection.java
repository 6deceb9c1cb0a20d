package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.field.WordList;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells UTF-8 from Windows-1252 by looking at every text of a file, and converts the texts to UTF-8. */
record EncodingDetection(CsvLayout layout, List<ColumnFields> columns, FilePositions places) {
    /** A run of four characters outside ASCII is rare in Western words, and usual in other alphabets. */
    private static final Pattern RUN = Pattern.compile("[^\\p{ASCII}]{4,}");

    private static final String USUAL = "äöüßéèêàçñáíóúâîôûåæøãõÄÖÜÉÈÊÀÇÑÁÍÓÚÅÆØ€£°«»–—“”„‘’…•·\u00a0";

    /** An accented letter of UTF-8, read as Windows-1252. */
    private static final Pattern GARBLED = Pattern.compile("Ã[\u00a1-\u00aa\u00ac-\u00ba\u00bc-\u00bf]");

    /** Whether a text that was decoded as Windows-1252 is unlikely to be in that encoding. */
    static boolean isImplausible(String text) {
        return text.contains("\uFFFD")
                || GARBLED.matcher(text).find()
                || RUN.matcher(text)
                        .results()
                        .flatMapToInt(run -> run.group().chars())
                        .anyMatch(sign -> USUAL.indexOf(sign) < 0);
    }

    static Charset windows() {
        return Charset.forName("windows-1252");
    }

    /**
     * Returns the encoding of the header.
     *
     * @param undeclared whether the file may be in another encoding than UTF-8
     */
    Charset settle(boolean undeclared) {
        Predicate<byte[]> utf8 = decodes(UTF_8);
        if (words().allMatch(WordList::isUtf8) && !anyName(utf8.negate())) {
            return UTF_8;
        }
        Charset windows = windows();
        if (!undeclared || any(utf8) || any(bytes -> isImplausible(new String(bytes, windows)))) {
            throw error(utf8.negate());
        }
        columns.forEach(column -> column.change(part -> {
            WordList recoded = new WordList();
            for (int code = 0; code < part.words().size(); code++) {
                recoded.append(new String(part.words().bytes(code), windows));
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

    private Stream<WordList> words() {
        return columns.stream().flatMap(ColumnFields::parts).map(RawColumn::words);
    }

    /** Whether some text that is not ASCII passes the test. */
    private boolean any(Predicate<byte[]> test) {
        return words().anyMatch(words -> IntStream.range(0, words.size()).anyMatch(code -> passes(words, code, test)))
                || anyName(test);
    }

    private boolean anyName(Predicate<byte[]> test) {
        return layout.header().stream()
                .anyMatch(name -> name.chars().anyMatch(sign -> sign > 0x7F) && test.test(name.getBytes(ISO_8859_1)));
    }

    private static boolean passes(WordList words, int code, Predicate<byte[]> test) {
        return !words.isAscii(code) && test.test(words.bytes(code));
    }

    private OrthantException error(Predicate<byte[]> invalid) {
        long line = anyName(invalid) ? layout.headerLine() : Long.MAX_VALUE;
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
