package dev.orthant.algebra.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Keys packed into one {@code long} for each row, which compares as they do: a normalized key. Each takes only the bits
 * that its bounds need. Sorting, hashing and selecting then work on such words, whatever the types of the keys.
 */
public final class KeyWord {
    /** How many bytes of a text one word holds. */
    public static final int TEXT_BYTES = Long.BYTES - 1;

    /** One thread's loop over words. */
    @FunctionalInterface
    public interface Reader {
        void read(Rows rows, long[] words);
    }

    /**
     * One key's share of a word.
     *
     * @param readers given how far to shift, each flips the bits of the key's unsigned number in the words
     */
    private record Digit(int bits, IntFunction<Reader> readers) {
        static Digit upTo(long greatest, IntFunction<Reader> readers) {
            return new Digit(Long.SIZE - Long.numberOfLeadingZeros(greatest), readers);
        }
    }

    private final List<Digit> digits;

    private KeyWord(List<Digit> digits) {
        this.digits = digits;
    }

    /** The fewest words for some {@link SortColumn#isNumeric} keys, the first most significant. */
    public static List<KeyWord> of(List<SortColumn> keys) {
        List<Digit> digits = new ArrayList<>();
        for (SortColumn key : keys) {
            if (key.vector() instanceof KeyVector coded) {
                if (!(coded.codes() instanceof ComputedCodes.Constant)) {
                    digits.add(codes(coded, key.descending()));
                }
            } else {
                digits.addAll(numbers(key.vector(), key.vector().statistics(), key.descending()));
            }
        }
        return pack(digits);
    }

    /** Words that are equal for equal values, in any vectors of numbers that have these bounds and no ALL. */
    static List<KeyWord> within(List<Vector> keys, List<VectorStatistics> bounds) {
        List<Digit> digits = new ArrayList<>();
        for (int index = 0; index < keys.size(); index++) {
            digits.addAll(numbers(keys.get(index), bounds.get(index), false));
        }
        return pack(digits);
    }

    /** The bytes of a text from an offset on. It orders texts that agree on the bytes before. */
    public static KeyWord ofText(TextVector texts, int offset, boolean descending) {
        return new KeyWord(List.of(new Digit(Long.SIZE, shift -> (rows, words) -> {
            for (int i = 0; i < rows.count(); i++) {
                long word = texts.word(rows.get(i), offset);
                // Null has the greatest word, which it keeps when the others are turned round.
                words[i] ^= descending ? -2 - word : word;
            }
        })));
    }

    /** Whether the text goes on after a word of {@link #ofText}. */
    public static boolean textContinues(long word, boolean descending) {
        return ((descending ? -2 - word : word) & 0xFF) == Long.BYTES;
    }

    private static List<KeyWord> pack(List<Digit> digits) {
        List<KeyWord> words = new ArrayList<>();
        for (int from = 0, to = 0; from < digits.size(); from = to) {
            for (int bits = 0; to < digits.size() && bits + digits.get(to).bits <= Long.SIZE; to++) {
                bits += digits.get(to).bits;
            }
            words.add(new KeyWord(List.copyOf(digits.subList(from, to))));
        }
        return words;
    }

    private static Digit codes(KeyVector keys, boolean descending) {
        Codes codes = keys.codes();
        int last = keys.valueCodes() - 1;
        return Digit.upTo(codes.limit() - 1, shift -> (rows, words) -> {
            Rows scratch = rows.borrow();
            int[] own = scratch.list;
            int count = rows.count();
            codes.read(rows, own);
            for (int i = 0; descending && i < count; i++) {
                own[i] = own[i] <= last ? last - own[i] : own[i];
            }
            for (int i = 0; i < count; i++) {
                words[i] ^= (long) own[i] << shift;
            }
            scratch.release();
        });
    }

    /**
     * The digit of a number is its distance from the first value in order, and that of null is one past the last. If the
     * values span all 64 bits, a digit for null goes in front. A wide decimal has such a digit for its high half, and a
     * further one for its low half.
     */
    private static List<Digit> numbers(Vector vector, VectorStatistics bounds, boolean descending) {
        long span = bounds.greatest() - bounds.least();
        long flip = descending ? -1 : 0;
        long first = descending ? ~bounds.greatest() : bounds.least();
        boolean full = span == -1;
        boolean wide = bounds.storage() == PhysicalType.WIDE;
        Digit values = Digit.upTo(bounds.nullable() && !full ? span + 1 : span, shift -> {
            Batch batch = new Batch(vector.statistics());
            long[] scratch = new long[wide ? Rows.BATCH : batch.doubles.length];
            return (rows, words) -> {
                int count = rows.count();
                vector.read(rows, batch);
                long[] own = wide ? scratch : batch.ordered(count, scratch);
                for (int i = 0; wide && i < count; i++) {
                    own[i] = batch.high(i);
                }
                if (batch.hasNulls) {
                    for (int i = 0; i < count; i++) {
                        long distance = (own[i] ^ flip) - first;
                        words[i] ^= (distance ^ ((distance ^ (span + 1)) & -batch.nullFlag(i))) << shift;
                    }
                } else {
                    for (int i = 0; i < count; i++) {
                        words[i] ^= ((own[i] ^ flip) - first) << shift;
                    }
                }
            };
        });
        List<Digit> digits =
                new ArrayList<>(full && bounds.nullable() ? List.of(nulls(vector), values) : List.of(values));
        if (wide) {
            digits.add(lowHalves(vector, flip));
        }
        return digits;
    }

    private static Digit lowHalves(Vector vector, long flip) {
        return new Digit(Long.SIZE, shift -> {
            Batch batch = new Batch(vector.statistics());
            return (rows, words) -> {
                vector.read(rows, batch);
                for (int i = 0; i < rows.count(); i++) {
                    words[i] ^= (batch.longs[i] ^ flip) & (batch.isNull(i) ? 0 : -1);
                }
            };
        });
    }

    private static Digit nulls(Vector vector) {
        return new Digit(1, shift -> {
            Batch batch = new Batch(vector.statistics());
            return (rows, words) -> {
                vector.read(rows, batch);
                for (int i = 0; i < rows.count(); i++) {
                    words[i] ^= (batch.isNull(i) ? 1L : 0L) << shift;
                }
            };
        });
    }

    public Reader start() {
        Reader[] readers = new Reader[digits.size()];
        for (int index = readers.length - 1, shift = 0; index >= 0; index--) {
            readers[index] = digits.get(index).readers.apply(shift);
            shift += digits.get(index).bits;
        }
        return (rows, words) -> {
            // Flipping the sign makes unsigned numbers compare as signed ones.
            Arrays.fill(words, 0, rows.count(), Long.MIN_VALUE);
            for (Reader reader : readers) {
                reader.read(rows, words);
            }
        };
    }
}
