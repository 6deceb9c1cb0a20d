package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.TextBatch;

/** The functions that look for one text in another, on UTF-8. */
final class SearchLoops {
    private SearchLoops() {}

    static void contains(Batch first, Batch second, Batch result, int count) {
        TextBatch texts = first.texts;
        TextBatch parts = second.texts;
        for (int i = 0; i < count; i++) {
            int length = parts.length(i);
            result.longs[i] = length <= 0
                    ? 1
                    : ~Utf8.find(texts.bytes, texts.starts[i], texts.ends[i], parts.bytes, parts.starts[i], length)
                            >>> 31;
        }
    }

    static void startsWith(Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = standsAt(first.texts, first.texts.starts[i], second.texts, i);
        }
    }

    static void endsWith(Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = standsAt(first.texts, first.texts.ends[i] - second.texts.length(i), second.texts, i);
        }
    }

    private static int standsAt(TextBatch texts, int place, TextBatch parts, int index) {
        int length = parts.length(index);
        return length <= texts.length(index) && Utf8.equal(texts.bytes, place, parts.bytes, parts.starts[index], length)
                ? 1
                : 0;
    }

    /** A part shares the bytes of its text. */
    static void splitPart(Batch[] operands, Batch result, int count) {
        TextBatch texts = operands[0].texts;
        TextBatch separators = operands[1].texts;
        result.texts.share(texts.bytes);
        result.allowNulls(count);
        for (int i = 0; i < count; i++) {
            long number = result.nulls[i] ? 0 : operands[2].longs[i];
            long left = number < 0 ? parts(texts, separators, i) + number + 1 : number;
            int start = texts.starts[i];
            int end = left < 1 ? start : partEnd(texts, start, separators, i);
            for (; left > 1 && end < texts.ends[i]; left--) {
                start = end + separators.length(i);
                end = partEnd(texts, start, separators, i);
            }
            result.nulls[i] = left != 1;
            result.texts.starts[i] = start;
            result.texts.ends[i] = end;
        }
    }

    private static int parts(TextBatch texts, TextBatch separators, int index) {
        int parts = 1;
        for (int end = partEnd(texts, texts.starts[index], separators, index); end < texts.ends[index]; parts++) {
            end = partEnd(texts, end + separators.length(index), separators, index);
        }
        return parts;
    }

    /** The place of the next separator, or else the text's end. */
    private static int partEnd(TextBatch texts, int from, TextBatch separators, int index) {
        int to = texts.ends[index];
        int length = separators.length(index);
        int found =
                length == 0 ? -1 : Utf8.find(texts.bytes, from, to, separators.bytes, separators.starts[index], length);
        return found < 0 ? to : found;
    }
}
