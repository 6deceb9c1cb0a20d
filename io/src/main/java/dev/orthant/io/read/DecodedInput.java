package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Optional;

/**
 * A text file without its byte-order mark.
 *
 * @param input UTF-8, unless the encoding is not yet known
 * @param encoding what the file was in. None if nothing but its bytes can tell UTF-8 from Windows-1252.
 */
record DecodedInput(PeekableInput input, Optional<Charset> encoding) {
    private static final int SAMPLE = 200;

    static DecodedInput of(PeekableInput bytes, LoadRequest request) throws IOException {
        Optional<Charset> encoding = request.options()
                .text(LoadOption.ENCODING)
                .map(Charset::forName)
                .or(() -> marked(bytes));
        PeekableInput input = encoding.isEmpty() || encoding.get().equals(UTF_8)
                ? bytes
                : new PeekableInput(new Transcoder(bytes.stream(), encoding.get(), request.file()));
        while (input.startsWith(0xEF, 0xBB, 0xBF)) {
            input = input.after(3);
        }
        return new DecodedInput(input, encoding);
    }

    private static Optional<Charset> marked(PeekableInput input) {
        if (input.startsWith(0xEF, 0xBB, 0xBF)) {
            return Optional.of(UTF_8);
        } else if (input.startsWith(0xFF, 0xFE, 0, 0) || input.startsWith(0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32"));
        } else if (input.startsWith(0xFF, 0xFE) || input.startsWith(0xFE, 0xFF)) {
            return Optional.of(input.head[0] == (byte) 0xFF ? UTF_16LE : UTF_16BE);
        }
        // Without a mark, UTF-16 shows in the zero that each Latin letter, digit and delimiter has on one side.
        int[] zeros = new int[2];
        int length = Math.min(SAMPLE, input.head.length);
        for (int at = 0; at < length; at++) {
            zeros[at % 2] += input.head[at] == 0 ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        boolean wide = most > length / 6 && most > 10 * Math.min(zeros[0], zeros[1]);
        return wide ? Optional.of(zeros[1] == most ? UTF_16LE : UTF_16BE) : Optional.empty();
    }
}
