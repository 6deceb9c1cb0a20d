package dev.orthant.io.field;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.VectorStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Words come back as they went in, and are looked up where that pays. */
class WordProperties {
    @Property(tries = 2, seed = "1405")
    void aDictionaryLooksWordsUpOnlyWhileTheyRepeat(@ForAll long seed) {
        Random random = new Random(seed);
        WordList words = new WordList();
        ByteDictionary dictionary = new ByteDictionary(words);
        int window = ByteDictionary.WINDOW;
        for (int each = 0; each < window; each++) {
            add(dictionary, "w" + random.nextLong());
        }
        assertThat(add(dictionary, "again")).isNotEqualTo(add(dictionary, "again"));
        for (int each = 0; each < 3 * window; each++) {
            add(dictionary, "r" + random.nextInt(500));
        }
        assertThat(add(dictionary, "again")).isEqualTo(window);
        assertThat(words.size()).isEqualTo(2 * window);
        assertThat(words.distinct()).isBetween(window * 9L / 10, window * 12L / 10);
    }

    private static int add(ByteDictionary dictionary, String word) {
        int code = dictionary.add(WordList.padded(word.getBytes(UTF_8)), 0, word.length());
        assertThat(dictionary.words.text(code)).isEqualTo(word);
        return code;
    }

    @Property(tries = 2, seed = "1421")
    void wordsAreLookedUpIfTheWholeColumnWillRepeatThem(@ForAll long seed) {
        int values = 200_000;
        assertThat(keepsLooking(new Random(seed), values, values)).isFalse();
        assertThat(keepsLooking(new Random(seed), values, 2 * values)).isTrue();
        assertThat(keepsLooking(new Random(seed), values, 0)).isTrue();
    }

    private static boolean keepsLooking(Random random, int values, int fields) {
        ByteDictionary dictionary = new ByteDictionary(new WordList());
        dictionary.expect(fields);
        for (int each = 0; each < ByteDictionary.WINDOW; each++) {
            add(dictionary, "w" + random.nextInt(values));
        }
        int first = add(dictionary, "again");
        return first == add(dictionary, "again");
    }

    @Property(tries = 100, seed = "1422")
    void aWordMatchesOnlyItsOwnBytes(@ForAll long seed) {
        Random random = new Random(seed);
        WordList words = new WordList();
        for (int length = 1; length < 40; length++) {
            words.append("a".repeat(length));
            byte[] bytes = "a".repeat(64).getBytes(UTF_8);
            int changed = random.nextInt(length + 2);
            bytes[changed] = 'b';
            assertThat(words.matches(length - 1, bytes, 1, length + 1)).isEqualTo(changed == 0 || changed > length);
            assertThat(words.matches(length - 1, bytes, 1, length)).isFalse();
        }
    }

    @Property(tries = 300, seed = "1423")
    void wordsAreNotUtf8IfACharacterIsSplitBetweenTwo(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] text = "aé東🙂bcdefgh".getBytes(UTF_8);
        byte[] padded = WordList.padded(text);
        int cut = random.nextInt(text.length + 1);
        WordList words = new WordList();
        words.append("x".repeat(random.nextInt(60)));
        words.append(padded, 0, cut, 0);
        words.append(padded, cut, text.length, 0);
        words.append("x".repeat(random.nextInt(200)));
        WordList all = new WordList();
        all.appendAll(words);
        assertThat(all.isUtf8()).isEqualTo(Arrays.equals(words.text(1).getBytes(UTF_8), words.bytes(1)));
    }

    @Property(tries = 1, seed = "1424")
    void wordsStayWholeInPagesOfEverySize(@ForAll long seed) {
        Random random = new Random(seed);
        WordList words = new WordList();
        List<String> texts = new ArrayList<>();
        while (words.totalBytes() < 40 << 20) {
            int length = texts.size() == 50 ? 9 << 20 : random.nextInt(1 << 17);
            for (String text : List.of(texts.size() + "x".repeat(length), "")) {
                texts.add(text);
                words.append(text);
            }
        }
        for (int code = 0; code < texts.size(); code++) {
            assertThat(words.text(code)).isEqualTo(texts.get(code));
        }
    }

    @Property(tries = 50, seed = "1426")
    void aBatchGetsTheSameWordsFromOnePageAsFromSeveral(@ForAll long seed) {
        Random random = new Random(seed);
        WordList words = new WordList();
        for (int code = 0; code < 200; code++) {
            words.append("w" + code);
        }
        Batch batch = new Batch(VectorStatistics.texts(true));
        for (int each = 0; each < 20; each++) {
            int least = random.nextInt(180);
            int[] codes = random.ints(1 + random.nextInt(4), least, least + 20).toArray();
            for (int i = 0; i < codes.length; i++) {
                batch.nulls[i] = random.nextInt(3) == 0;
                codes[i] = batch.nulls[i] ? Integer.MAX_VALUE : codes[i];
            }
            words.read(codes, batch.nulls, codes.length, batch.texts);
            for (int i = 0; i < codes.length; i++) {
                assertThat(batch.texts.ends[i]).isBetween(batch.texts.starts[i], batch.texts.bytes.length);
                assertThat(batch.nulls[i] || batch.texts.get(i).equals("w" + codes[i]))
                        .isTrue();
            }
        }
    }

    @Property(tries = 40, seed = "1425")
    void aSketchIsExactForFewAndTheSameHoweverItIsShared(@ForAll long seed) {
        Random random = new Random(seed);
        int count = random.nextBoolean() ? 1530 + random.nextInt(12) : random.nextInt(50_000);
        DistinctSketch whole = new DistinctSketch();
        DistinctSketch first = new DistinctSketch();
        DistinctSketch second = new DistinctSketch();
        int share = random.nextInt(11);
        for (long hash : random.longs(count).toArray()) {
            whole.add(hash);
            (random.nextInt(10) < share ? first : second).add(hash);
            (random.nextInt(10) < share ? first : second).add(hash);
        }
        first.addAll(second);
        long error = count <= 1536 ? 0 : count / 8;
        assertThat(first.estimate()).isEqualTo(whole.estimate()).isBetween(count - error, count + error);
    }
}
