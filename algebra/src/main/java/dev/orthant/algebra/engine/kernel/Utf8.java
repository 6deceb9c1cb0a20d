package dev.orthant.algebra.engine.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.TextBatch;
import java.util.Arrays;

/** Counts, compares and searches the characters in ranges of padded arrays, eight bytes at a time. */
final class Utf8 {
    /** The bit of each byte that only the characters beyond ASCII set. */
    static final long HIGH_BITS = 0x8080808080808080L;

    private Utf8() {}

    /** The bytes of a string, with {@link Bytes#PADDING} after them. */
    static byte[] padded(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return Arrays.copyOf(bytes, bytes.length + Bytes.PADDING);
    }

    /** Appends a string, as the text at an index. */
    static void append(String text, TextBatch texts, int index) {
        byte[] bytes = padded(text);
        texts.set(index, bytes, 0, bytes.length - Bytes.PADDING);
    }

    /** How many bytes the character has that starts with this one. */
    static int width(byte first) {
        return Math.max(1, Integer.numberOfLeadingZeros(~(first << 24)));
    }

    static boolean continues(byte value) {
        return (value & 0xC0) == 0x80;
    }

    /** How many characters a range has. */
    static int length(byte[] bytes, int from, int to) {
        int continuing = 0;
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            continuing += continuing(Bytes.eight(bytes, at));
        }
        return to - from - continuing - continuing(Bytes.few(bytes, at, to - at));
    }

    private static int continuing(long eight) {
        return Long.bitCount(eight & ~(eight << 1) & HIGH_BITS);
    }

    /** The place after so many characters of a range, or its end. */
    static int skip(byte[] bytes, int from, int to, long characters) {
        if (characters >= to - from) {
            return to;
        }
        int left = (int) Math.max(0, characters);
        for (int at = from; at < to; at += Long.BYTES) {
            long eight = Bytes.eight(bytes, at);
            long starts = (~eight | (eight << 1)) & HIGH_BITS;
            if (left < Long.bitCount(starts)) {
                for (; left > 0; left--) {
                    starts &= starts - 1;
                }
                return Math.min(to, at + Bytes.first(starts));
            }
            left -= Long.bitCount(starts);
        }
        return to;
    }

    static boolean equal(TextBatch texts, int index, TextBatch others, int otherIndex) {
        int length = texts.length(index);
        return length == others.length(otherIndex)
                && equal(texts.bytes, texts.starts[index], others.bytes, others.starts[otherIndex], length);
    }

    static boolean equal(byte[] bytes, int from, byte[] others, int otherFrom, int length) {
        int at = 0;
        for (; at <= length - Long.BYTES; at += Long.BYTES) {
            if (Bytes.eight(bytes, from + at) != Bytes.eight(others, otherFrom + at)) {
                return false;
            }
        }
        return Bytes.few(bytes, from + at, length - at) == Bytes.few(others, otherFrom + at, length - at);
    }

    /**
     * Where some bytes, at least one, first stand in a range, or -1. It tests eight places at once for their first and
     * their last byte. No character's bytes stand inside another's, so a match starts at a character.
     */
    static int find(byte[] bytes, int from, int to, byte[] wanted, int wantedFrom, int length) {
        long first = Bytes.repeated(wanted[wantedFrom]);
        long last = Bytes.repeated(wanted[wantedFrom + length - 1]);
        int latest = to - length;
        for (int at = from; at <= latest; at += Long.BYTES) {
            long differences = (Bytes.eight(bytes, at) ^ first) | (Bytes.eight(bytes, at + length - 1) ^ last);
            for (long candidates = Bytes.matches(differences, 0); candidates != 0; candidates &= candidates - 1) {
                int place = at + Bytes.first(candidates);
                if (place <= latest && equal(bytes, place, wanted, wantedFrom, length)) {
                    return place;
                }
            }
        }
        return -1;
    }
}
