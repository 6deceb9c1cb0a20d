package dev.orthant.conformance.generator;

import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The random choices of one query, which all follow from its seed. */
public final class Dice {
    /** Starts the name of a column of doubles whose last digits may differ between engines, so nothing turns on it. */
    static final String ROUGH = "rough";

    private static final List<String> AWKWARD_NAMES = List.of("select ", "a\"b", "it's", "Größe", "x`y", "Order");

    final Options options;

    /** Most queries have no extreme value even where they may, or few would give cells. */
    final boolean extreme;

    private final SplittableRandom random;
    private int names;

    public Dice(long seed, Options options) {
        this.options = options;
        random = new SplittableRandom(seed);
        extreme = options.extremes() && percent(35);
    }

    public boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    /** Whether to use a Java function here. */
    boolean java(int chance) {
        return options.javaFunctions() && percent(chance);
    }

    /** Both ends are included. */
    public int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    long anyLong() {
        return random.nextLong();
    }

    public <T> T pick(Seq<T> choices) {
        if (choices.isEmpty()) {
            throw new Unfit();
        }
        return choices.get(random.nextInt(choices.size()));
    }

    @SafeVarargs
    @SuppressWarnings("varargs")
    public final <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @SafeVarargs
    @SuppressWarnings("varargs")
    public final <T> T either(Supplier<? extends T>... choices) {
        return pick(choices).get();
    }

    /** Some of the choices in any order, as far as there are that many. */
    public <T> List<T> some(List<T> choices, int least, int most) {
        return choices.map(choice -> Tuple.of(random.nextInt(), choice))
                .sortBy(Tuple2::_1)
                .map(Tuple2::_2)
                .take(between(least, most));
    }

    public <T> List<T> several(int least, int most, Supplier<? extends T> each) {
        return List.fill(between(least, most), each);
    }

    /** A name that nothing in this query has yet. */
    public String name(String stem) {
        return (percent(4) && !stem.equals(ROUGH) ? pick(AWKWARD_NAMES) : stem) + ++names;
    }

    /** The cube has nothing that the chosen step needs, so another is tried. */
    public static final class Unfit extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Unfit() {
            super(null, null, false, false);
        }
    }
}
