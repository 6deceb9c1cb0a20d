package dev.orthant.io.field;

import dev.orthant.algebra.column.Bytes;

/** Tells whether bytes are UTF-8, without decoding them. */
final class Utf8Check {
    private static final long SIGNS = Bytes.repeated(0x80);

    private Utf8Check() {}

    /** The array is padded. */
    static boolean isValid(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to) {
            long signs = Bytes.eight(bytes, at) & SIGNS;
            if (signs == 0) {
                at += Long.BYTES;
                continue;
            }
            for (at += Bytes.first(signs); at < to && bytes[at] < 0; ) {
                int length = characterLength(bytes, at);
                at += length;
                if (length == 0 || at > to) {
                    return false;
                }
            }
        }
        return true;
    }

    static boolean continuesCharacter(byte sign) {
        return (sign & 0xC0) == 0x80;
    }

    /** The bytes of a character outside ASCII, or 0 if it is malformed, overlong, a surrogate or past the last. */
    private static int characterLength(byte[] bytes, int at) {
        int four = Integer.reverseBytes((int) Bytes.eight(bytes, at));
        int two = four >>> 16;
        if ((four & 0xE0C00000) == 0xC0800000) {
            return two >= 0xC280 ? 2 : 0;
        } else if ((four & 0xF0C0C000) == 0xE0808000) {
            return two >= 0xE0A0 && (two < 0xEDA0 || two > 0xEDBF) ? 3 : 0;
        }
        return (four & 0xF8C0C0C0) == 0xF0808080 && two >= 0xF090 && two < 0xF490 ? 4 : 0;
    }
}
