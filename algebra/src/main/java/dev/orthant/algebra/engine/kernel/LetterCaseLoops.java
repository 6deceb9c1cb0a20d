package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.TextBatch;
import dev.orthant.algebra.engine.kernel.CompiledExpression.Loop;

/** {@code lower} and {@code upper}: ASCII eight bytes at a time, and any other character by its code point. */
final class LetterCaseLoops implements Loop {
    static final Loop LOWER = new LetterCaseLoops(false);
    static final Loop UPPER = new LetterCaseLoops(true);

    /** The code points below this take at most two bytes. */
    private static final int TWO_BYTES = 0x800;

    private final boolean upper;

    /** Added to ASCII, these set the high bit of each byte from the first letter to change on, and after the last. */
    private final long fromFirst;

    private final long afterLast;
    private final char[] common = new char[TWO_BYTES];

    private LetterCaseLoops(boolean upper) {
        this.upper = upper;
        fromFirst = Bytes.repeated(0x80 - (upper ? 'a' : 'A'));
        afterLast = Bytes.repeated(0x7F - (upper ? 'z' : 'Z'));
        for (int point = 0; point < TWO_BYTES; point++) {
            common[point] = (char) convert(point);
        }
    }

    @Override
    public void run(Batch first, Batch unused, Batch result, int count) {
        TextBatch texts = first.texts;
        for (int i = 0; i < count; i++) {
            int length = result.isNull(i) ? 0 : texts.length(i);
            // At worst a character of two bytes becomes one of three.
            int at = result.texts.reserve((long) length + length / 2);
            result.texts.finish(
                    i, convert(texts.bytes, texts.starts[i], texts.starts[i] + length, result.texts.bytes, at));
        }
    }

    /** Says where the converted text ends. */
    private int convert(byte[] bytes, int start, int end, byte[] into, int intoStart) {
        int from = start;
        int at = intoStart;
        while (from < end) {
            long eight = Bytes.eight(bytes, from);
            long letters = (eight + fromFirst) & ~(eight + afterLast) & Utf8.HIGH_BITS;
            Bytes.put(into, at, eight ^ (letters >>> 2));
            if ((eight & Utf8.HIGH_BITS) == 0) {
                from += Long.BYTES;
                at += Long.BYTES;
                continue;
            }
            int ascii = Bytes.first(eight & Utf8.HIGH_BITS);
            from += ascii;
            at += ascii;
            while (from < end && bytes[from] < 0) {
                int width = Utf8.width(bytes[from]);
                int point = bytes[from] & (0x7F >> width);
                for (int index = 1; index < width; index++) {
                    point = point << 6 | (bytes[from + index] & 0x3F);
                }
                at = encode(point < TWO_BYTES ? common[point] : convert(point), into, at);
                from += width;
            }
        }
        return at - (from - end);
    }

    private int convert(int point) {
        return upper ? Character.toUpperCase(point) : Character.toLowerCase(point);
    }

    private static int encode(int point, byte[] into, int at) {
        int width = point < 0x80 ? 1 : point < TWO_BYTES ? 2 : point <= Character.MAX_VALUE ? 3 : 4;
        int rest = point;
        for (int index = width - 1; index > 0; index--) {
            into[at + index] = (byte) (0x80 | (rest & 0x3F));
            rest >>= 6;
        }
        into[at] = (byte) (width == 1 ? rest : (0xF00 >> width) | rest);
        return at + width;
    }
}
