package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ResultRange;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded values around the places where a loop changes its method, or where a careless one goes wrong. */
final class EdgeValues {
    static final List<Type> NUMBERS = List.of(
            Type.INTEGER,
            Type.INTEGER,
            Type.DOUBLE,
            Type.DOUBLE,
            Type.decimal(5, 2),
            Type.decimal(18, 3),
            Type.decimal(19, 0),
            Type.decimal(20, 2),
            Type.decimal(28, 10),
            Type.decimal(38, 0),
            Type.decimal(38, 17),
            Type.decimal(38, 36));

    private static final List<BigInteger> EDGES = Stream.concat(
                    IntStream.of(0, 3, 8, 16, 20, 26, 31, 32, 52, 53, 62, 63, 64, 65, 110, 126)
                            .mapToObj(BigInteger.ONE::shiftLeft),
                    Stream.concat(
                            IntStream.of(0, 1, 2, 3, 8, 13, 14, 15, 16, 17, 18, 19, 24, 37, 38)
                                    .mapToObj(BigInteger.TEN::pow),
                            Stream.of(0L, 0L, 5L, 25L, 3_037_000_499L, Long.MAX_VALUE / 100)
                                    .map(BigInteger::valueOf)))
            .toList();

    private static final List<Double> DOUBLES = List.of(
            0.0, -0.0, 0.1, 0.5, 2.0, 1e-7, 1e21, Double.valueOf("2e23"), 1e300, Double.MIN_VALUE, Double.MAX_VALUE);

    private static final List<String> PIECES = List.of(
            "a",
            "a",
            "b",
            "ab",
            "Z",
            "@[`{",
            " ",
            "%",
            "_",
            "é",
            "É",
            "ß",
            "ÿ",
            "ı",
            "İ",
            "Ⱥ",
            "ⱥ",
            "東",
            "\uFFFD",
            "🗼",
            "𐐀",
            "\0",
            "\u007F",
            "abababab",
            "https://Example.com/");

    private final SplittableRandom random;

    EdgeValues(SplittableRandom random) {
        this.random = random;
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Values that keep near one edge or below it, so that the bounds of a column of them are tight. */
    Supplier<Object> of(Type type) {
        ResultRange range = ResultRange.of(type);
        BigInteger edge = pick(EDGES).min(range.greatest());
        int signs = random.nextInt(3);
        boolean spread = random.nextBoolean();
        Supplier<BigInteger> whole = () -> {
            BigInteger near = spread ? below(edge) : edge.add(BigInteger.valueOf(random.nextInt(-2, 3)));
            return signs == 0 || (signs == 1 && random.nextBoolean()) ? near : near.negate();
        };
        Supplier<BigInteger> held = () -> whole.get().max(range.least()).min(range.greatest());
        int places = random.nextInt(3) == 0 ? random.nextInt(20) : random.nextInt(4);
        boolean odd = random.nextInt(8) == 0;
        return switch (type.kind()) {
            case DECIMAL -> () -> new BigDecimal(held.get(), type.scale());
            case DOUBLE ->
                () -> odd
                        ? pick(DOUBLES) * whole.get().signum() + 0.0
                        : neighbour(new BigDecimal(whole.get(), places).doubleValue());
            case TEXT -> () -> text() + (odd && random.nextInt(4) == 0 ? "\uD83D" : "");
            case BOOLEAN -> random::nextBoolean;
            case INTEGER, DATE, TIMESTAMP, NULL ->
                () -> Values.fromLong(held.get().longValue(), type);
        };
    }

    /** Often with a 5 and then zeros at its end, which makes a tie. */
    private BigInteger below(BigInteger edge) {
        BigInteger any = BigInteger.valueOf(random.nextLong())
                .shiftLeft(Long.SIZE)
                .add(BigInteger.valueOf(random.nextLong()))
                .mod(edge.add(BigInteger.ONE));
        BigInteger unit = BigInteger.valueOf(5)
                .multiply(BigInteger.TEN.pow(random.nextInt(any.toString().length())));
        return random.nextBoolean() ? any : any.subtract(any.mod(unit));
    }

    private double neighbour(double value) {
        return pick(List.of(value, value, Math.nextUp(value), Math.nextDown(value))) + 0.0;
    }

    private String text() {
        int choices = random.nextBoolean() ? 4 : PIECES.size();
        StringBuilder text = new StringBuilder();
        for (int count = random.nextInt(random.nextBoolean() ? 3 : 12); count > 0; count--) {
            text.append(pick(PIECES.subList(0, choices)));
        }
        return text.toString();
    }

    /** A pattern that matches the text or nearly does. */
    String pattern(String text) {
        StringBuilder pattern = new StringBuilder();
        int odds = random.nextInt(4, 20);
        text.codePoints().forEach(point -> {
            int choice = random.nextInt(odds);
            pattern.append(
                    choice == 0
                            ? "%"
                            : choice == 1
                                    ? "_"
                                    : choice == 2 ? pick(List.of("%", "%_", "")) : Character.toString(point));
        });
        return pick(List.of("", "%")) + pattern + pick(List.of("", "%"));
    }

    /** The text of a value, now and then with one character changed, added or dropped. */
    String spelling(Object value) {
        StringBuilder text = new StringBuilder(Spelling.text(value));
        if (random.nextInt(6) == 0) {
            int at = random.nextInt(text.length() + 1);
            text.replace(
                    at,
                    at + random.nextInt(2),
                    pick(List.of("", "", " ", "0", "1", "2", "3", "6", "9", ".", "-", "+", "e", ":", "é")));
        }
        return text.toString();
    }
}
