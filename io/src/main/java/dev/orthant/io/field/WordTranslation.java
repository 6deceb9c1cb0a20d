package dev.orthant.io.field;

/** Turns the codes of one list of words into those of a list that has taken them in. */
sealed interface WordTranslation {
    /** Changes the words among some fields of a batch. */
    void apply(RawBatch fields, int from, int to);

    /** The words kept their order, and the first has this code. */
    record Shift(int first) implements WordTranslation {
        @Override
        public void apply(RawBatch fields, int from, int to) {
            for (int i = from; i < to; i++) {
                fields.values[i] += fields.tags[i] == FieldTags.WORD ? first : 0;
            }
        }
    }

    /** Each word has a new code of its own. */
    final class Lookup implements WordTranslation {
        private final int[] codes;

        Lookup(int[] codes) {
            this.codes = codes;
        }

        @Override
        public void apply(RawBatch fields, int from, int to) {
            for (int i = from; i < to; i++) {
                if (fields.tags[i] == FieldTags.WORD) {
                    fields.values[i] = codes[(int) fields.values[i]];
                }
            }
        }
    }
}
