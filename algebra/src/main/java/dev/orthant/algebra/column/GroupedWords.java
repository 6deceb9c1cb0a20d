package dev.orthant.algebra.column;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A {@code long} for each cell, group by group. The word at any rank in a group is found by radix selection: a count of
 * the leading digits shows which of them that word has, and only the words with that digit are looked at again.
 */
public final class GroupedWords {
    private static final int DIGIT_BITS = 11;

    /** Up to this many words are sorted instead. */
    private static final int FEW = 16;

    private final long[] words;
    private final int[] starts;

    /** The least and the greatest word of each group, side by side. */
    private final long[] bounds;

    public GroupedWords(Scheduler scheduler, Table table, Codes groups, Supplier<KeyWord.Reader> readers) {
        long[] placed = new long[table.cells()];
        starts = Buckets.place(scheduler, table, groups, () -> {
            KeyWord.Reader reader = readers.get();
            long[] read = new long[Rows.BATCH];
            return (rows, places) -> {
                reader.read(rows, read);
                for (int i = 0; i < rows.count(); i++) {
                    placed[places[i]] = read[i];
                }
            };
        });
        words = placed;
        bounds = new long[MemoryBudget.require(2L * groups.limit(), 1)];
        scheduler.ranges(groups.limit(), groupsPerClaim(groups.limit()), placed.length, () -> (from, to) -> {
            for (int group = from; group < to; group++) {
                findBounds(group);
            }
        });
    }

    private void findBounds(int group) {
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int place = starts[group]; place < starts[group + 1]; place++) {
            if (words[place] < least || words[place] > greatest) {
                least = Math.min(least, words[place]);
                greatest = Math.max(greatest, words[place]);
            }
        }
        bounds[2 * group] = least;
        bounds[2 * group + 1] = greatest;
    }

    public int size() {
        return words.length;
    }

    public int size(int group) {
        return starts[group + 1] - starts[group];
    }

    /** How many of so many groups a thread should take at a time, so that a claim has some batches of words. */
    public int groupsPerClaim(int groups) {
        return (int) Math.max(1, Math.min(Rows.BATCH, 8L * Rows.BATCH * groups / Math.max(1, words.length)));
    }

    /** One thread's selections, each among the words of one or several groups. */
    public final class Selector {
        private final int[] counts = new int[1 << DIGIT_BITS];
        private long[] candidates = new long[FEW];
        private int size;
        private long next;

        /** The word after the one that was selected last, if that was asked for. */
        public long next() {
            return next;
        }

        /**
         * The word at a rank, counted from 0, in the groups that are listed in a range of an array.
         *
         * @param withNext whether to find the word at the next rank too, which must exist
         */
        public long select(int[] groups, int from, int to, int rank, boolean withNext) {
            int total = 0;
            long least = Long.MAX_VALUE;
            long greatest = Long.MIN_VALUE;
            for (int index = from; index < to; index++) {
                total += size(groups[index]);
                least = Math.min(least, bounds[2 * groups[index]]);
                greatest = Math.max(greatest, bounds[2 * groups[index] + 1]);
            }
            size = 0;
            if (total <= FEW) {
                for (int index = from; index < to; index++) {
                    for (int place = starts[groups[index]]; place < starts[groups[index] + 1]; place++) {
                        candidates[size++] = words[place];
                    }
                }
                return amongCandidates(rank, withNext);
            }
            RadixDigit digit = RadixDigit.of(least, greatest, total / 4, DIGIT_BITS);
            Arrays.fill(counts, 0, digit.limit(), 0);
            for (int index = from; index < to; index++) {
                digit.count(words, starts[groups[index]], starts[groups[index] + 1], counts);
            }
            Choice choice = choose(digit, rank, withNext);
            if (digit.isLast()) {
                next = least + choice.last;
                return least + choice.first;
            }
            for (int index = from; index < to; index++) {
                keep(words, starts[groups[index]], starts[groups[index] + 1], digit, choice);
            }
            return amongCandidates(rank - choice.before, withNext);
        }

        private long amongCandidates(int rank, boolean withNext) {
            if (size <= FEW) {
                Arrays.sort(candidates, 0, size);
                next = candidates[withNext ? rank + 1 : rank];
                return candidates[rank];
            }
            RadixDigit digit = RadixDigit.of(candidates, 0, size, DIGIT_BITS);
            Arrays.fill(counts, 0, digit.limit(), 0);
            digit.count(candidates, 0, size, counts);
            Choice choice = choose(digit, rank, withNext);
            if (choice.first != choice.last || digit.isLast()) {
                return ends(digit, choice);
            }
            int all = size;
            size = 0;
            keep(candidates, 0, all, digit, choice);
            return amongCandidates(rank - choice.before, withNext);
        }

        /** The two ranks have the greatest word with one digit and the least with the other. */
        private long ends(RadixDigit digit, Choice choice) {
            long low = Long.MIN_VALUE;
            next = Long.MAX_VALUE;
            for (int place = 0; place < size; place++) {
                long word = candidates[place];
                low = digit.in(word) == choice.first ? Math.max(low, word) : low;
                next = digit.in(word) == choice.last ? Math.min(next, word) : next;
            }
            return low;
        }

        private Choice choose(RadixDigit digit, int rank, boolean withNext) {
            int first = 0;
            int before = 0;
            while (before + counts[first] <= rank) {
                before += counts[first++];
            }
            int last = first;
            int count = counts[first];
            while (withNext && before + count <= rank + 1) {
                count += counts[++last];
            }
            if (candidates.length < count && !digit.isLast()) {
                candidates = new long[count];
            }
            return new Choice(first, last, before);
        }

        private void keep(long[] source, int from, int to, RadixDigit digit, Choice choice) {
            long least = digit.least() + ((long) choice.first << digit.shift());
            long span = ((choice.last - choice.first + 1L) << digit.shift()) - 1;
            for (int place = from; place < to; place++) {
                if (source[place] - least + Long.MIN_VALUE <= span + Long.MIN_VALUE) {
                    candidates[size++] = source[place];
                }
            }
        }
    }

    /** The digits that the wanted words have, and how many words have a lesser one. */
    private record Choice(int first, int last, int before) {}
}
